package org.backporch.runtime.kernel;

import java.util.Arrays;
import java.util.Optional;
import org.backporch.runtime.Simulator;

/**
 * A biquad whose recursion reaches 16 samples back, so that it runs a vector at a time. Two short
 * transversal filters cancel the poles that this adds. It works in single precision.
 */
final class LookAhead {
  private static final int RADIX = 4;
  private static final int HISTORY = 2 * Kernels.RECURSION;

  /** The most by which the recursion may magnify rounding errors. */
  private static final double WORST_GAIN = 256;

  private final float[] first;
  private final float[] second;
  private final float back1;
  private final float back2;
  private final float[] inputs = buffer();
  private final float[] halfway = buffer();
  private final float[] outputs = buffer();

  private LookAhead(double[] first, double[] second, double[] poles) {
    this.first = trimmed(first);
    this.second = trimmed(second);
    back1 = flushed(poles[1]);
    back2 = flushed(poles[2]);
  }

  /**
   * Empty where a pole is so slow that it needs double precision. Each array starts with its
   * constant term.
   */
  static Optional<LookAhead> of(double[] numerator, double[] denominator) {
    double[] fourth = squared(squared(denominator));
    double[] last = squared(squared(fourth));
    double discriminant = last[1] * last[1] - 4 * last[2];
    double gain =
        discriminant < 0
            ? Math.pow(1 - Math.sqrt(last[2]), -2)
            : 1 / (1 - Math.abs(last[1]) + last[2]);
    double[] first = product(numerator, cancelling(denominator));
    double[] second = cancelling(fourth);
    // A zero at DC would be rounded off it, and a slow pole beside it would magnify that.
    double roughness =
        Arrays.stream(first).map(Math::abs).sum()
            * Arrays.stream(second).map(Math::abs).sum()
            * gain;
    return gain > 0
            && gain <= WORST_GAIN
            && roughness
                <= WORST_GAIN
                    * Math.max(
                        1,
                        Math.abs(Arrays.stream(numerator).sum() / Arrays.stream(denominator).sum()))
        ? Optional.of(new LookAhead(first, second, last))
        : Optional.empty();
  }

  /** A(z) A(-z), as a polynomial in z². */
  private static double[] squared(double[] a) {
    return new double[] {1, 2 * a[2] - a[1] * a[1], a[2] * a[2]};
  }

  /** What multiplies A(z) into a polynomial in z⁴. */
  private static double[] cancelling(double[] a) {
    double[] square = squared(a);
    return product(new double[] {1, -a[1], a[2]}, new double[] {1, 0, -square[1], 0, square[2]});
  }

  private static double[] product(double[] a, double[] b) {
    double[] result = new double[a.length + b.length - 1];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        result[i + j] += a[i] * b[j];
      }
    }
    return result;
  }

  private static float[] trimmed(double[] weights) {
    int length = weights.length;
    while (length > 1 && weights[length - 1] == 0) {
      length--;
    }
    float[] result = new float[length];
    for (int k = 0; k < length; k++) {
      result[k] = (float) weights[k];
    }
    return result;
  }

  /** So that a fast pole's high power cannot make subnormal products. */
  private static float flushed(double weight) {
    return Math.abs(weight) < 1e-10 ? 0 : (float) weight;
  }

  private static float[] buffer() {
    return new float[HISTORY + Simulator.BLOCK + Simulator.SLACK];
  }

  void process(float[] in, float[] out, int from, int to) {
    System.arraycopy(in, from, inputs, HISTORY + from, to - from);
    Kernels.BEST.fir(first, inputs, 0, halfway, HISTORY + from, HISTORY + to);
    Kernels.BEST.spacedFir(second, RADIX, halfway, 0, outputs, HISTORY + from, HISTORY + to);
    Kernels.BEST.recur(back1, back2, outputs, HISTORY + from, HISTORY + to);
    System.arraycopy(outputs, HISTORY + from, out, from, to - from);
  }

  void endBlock(int count) {
    System.arraycopy(inputs, count, inputs, 0, HISTORY);
    System.arraycopy(halfway, count, halfway, 0, HISTORY);
    System.arraycopy(outputs, count, outputs, 0, HISTORY);
  }
}
