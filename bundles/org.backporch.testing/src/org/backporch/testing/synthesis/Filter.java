package org.backporch.testing.synthesis;

/** One of SECAM's two filters, by the bilinear transform at the rate of a {@link Trace}. */
final class Filter {
  private final double[] zeros;
  private final double[] poles;
  private double first;
  private double second;

  private Filter(double[] zeros, double[] poles) {
    this.zeros = zeros;
    this.poles = poles;
  }

  /** (1 + jf/85 kHz) / (1 + jf/255 kHz). */
  static Filter preEmphasis() {
    return new Filter(corner(85e3), corner(255e3));
  }

  /** (1 + j16F) / (1 + j1.26F), where F = f/f0 − f0/f. */
  static Filter bell(double centre) {
    return new Filter(resonance(centre, 16), resonance(centre, 1.26));
  }

  private static double[] corner(double frequency) {
    double k = warped(frequency);
    return new double[] {1 + k, 1 - k, 0};
  }

  private static double[] resonance(double frequency, double q) {
    double k = warped(frequency);
    double even = q * (k * k + 1);
    return new double[] {even + k, 2 * q * (1 - k * k), even - k};
  }

  private static double warped(double frequency) {
    return 1 / Math.tan(Math.PI * frequency / Trace.RATE);
  }

  double next(double input) {
    double output = (zeros[0] * input + first) / poles[0];
    first = zeros[1] * input - poles[1] * output + second;
    second = zeros[2] * input - poles[2] * output;
    return output;
  }
}
