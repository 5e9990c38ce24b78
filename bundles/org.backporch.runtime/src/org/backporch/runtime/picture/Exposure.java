package org.backporch.runtime.picture;

import java.util.Arrays;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.event.Pulses;
import org.backporch.runtime.kernel.Kernels;

/** The samples that one frame's sweeps laid down. */
final class Exposure {
  /** A row's end samples are repeated this often, for the interpolation. */
  private static final int MARGIN = 3;

  /** Where a pixel is further than this from one sample wide, runs are too short for vectors. */
  private static final double VECTOR_DRIFT = 0.5;

  private static final long FRACTION = 0xFFFFFFFFL;

  private final Sweep sweep;

  private final float[][][] samples;
  private final double[] firstSampleDelay;
  private final int[] lengths;
  private final int[] runStarts;
  private final int[] runSamples;
  private final float[] runShares;

  Exposure(Sweep sweep) {
    this.sweep = sweep;

    samples = new float[Frame.COLOURS][sweep.rows()][sweep.entries()];
    firstSampleDelay = new double[sweep.rows()];
    lengths = new int[sweep.rows()];
    runStarts = new int[sweep.columns() + 1];
    runSamples = new int[sweep.columns()];
    runShares = new float[sweep.columns()];
  }

  void record(float[][] guns, int row, double began, int from, int to) {
    long first = Pulses.seenAt(began);
    int entry = (int) (from - first);
    for (int colour = 0; colour < Frame.COLOURS; colour++) {
      System.arraycopy(guns[colour], from, samples[colour][row], entry, to - from);
    }
    firstSampleDelay[row] = first - began;
    lengths[row] = entry + to - from;
  }

  boolean isWhole() {
    for (int length : lengths) {
      if (length == 0) {
        return false;
      }
    }
    return true;
  }

  /** Takes each row of which the other has more. */
  void takeRowsOf(Exposure other) {
    for (int row = 0; row < lengths.length; row++) {
      if (other.lengths[row] > lengths[row]) {
        lengths[row] = other.lengths[row];
        firstSampleDelay[row] = other.firstSampleDelay[row];
        for (int colour = 0; colour < Frame.COLOURS; colour++) {
          System.arraycopy(other.samples[colour][row], 0, samples[colour][row], 0, lengths[row]);
        }
      }
    }
  }

  void clear() {
    Arrays.fill(lengths, 0);
  }

  /** Into a frame of the sweep's size, which it returns. */
  Frame develop(Frame frame) {
    float[] padded = new float[sweep.entries() + 2 * MARGIN + Simulator.SLACK];
    float[] pixels = new float[sweep.columns() + Simulator.SLACK];
    double pitch = sweep.samples() / sweep.columns();
    Kernels kernels = Math.abs(pitch - 1) < VECTOR_DRIFT ? Kernels.BEST : Kernels.SCALAR;
    for (int shown = 0; shown < sweep.rows(); shown++) {
      int y = lengths[shown] > 0 ? shown : Math.min(shown ^ 1, sweep.rows() - 1);
      if (lengths[y] == 0) {
        continue;
      }
      int lit =
          (int)
              Math.min(
                  sweep.columns(), Math.ceil((lengths[y] + 1 + firstSampleDelay[y]) / pitch - 0.5));
      int runs = findRuns(pitch / 2 - firstSampleDelay[y] + MARGIN - 1, pitch, lit);
      for (int colour = 0; colour < Frame.COLOURS; colour++) {
        float[] row = samples[colour][y];
        Arrays.fill(padded, 0, MARGIN, row[0]);
        System.arraycopy(row, 0, padded, MARGIN, lengths[y]);
        Arrays.fill(padded, MARGIN + lengths[y], 2 * MARGIN + lengths[y], row[lengths[y] - 1]);
        for (int run = 0; run < runs; run++) {
          kernels.cubic(
              padded,
              runSamples[run],
              runShares[run],
              (float) (pitch - 1),
              pixels,
              runStarts[run],
              runStarts[run + 1]);
        }
        Arrays.fill(pixels, lit, sweep.columns(), 0);
        System.arraycopy(pixels, 0, frame.plane(colour), shown * sweep.columns(), sweep.columns());
      }
    }
    return frame;
  }

  /** Splits a row into runs in which each pixel lies one sample after the last, and counts them. */
  private int findRuns(double first, double pitch, int columns) {
    // In fixed point, which is quicker to split.
    long step = Math.round(pitch * 0x1p32);
    long drift = step - (1L << Integer.SIZE);
    long origin = Math.round(first * 0x1p32);
    int runs = 0;
    for (int x = 0; x < columns; runs++) {
      long position = origin + x * step;
      long share = position & FRACTION;
      runStarts[runs] = x;
      runSamples[runs] = (int) (position >> Integer.SIZE);
      runShares[runs] = share * 0x1p-32f;
      x =
          drift == 0
              ? columns
              : (int)
                  Math.min(
                      columns, x + 1 + (drift > 0 ? FRACTION - share : share) / Math.abs(drift));
    }
    runStarts[runs] = columns;
    return runs;
  }
}
