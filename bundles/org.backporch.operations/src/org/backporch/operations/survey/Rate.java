package org.backporch.operations.survey;

import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The sample rate at which a signal is judged, in hertz.
 *
 * @param refused a stated rate that is too far from any that the lines allow
 */
public record Rate(double hertz, Source source, OptionalDouble refused) {
  /** A line rate that is further off than this would lock no set. */
  private static final double MOST_OFF = 0.03;

  private static final double PPM = 1e-6;

  /** Clocks run at whole multiples of these. */
  private static final double[] USUAL_STEPS = {
    250e3,
    315e6 / 176,
    4_433_618.75 / 2,
    3_582_056.25 * 4,
    909 * 4.5e6 / 286,
    135e6 / 11,
    25.175e6 / 2
  };

  /** Where it comes from. */
  public enum Source {
    STATED,
    LINES,
    SUBCARRIER
  }

  /**
   * A line of 228 cycles may be a slow line or a high subcarrier. The line is trusted, unless
   * trusting the subcarrier gives a rate nearer to one at which clocks usually run.
   */
  static Rate of(
      OptionalDouble stated, double period, Family family, OptionalDouble subcarrierError) {
    double byLines = period * family.lineRate();
    double bySubcarrier = byLines / (1 + subcarrierError.orElse(0));
    // A subcarrier that is right at the stated rate vouches for it, whatever the lines do.
    if (stated.stream()
        .anyMatch(
            rate ->
                Math.abs(rate / byLines - 1) < MOST_OFF
                    || Math.abs(rate / bySubcarrier - 1) < 300 * PPM)) {
      return new Rate(stated.getAsDouble(), Source.STATED, OptionalDouble.empty());
    }
    if (subcarrierError.isPresent() && Math.abs(subcarrierError.getAsDouble()) < 3 * PPM) {
      return new Rate(tidied(bySubcarrier, 0.4 * PPM), Source.LINES, stated);
    }
    boolean crystal = offUsual(bySubcarrier) < Math.min(60 * PPM, offUsual(byLines) + 0.5 * PPM);
    return subcarrierError.isPresent()
            && crystal
            && Math.abs(subcarrierError.getAsDouble()) < MOST_OFF
        ? new Rate(tidied(bySubcarrier, 0.4 * PPM), Source.SUBCARRIER, stated)
        : new Rate(tidied(byLines, 2 * PPM), Source.LINES, stated);
  }

  /** Where neither fields nor colour tell, the one whose lines give the likelier rate. */
  static Family familyOf(OptionalDouble stated, double period) {
    return Stream.of(Family.values())
        .min(
            Comparator.comparingDouble(
                family -> {
                  double rate = period * family.lineRate();
                  return stated.isPresent()
                      ? Math.abs(stated.getAsDouble() / rate - 1)
                      : offUsual(rate) - (family == Family.FIFTY ? 2 * PPM : 0);
                }))
        .orElseThrow();
  }

  private static double nearestUsual(double rate) {
    return DoubleStream.of(USUAL_STEPS)
        .map(step -> step * Math.rint(rate / step))
        .boxed()
        .min(Comparator.comparingDouble(usual -> Math.abs(usual - rate)))
        .orElseThrow();
  }

  private static double offUsual(double rate) {
    return Math.abs(nearestUsual(rate) / rate - 1);
  }

  /** In whole hertz, so that a command line can repeat it. */
  private static double tidied(double rate, double doubt) {
    return Math.rint(offUsual(rate) < doubt ? nearestUsual(rate) : rate);
  }
}
