package org.backporch.runtime.monitor;

import java.util.function.IntToDoubleFunction;

/** The phases that a reference's trains have against a wave, gathered over a stretch of time. */
final class TrainPhases {
  /** Shares of the reference's peak: below one it is silent, and below the other a mere stub. */
  private static final float SILENT = 0.1f;

  private static final double STUB = 0.25;

  /** A train of the wave's own frequency scores π/4, and one of another far less. */
  private static final double IN_TUNE = 0.4;

  private static final int LONGEST_GAP = 1 << 16;

  /** In turns: the most by which the phase of a train that is no clean sine may be out. */
  private static final double ROUGH = 10 / 360.0;

  /**
   * What the trains of a stretch showed.
   *
   * @param spread from the earliest phase to the latest, in turns
   * @param sureSpread what is left of that, once each train is given the benefit of its doubt
   * @param agreement 1 where all have one phase, and near 0 where they have any
   * @param places in how many of a line's 32 parts they ended
   */
  record Summary(int trains, double spread, double sureSpread, double agreement, int places) {}

  private final int gap;

  /** Since the last loud sample. They count only if the train goes on. */
  private final float[] quietValues;

  private final double[] quietPhases;
  private final double line;
  private int places;
  private float peak;
  private long lastLoud;
  private double inPhase;
  private double quadrature;
  private double cosines;
  private double sines;
  private double products;
  private double energy;
  private double size;
  private double largest;
  private int trains;
  private double base;
  private double earliest;
  private double latest;
  private double surelyBy = 1;
  private double surelyFrom = -1;
  private double sumX;
  private double sumY;

  /** A train ends with two silent cycles. A cycle and a line are given in samples. */
  TrainPhases(double cycle, double line) {
    this.line = line;
    gap = (int) Math.min(LONGEST_GAP, Math.ceil(2 * Math.abs(cycle)) + 2);
    quietValues = new float[gap];
    quietPhases = new double[gap];
  }

  /** The wave is its phase in turns, at each index of the block. */
  void take(float[] reference, IntToDoubleFunction wave, long start, int from, int to) {
    for (int i = from; i < to; i++) {
      float loudness = Math.abs(reference[i]);
      long waited = start + i - lastLoud;
      if (loudness > SILENT * peak) {
        if (waited > gap) {
          endTrain();
        }
        // Without the samples near its zero crossings, a fading train would seem to turn.
        for (int quiet = 1; waited <= gap && quiet < waited; quiet++) {
          add(quietValues[quiet], quietPhases[quiet]);
        }
        peak = Math.max(peak, loudness);
        lastLoud = start + i;
        add(reference[i], wave.applyAsDouble(i));
      } else if (waited < quietValues.length) {
        quietValues[(int) waited] = reference[i];
        quietPhases[(int) waited] = wave.applyAsDouble(i);
      }
    }
  }

  private void add(float value, double turns) {
    double cosine = Math.cos(2 * Math.PI * turns);
    double sine = Math.sin(2 * Math.PI * turns);
    inPhase += value * cosine;
    quadrature += value * sine;
    cosines += cosine * cosine;
    sines += sine * sine;
    products += cosine * sine;
    energy += value * value;
    size += Math.abs(value);
  }

  private void endTrain() {
    double strength = Math.hypot(inPhase, quadrature);
    largest = Math.max(largest, size);
    if (size > STUB * largest && strength > IN_TUNE * size) {
      places |= 1 << (int) (lastLoud % line / line * Integer.SIZE);
      Bracket fit = fit();
      double phase = fit.phase();
      base = trains++ == 0 ? phase : base;
      earliest = Math.min(earliest, Bracket.wrapped(phase - base));
      latest = Math.max(latest, Bracket.wrapped(phase - base));
      surelyBy = Math.min(surelyBy, Bracket.wrapped(phase - base) + fit.doubt());
      surelyFrom = Math.max(surelyFrom, Bracket.wrapped(phase - base) - fit.doubt());
      sumX += inPhase / strength;
      sumY += quadrature / strength;
    }
    inPhase = 0;
    quadrature = 0;
    cosines = 0;
    sines = 0;
    products = 0;
    energy = 0;
    size = 0;
  }

  /**
   * By least squares, which is exact for a sine of any length. What it leaves over is the doubt.
   */
  private Bracket fit() {
    double determinant = cosines * sines - products * products;
    if (determinant < cosines * sines / 2) {
      return new Bracket(Math.atan2(quadrature, inPhase) / (2 * Math.PI), 0.25);
    }
    double x = (inPhase * sines - quadrature * products) / determinant;
    double y = (quadrature * cosines - inPhase * products) / determinant;
    double leftOver = Math.sqrt(Math.max(0, 1 - (x * inPhase + y * quadrature) / energy));
    return new Bracket(
        Math.atan2(y, x) / (2 * Math.PI), Math.min(ROUGH, leftOver / 2 / (2 * Math.PI)));
  }

  /** Ends a stretch, and starts the next. */
  Summary end() {
    Summary summary =
        new Summary(
            trains,
            latest - earliest,
            surelyFrom - surelyBy,
            Math.hypot(sumX, sumY) / Math.max(1, trains),
            Integer.bitCount(places));
    places = 0;
    trains = 0;
    earliest = 0;
    latest = 0;
    surelyBy = 1;
    surelyFrom = -1;
    sumX = 0;
    sumY = 0;
    return summary;
  }
}
