package org.backporch.checks.analysis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import org.backporch.language.quantity.Affine;
import org.backporch.language.quantity.Interval;

/**
 * Encloses the peak or null that lies nearest to a frequency, over a proof's ranges. One must lie
 * between a frequency where the gain always rises and one where it always falls. Any that may be
 * nearer is enclosed as well.
 */
public final class RangedExtremum {
  /** A search finds the top of a flat peak to about this share of its frequency. */
  private static final double ACCURACY = 1e-6;

  private static final int REFINEMENTS = 4;
  private static final int MOST_STRETCHES = 120;

  private final RangedPath path;
  private final int sign;

  /** {@code sign} is 1 for a peak, -1 for a null. */
  public RangedExtremum(RangedPath path, int sign) {
    this.path = path;
    this.sign = sign;
  }

  /** Takes the one that was found at the centre of the ranges. */
  public Affine near(Interval wanted, double found) {
    double half = path.sampleRate().affine().range().high() / 2;
    double finest = ACCURACY * Math.max(found, half / 1000);
    OptionalDouble below = reach(found, -1, finest, half);
    OptionalDouble above = below.isEmpty() ? below : reach(found, 1, finest, half);
    if (above.isEmpty()) {
      path.relyOnPositive(Affine.UNKNOWN);
      return Affine.UNKNOWN;
    }
    Interval sure = new Interval(found - below.getAsDouble(), found + above.getAsDouble());
    // A rival is nearer than the sure one, to some frequency that may be wanted.
    Interval nearer =
        new Interval(
            Math.max(0, Math.min(sure.low(), 2 * wanted.low() - sure.high())),
            Math.min(half, Math.max(sure.high(), 2 * wanted.high() - sure.low())));
    Interval all = withRivals(sure, nearer);
    return Affine.of(new Interval(Math.max(0, all.low() - finest), all.high() + finest));
  }

  /** How far to one side the gain is sure to lead back. */
  private OptionalDouble reach(double found, int side, double finest, double half) {
    double far = finest;
    while (!leadsBack(found + side * far, side)) {
      far *= 3;
      if (far > half) {
        return OptionalDouble.empty();
      }
    }
    double near = far / 3;
    for (int round = 0; round < REFINEMENTS && far > finest; round++) {
      double middle = (near + far) / 2;
      if (leadsBack(found + side * middle, side)) {
        far = middle;
      } else {
        near = middle;
      }
    }
    return OptionalDouble.of(far);
  }

  private boolean leadsBack(double hertz, int side) {
    Affine slope = new RangedResponse(path, Affine.of(hertz), 1).powerTerm(1);
    return slope.times(side * sign).range().high() < 0;
  }

  private Interval withRivals(Interval sure, Interval nearer) {
    Interval all = sure;
    Deque<Interval> open =
        new ArrayDeque<>(
            List.of(
                new Interval(nearer.low(), sure.low()), new Interval(sure.high(), nearer.high())));
    double finest = (sure.high() - sure.low()) / 16;
    for (int tried = 0; !open.isEmpty(); tried++) {
      Interval stretch = open.remove();
      double width = stretch.high() - stretch.low();
      if (width > 0 && (tried >= MOST_STRETCHES || !isClear(stretch))) {
        if (tried >= MOST_STRETCHES || width < finest) {
          all = all.hull(stretch);
        } else {
          open.add(new Interval(stretch.low(), stretch.low() + width / 2));
          open.add(new Interval(stretch.low() + width / 2, stretch.high()));
        }
      }
    }
    return all;
  }

  /** The gain is never level there, or else bends the wrong way. */
  private boolean isClear(Interval stretch) {
    RangedResponse response = new RangedResponse(path, Affine.sweeping(stretch), 2);
    return !response.powerTerm(1).range().holds(0)
        || response.powerTerm(2).times(sign).range().low() > 0;
  }
}
