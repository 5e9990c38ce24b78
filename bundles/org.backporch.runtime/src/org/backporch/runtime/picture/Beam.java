package org.backporch.runtime.picture;

import org.backporch.runtime.BlockAware;
import org.backporch.runtime.event.Pulses;
import org.backporch.runtime.event.Track;

/** Follows sweep, row and frame pulses, and hands each stretch of a row to its subclass. */
abstract class Beam implements BlockAware {
  final Sweep sweep;
  private final Pulses start;
  private final Track rows;
  private final Pulses frame;
  private int row = -1;
  private int firstRow = -1;
  private double started;

  Beam(Sweep sweep, Pulses start, Track rows, Pulses frame) {
    this.sweep = sweep;
    this.start = start;
    this.rows = rows;
    this.frame = frame;
  }

  abstract void endFrame();

  /** The sweep began at time {@code began}, which may lie in an earlier block. */
  abstract void lit(int onRow, double began, int from, int to);

  abstract void dark(int from, int to);

  final void travel(int from, int to) {
    for (int i = from; i < to; ) {
      if (frame.at(i)) {
        endFrame();
        firstRow = -1;
      }
      if (start.at(i)) {
        double wanted = rows.at(i);
        row = wanted >= 0 && wanted < sweep.rows() ? (int) wanted : -1;
        firstRow = firstRow < 0 ? row : firstRow;
        started = start.time(i);
      }
      int end = Math.min(to, Math.min(start.next(i + 1), frame.next(i + 1)));
      int sweepEnd =
          row < 0 ? i : (int) Math.max(i, Math.min(end, Pulses.seenAt(started + sweep.samples())));
      if (sweepEnd > i) {
        lit(row, started, i, sweepEnd);
      }
      dark(sweepEnd, end);
      i = end;
    }
  }

  /** The row with which the present frame began, or -1. */
  final int firstRow() {
    return firstRow;
  }

  /** Between blocks: the share of the present row that is still to be swept. */
  final double unswept() {
    return row < 0 ? 0 : Math.max(0, 1 + started / sweep.samples());
  }

  @Override
  public final void endBlock(int count) {
    started -= count;
  }
}
