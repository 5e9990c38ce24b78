package org.backporch.operations.survey;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * Turns a file's numbers into volts.
 *
 * @param zero the number at blanking
 * @param volts for each 1; below zero where the signal is upside down
 */
public record Scale(double zero, double volts) {
  /** Witnesses that differ by less than this share agree. */
  private static final double AGREEING = 0.05;

  /**
   * From the signal's size by each witness that it has, in numbers for each volt. One part that is
   * too large is a fault, and must not set the scale.
   */
  static Scale of(
      boolean inCodes,
      int sign,
      double blanking,
      double sync,
      OptionalDouble burst,
      OptionalDouble white) {
    List<Double> others = DoubleStream.concat(white.stream(), burst.stream()).boxed().toList();
    OptionalDouble agreed =
        white.isPresent()
                && (agree(sync, white.getAsDouble())
                    || burst.isPresent() && agree(burst.getAsDouble(), white.getAsDouble()))
            ? white
            : others.isEmpty() || others.stream().anyMatch(other -> agree(sync, other))
                ? OptionalDouble.of(sync)
                : OptionalDouble.empty();
    double size = agreed.orElse(sync);
    boolean nearStandard =
        agreed.isPresent()
            ? Math.abs(size - 1) < (others.isEmpty() ? 0.2 : AGREEING)
            : sync > 0.5 && sync < 2;
    double volts = rounded(!inCodes && nearStandard ? 1 : 1 / size, 4);
    return new Scale(0, sign * volts).centredOn(sign * blanking, inCodes);
  }

  /** Rounded, so that a command line can repeat it. An offset of under 10 mV is left alone. */
  Scale centredOn(double mean, boolean inCodes) {
    return new Scale(
        inCodes
            ? Math.rint(mean * 10) / 10
            : Math.abs(mean * volts) < 0.01 ? 0 : rounded(mean * volts, 4) / volts,
        volts);
  }

  private static boolean agree(double first, double second) {
    return Math.abs(first / second - 1) < AGREEING;
  }

  private static double rounded(double value, int figures) {
    return new BigDecimal(value).round(new MathContext(figures)).doubleValue();
  }

  public boolean isInverted() {
    return volts < 0;
  }
}
