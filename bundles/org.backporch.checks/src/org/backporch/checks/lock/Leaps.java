package org.backporch.checks.lock;

import java.util.HashMap;
import java.util.Map;
import org.backporch.circuit.Element;

/** Carries a recursive filter over many samples of a steady input at once. */
final class Leaps {
  /** The two values that the filter holds, and its last output. */
  static final int STATES = 3;

  private static final int MEAN = 3;

  private final Element.Biquad filter;
  private final Map<Integer, double[][]> byLength = new HashMap<>();

  Leaps(Element.Biquad filter) {
    this.filter = filter;
  }

  /** Moves on the states that begin at an index, and returns the mean output on the way. */
  double leap(double[] state, int index, double input, int samples) {
    double[][] from =
        byLength.computeIfAbsent(
            samples,
            count ->
                new double[][] {run(1, 0, 0, count), run(0, 1, 0, count), run(0, 0, 1, count)});
    double first = state[index];
    double second = state[index + 1];
    for (int part = 0; part < STATES; part++) {
      state[index + part] = first * from[0][part] + second * from[1][part] + input * from[2][part];
    }
    return first * from[0][MEAN] + second * from[1][MEAN] + input * from[2][MEAN];
  }

  private double[] run(double firstHeld, double secondHeld, double input, int samples) {
    double first = firstHeld;
    double second = secondHeld;
    double output = 0;
    double sum = 0;
    for (int sample = 0; sample < samples; sample++) {
      output = filter.b0() * input + first;
      first = filter.b1() * input - filter.a1() * output + second;
      second = filter.b2() * input - filter.a2() * output;
      sum += output;
    }
    return new double[] {first, second, output, sum / samples};
  }
}
