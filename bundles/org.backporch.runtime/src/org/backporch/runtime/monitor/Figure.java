package org.backporch.runtime.monitor;

import java.math.BigDecimal;
import java.math.MathContext;

/** A measured or an allowed value. */
public record Figure(double value, Unit unit) {
  private static final int USUAL_DIGITS = 4;
  private static final String[] PREFIXES = {"n", "µ", "m", "", "k", "M"};
  private static final int NO_PREFIX = 3;

  /** The units of a simulator's channels. */
  public enum Unit {
    NUMBER,
    VOLTS,
    SECONDS,
    HERTZ,
    TURNS
  }

  public static Figure number(double value) {
    return new Figure(value, Unit.NUMBER);
  }

  public static Figure seconds(double value) {
    return new Figure(value, Unit.SECONDS);
  }

  public static Figure hertz(double value) {
    return new Figure(value, Unit.HERTZ);
  }

  public static Figure turns(double value) {
    return new Figure(value, Unit.TURNS);
  }

  @Override
  public String toString() {
    return toString(USUAL_DIGITS);
  }

  /** Rounded to this many significant digits. */
  public String toString(int digits) {
    return switch (unit) {
      case NUMBER -> rounded(value, digits);
      case TURNS -> rounded(360 * value, digits) + "°";
      case VOLTS -> prefixed(digits) + "V";
      case SECONDS -> prefixed(digits) + "s";
      case HERTZ -> prefixed(digits) + "Hz";
    };
  }

  private String prefixed(int digits) {
    int thousands = value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value)) / 3);
    int prefix = Math.max(-NO_PREFIX, Math.min(PREFIXES.length - 1 - NO_PREFIX, thousands));
    return rounded(value / Math.pow(1000, prefix), digits) + " " + PREFIXES[prefix + NO_PREFIX];
  }

  private static String rounded(double number, int digits) {
    return Double.isFinite(number)
        ? new BigDecimal(number, new MathContext(digits)).stripTrailingZeros().toPlainString()
        : String.valueOf(number);
  }
}
