package org.backporch.checks.lock;

import java.util.Arrays;
import org.backporch.checks.analysis.Intervals;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Interval;

/**
 * A stretch of a signal. Stretches of different lengths line up at their ends.
 *
 * @param radii how far tolerances can move each value
 */
record Samples(double[] values, double[] radii) {
  Samples(int length) {
    this(new double[length], new double[length]);
  }

  static Samples steady(int length, double value, Interval range) {
    Samples steady = new Samples(length);
    Arrays.fill(steady.values, value);
    Arrays.fill(steady.radii, Intervals.radius(range, value));
    return steady;
  }

  /** Operands beyond the operation's own are ignored. */
  static Samples of(int length, Operation operation, Samples a, Samples b, Samples c) {
    Samples result = new Samples(length);
    int i = a.length() - length;
    int j = b.length() - length;
    int k = c.length() - length;
    for (int at = 0; at < length; at++, i++, j++, k++) {
      result.values[at] = operation.apply(a.values[i], b.values[j], c.values[k]);
      if (a.radii[i] + b.radii[j] + c.radii[k] != 0) {
        result.radii[at] =
            Intervals.radius(
                Intervals.simulated(operation, a.range(i), b.range(j), c.range(k)),
                result.values[at]);
      }
    }
    return result;
  }

  int length() {
    return values.length;
  }

  private Interval range(int at) {
    return Intervals.about(values[at], radii[at]);
  }

  /** The last outputs of a transversal filter that has had no input before {@code first}. */
  Samples filtered(double[] weights, int first, int length) {
    Samples result = new Samples(length);
    int lead = length() - length;
    int youngest = 0;
    while (youngest < weights.length && weights[youngest] == 0) {
      youngest++;
    }
    for (int at = first; at < length(); at++) {
      double value = values[at];
      double radius = radii[at];
      int end = value == 0 && radius == 0 ? 0 : Math.min(weights.length, length() - at);
      for (int age = Math.max(youngest, lead - at); age < end; age++) {
        result.values[at + age - lead] += weights[age] * value;
        result.radii[at + age - lead] += Math.abs(weights[age]) * radius;
      }
    }
    return result;
  }

  /** The largest magnitude from one index up to another. */
  double peak(int from, int to) {
    double peak = 0;
    for (int at = from; at < to; at++) {
      peak = Math.max(peak, Math.abs(values[at]));
    }
    return peak;
  }
}
