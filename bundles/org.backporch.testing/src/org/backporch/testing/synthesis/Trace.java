package org.backporch.testing.synthesis;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** A waveform over one line, worked out once on a grid far finer than any sample rate. */
final class Trace {
  static final double RATE = 256e6;

  /** A little more than the longest line. */
  private static final int POINTS = (int) (65e-6 * RATE);

  private final float[] points = new float[POINTS];

  /** The function is called in order of time, so it may be a filter. */
  Trace(DoubleUnaryOperator ofTime) {
    for (int i = 0; i < POINTS; i++) {
      points[i] = (float) ofTime.applyAsDouble(i / RATE);
    }
  }

  /** One component of a band's colours, across the active line. */
  static Trace of(Card.Band band, Raster raster, Edge edge, ToDoubleFunction<Colour> component) {
    double start = raster.activeStart();
    double length = raster.activeEnd() - start;
    return new Trace(
        time -> {
          double sum = 0;
          for (Card.Patch patch : band.patches()) {
            double share =
                edge.pulse(time, start + patch.left() * length, start + patch.right() * length);
            sum += share == 0 ? 0 : share * component.applyAsDouble(patch.colour());
          }
          return sum;
        });
  }

  double at(double time) {
    double place = time * RATE;
    if (place <= 0 || place >= POINTS - 1) {
      return 0;
    }
    int before = (int) place;
    return points[before] + (place - before) * (points[before + 1] - points[before]);
  }
}
