package org.backporch.checks.lock;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.backporch.checks.analysis.Intervals;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.design.Filter;
import org.backporch.language.quantity.Interval;
import org.hipparchus.complex.Complex;

/** A comparator's output, summed over a stretch, against the crystal's phase in turns. */
final class Characteristic {
  /** Straight lines between this many phases follow a sine to 0.5 %. */
  private static final int PHASES = 32;

  /** A comparator that switches is worked out at this many times more phases. An odd number. */
  private static final int FINER = 9;

  private static final double NO_CHANGE = 1e-9;

  private final double[] values = new double[PHASES];
  private final double[] fine;
  private final Interval nominal;
  private double radius;
  private int firstChange = Integer.MAX_VALUE;
  private int lastChange;

  Characteristic(DoubleFunction<Samples> output, FastPath path) {
    int each = path.isSmooth() ? 1 : FINER;
    fine = new double[path.seesCrystal(path.root().id()) ? each * PHASES : 1];
    for (int index = 0; index < fine.length; index++) {
      fine[index] = sumOf(output.apply((double) index / fine.length));
    }
    for (int index = 0; index < PHASES; index++) {
      for (int near = -each / 2; near <= each / 2; near++) {
        values[index] += fine[Math.floorMod(index * each + near, fine.length)] / each;
      }
    }
    nominal =
        new Interval(
            Arrays.stream(fine).min().orElseThrow(), Arrays.stream(fine).max().orElseThrow());
  }

  private double sumOf(Samples samples) {
    double sum = 0;
    double spread = 0;
    for (int at = 0; at < samples.length(); at++) {
      sum += samples.values()[at];
      spread += samples.radii()[at];
      if (at > 0 && Math.abs(samples.values()[at] - samples.values()[at - 1]) > NO_CHANGE) {
        firstChange = Math.min(firstChange, at);
        lastChange = Math.max(lastChange, at);
      }
    }
    if (!Double.isFinite(sum)) {
      throw new NotAnalysable("the comparator's output is not a finite number");
    }
    radius = Math.max(radius, spread);
    return sum;
  }

  /** With any small steps smoothed out, or else as it is. */
  double at(double phase, boolean smoothed) {
    if (!smoothed) {
      return fine[(int) Math.round(Signal.fraction(phase) * fine.length) % fine.length];
    }
    double place = Signal.fraction(phase) * PHASES;
    int below = (int) place;
    double first = values[below % PHASES];
    return first + (place - below) * (values[(below + 1) % PHASES] - first);
  }

  /** The most that it changes from one listed phase to the next, near a phase. */
  double stepNear(double phase) {
    int below = (int) (Signal.fraction(phase) * PHASES) + PHASES;
    double step = 0;
    for (int index = below - 1; index <= below + 1; index++) {
      step = Math.max(step, Math.abs(values[(index + 1) % PHASES] - values[index % PHASES]));
    }
    return step;
  }

  /** How many samples, from this one of the stretch on, are alike at every phase. */
  int steadyFrom(int at) {
    if (at >= lastChange) {
      return Integer.MAX_VALUE;
    }
    return at < firstChange ? firstChange - at : 1;
  }

  double swing() {
    return nominal.high() - nominal.low();
  }

  /** Over all phases and tolerances. A peak may lie between two listed phases. */
  Interval range() {
    return nominal.plus(Intervals.about(0, radius + swing() / PHASES));
  }

  /** How far tolerances can move any value. */
  double radius() {
    return radius;
  }

  /** The best fit of {@code Re(c exp(j phase))}, where the phase is counted from an origin. */
  Complex fundamental(double origin) {
    Complex sum = Complex.ZERO;
    for (int index = 0; index < PHASES; index++) {
      sum = sum.add(Filter.lag(1, (double) index / PHASES - origin).multiply(values[index]));
    }
    return sum.multiply(2.0 / PHASES);
  }

  /** How far it strays from such a sine, at any phase and within the tolerances. */
  double distanceFrom(Complex sine, double origin) {
    double distance = 0;
    for (int index = 0; index < fine.length; index++) {
      double ideal = sine.multiply(Filter.lag(-1, (double) index / fine.length - origin)).getReal();
      distance = Math.max(distance, Math.abs(fine[index] - ideal));
    }
    return distance + radius;
  }
}
