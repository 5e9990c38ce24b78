package org.backporch.runtime.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backporch.runtime.event.Pulses;
import org.backporch.runtime.event.Track;

/** A picture output. It keeps the samples of each row, and makes pixels only when asked. */
public final class Screen extends Beam {
  /** A file that ends with the frame leaves the end of the last row in a decoder's filters. */
  private static final double LOST_CORNER = 0.1;

  private final float[][] guns = new float[Frame.COLOURS][];
  private final List<Runnable> listeners = new ArrayList<>();
  private Exposure drawing;
  private Exposure finished;
  private Frame lent;
  private boolean anyFinished;
  private boolean topFirst = true;
  private boolean blank = true;

  public Screen(Sweep sweep, Pulses start, Track rows, Pulses frame) {
    super(sweep, start, rows, frame);
    drawing = new Exposure(sweep);
    finished = new Exposure(sweep);
  }

  public void process(float[] red, float[] green, float[] blue, int from, int to) {
    guns[0] = red;
    guns[1] = green;
    guns[2] = blue;
    travel(from, to);
  }

  /** The last frame in which every row was swept. */
  public Optional<Frame> lastFrame() {
    return anyFinished
        ? Optional.of(finished.develop(new Frame(sweep.columns(), sweep.rows())))
        : Optional.empty();
  }

  /**
   * The same, in a frame that the next call overwrites. It spares a film an allocation for each
   * frame.
   */
  public Optional<Frame> borrowLastFrame() {
    lent = lent == null ? new Frame(sweep.columns(), sweep.rows()) : lent;
    return anyFinished ? Optional.of(finished.develop(lent)) : Optional.empty();
  }

  /**
   * The last whole frame, or else whatever rows have been drawn. A row that is missing repeats its
   * neighbour from the other field, or is black.
   */
  public Optional<Frame> glimpse() {
    if (anyFinished || blank) {
      return lastFrame();
    }
    finished.takeRowsOf(drawing);
    return Optional.of(finished.develop(new Frame(sweep.columns(), sweep.rows())));
  }

  /** Whether the last frame began in the field that has its top row. */
  public boolean isTopFieldFirst() {
    return topFirst;
  }

  /** Called each time that {@link #lastFrame} changes. */
  public void onFrame(Runnable listener) {
    listeners.add(listener);
  }

  /** Whether no row was ever drawn. */
  public boolean isBlank() {
    return blank;
  }

  /** At the end of a run: a frame whose rows are all drawn need not wait for its pulse. */
  public void finish() {
    if (unswept() < LOST_CORNER && drawing.isWhole()) {
      endFrame();
    }
  }

  @Override
  void endFrame() {
    if (drawing.isWhole()) {
      Exposure spare = finished;
      finished = drawing;
      drawing = spare;
      anyFinished = true;
      topFirst = firstRow() % 2 == 0;
      listeners.forEach(Runnable::run);
    } else if (!anyFinished) {
      finished.takeRowsOf(drawing);
    }
    drawing.clear();
  }

  @Override
  void lit(int row, double began, int from, int to) {
    drawing.record(guns, row, began, from, to);
    blank = false;
  }

  @Override
  void dark(int from, int to) {
    // A screen shows nothing of the retrace.
  }
}
