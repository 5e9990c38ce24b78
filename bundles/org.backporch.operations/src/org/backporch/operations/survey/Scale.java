package org.backporch.operations.survey;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Turns a file's numbers into volts.
 *
 * @param zero the number at blanking
 * @param volts for each 1; below zero where the signal is upside down
 */
public record Scale(double zero, double volts) {
  /** In volts. A smaller offset is left alone. */
  private static final double LEAST_OFFSET = 0.01;

  /** Rounded, so that a command line can repeat it. */
  static Scale of(double volts, double zero, boolean inCodes) {
    double factor = rounded(volts);
    double offset = Math.abs(zero * factor) < LEAST_OFFSET ? 0 : rounded(zero * factor);
    return new Scale(
        inCodes ? Math.rint(zero * 10) / 10 : offset == 0 ? 0 : offset / factor, factor);
  }

  private static double rounded(double value) {
    return new BigDecimal(value).round(new MathContext(4)).doubleValue();
  }

  public boolean isInverted() {
    return volts < 0;
  }
}
