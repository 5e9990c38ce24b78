package org.backporch.runtime.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A unit as instruments spell it, and its size in volts, seconds or hertz. */
record Unit(Kind kind, double factor, String symbol) {
  /** What it measures. */
  enum Kind {
    VOLTAGE,
    TIME,
    FREQUENCY,
    /** Amperes, decibels, codes and the like, whose worth in volts only the user knows. */
    FOREIGN
  }

  private static final String PREFIX = "(k|m|u|µ|μ|n|p|g|kilo|milli|micro|nano|pico)?-?";
  private static final Pattern KNOWN =
      Pattern.compile(
          "(?i)"
              + PREFIX
              + "(?:(v|volts?)|(s|secs?|seconds?)|(hz|sa?/s|sps|samples/s))(?:"
              + " ?(?:[AD]C|pp|pk|rms))?");
  private static final Pattern FOREIGN =
      Pattern.compile("[mμun]?[AW]|(?i:db\\w*|div|lsbs?|counts?|codes?|adc|raw|%|amps?|amperes?)");

  static Optional<Unit> named(String text) {
    Matcher known = KNOWN.matcher(text);
    if (known.matches()) {
      Kind kind =
          known.group(2) != null
              ? Kind.VOLTAGE
              : known.group(3) != null ? Kind.TIME : Kind.FREQUENCY;
      return Optional.of(prefixed(kind, known.group(1) == null ? "" : known.group(1)));
    } else if (text.equalsIgnoreCase("IRE")) {
      return Optional.of(new Unit(Kind.VOLTAGE, 1 / 140.0, "IRE"));
    }
    return Optional.of(foreign(text)).filter(any -> FOREIGN.matcher(text).matches());
  }

  static Unit foreign(String text) {
    return new Unit(Kind.FOREIGN, 1, text);
  }

  /** Case cannot be trusted, and nobody logs megavolts or millihertz. */
  private static Unit prefixed(Kind kind, String prefix) {
    String lower = prefix.toLowerCase(Locale.ROOT);
    char letter = lower.isEmpty() ? ' ' : lower.equals("micro") ? 'u' : lower.charAt(0);
    int exponent =
        switch (letter) {
          case 'g' -> 9;
          case 'k' -> 3;
          case ' ' -> 0;
          case 'm' -> kind == Kind.FREQUENCY ? 6 : -3;
          case 'n' -> -9;
          case 'p' -> -12;
          default -> -6;
        };
    return new Unit(
        kind,
        Double.parseDouble("1e" + exponent),
        prefixOf(exponent) + (kind == Kind.VOLTAGE ? "V" : kind == Kind.TIME ? "s" : "Hz"));
  }

  private static String prefixOf(int exponent) {
    return List.of("p", "n", "u", "m", "", "k", "M", "G").get(exponent / 3 + 4);
  }

  /** For a message: 13500000 and "Hz" give "13.5 MHz". */
  static String words(double value, String symbol) {
    if (value == 0 || !Double.isFinite(value)) {
      return (value == 0 ? "0" : value) + " " + symbol;
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(7));
    int exponent =
        Math.max(-12, Math.min(9, 3 * Math.floorDiv(rounded.precision() - rounded.scale() - 1, 3)));
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString()
        + " "
        + prefixOf(exponent)
        + symbol;
  }

  boolean is(Kind wanted) {
    return kind == wanted;
  }
}
