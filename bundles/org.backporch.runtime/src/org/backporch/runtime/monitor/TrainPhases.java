package org.backporch.runtime.monitor;

/** The phases that a reference's trains have against a crystal, gathered over a stretch of time. */
final class TrainPhases {
  /** Shares of the reference's peak: below one it is silent, and below the other a mere stub. */
  private static final float SILENT = 0.1f;

  private static final double STUB = 0.25;

  /** A train of the crystal's own frequency scores π/4, and one of another far less. */
  private static final double IN_TUNE = 0.4;

  /**
   * What the trains of a stretch showed.
   *
   * @param spread from the earliest phase to the latest, in turns
   * @param agreement 1 where all have one phase, and near 0 where they have any
   */
  record Summary(int trains, double spread, double agreement) {}

  private final long gap;
  private float peak;
  private long lastLoud;
  private double inPhase;
  private double quadrature;
  private double size;
  private double largest;
  private int trains;
  private double base;
  private double earliest;
  private double latest;
  private double sumX;
  private double sumY;

  /** A train ends with two silent cycles of this many samples. */
  TrainPhases(double cycle) {
    gap = (long) Math.ceil(2 * cycle) + 2;
  }

  void take(float[] reference, float[] crystal, long start, int from, int to) {
    for (int i = from; i < to; i++) {
      float loudness = Math.abs(reference[i]);
      if (loudness > SILENT * peak) {
        if (start + i - lastLoud > gap) {
          endTrain();
        }
        peak = Math.max(peak, loudness);
        lastLoud = start + i;
        inPhase += reference[i] * Math.cos(2 * Math.PI * crystal[i]);
        quadrature += reference[i] * Math.sin(2 * Math.PI * crystal[i]);
        size += loudness;
      }
    }
  }

  private void endTrain() {
    double strength = Math.hypot(inPhase, quadrature);
    largest = Math.max(largest, size);
    if (size > STUB * largest && strength > IN_TUNE * size) {
      double phase = Math.atan2(quadrature, inPhase) / (2 * Math.PI);
      base = trains++ == 0 ? phase : base;
      earliest = Math.min(earliest, Bracket.wrapped(phase - base));
      latest = Math.max(latest, Bracket.wrapped(phase - base));
      sumX += inPhase / strength;
      sumY += quadrature / strength;
    }
    inPhase = 0;
    quadrature = 0;
    size = 0;
  }

  /** Ends a stretch, and starts the next. */
  Summary end() {
    Summary summary =
        new Summary(trains, latest - earliest, Math.hypot(sumX, sumY) / Math.max(1, trains));
    trains = 0;
    earliest = 0;
    latest = 0;
    sumX = 0;
    sumY = 0;
    return summary;
  }
}
