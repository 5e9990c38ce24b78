package org.backporch.language.quantity;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a quantity as an engineer would, in a form that the language reads back. */
final class QuantityText {
  private static final List<String> PREFIXES = List.of("p", "n", "µ", "m", "", "k", "M", "G");
  private static final int UNPREFIXED = PREFIXES.indexOf("");
  private static final Set<Dimension> PREFIXED =
      Set.of(Dimension.VOLTAGE, Dimension.TIME, Dimension.FREQUENCY);

  private QuantityText() {}

  static String format(Quantity quantity, int figures) {
    MathContext precision = new MathContext(figures);
    Dimension dimension = quantity.dimension();
    if (dimension.equals(Dimension.ANGLE)) {
      return plain(quantity.times(Quantity.of(360)).toDecimal(precision)) + "°";
    }
    BigDecimal number = quantity.toDecimal(precision);
    int step = 0;
    if (PREFIXED.contains(dimension) && number.signum() != 0) {
      int exponent = number.precision() - number.scale() - 1;
      step =
          Math.max(
              -UNPREFIXED, Math.min(PREFIXES.size() - 1 - UNPREFIXED, Math.floorDiv(exponent, 3)));
    }
    String unit = PREFIXES.get(UNPREFIXED + step) + dimension.symbol();
    return (plain(number.scaleByPowerOfTen(-3 * step)) + " " + unit).strip();
  }

  static String exact(Quantity quantity) {
    // Enough figures for any fraction that ends in decimal: its divisor's twos and fives.
    int figures = quantity.bits() + 1;
    String decimal = format(quantity, figures);
    if (decimal.equals(format(quantity, figures + 3))
        && !decimal.contains("^")
        && !decimal.contains("·")) {
      return decimal.replace(" ", "").replace("µ", "u").replace("°", "deg");
    }
    Dimension unit = quantity.dimension();
    return quantity.toFraction()
        + Stream.of(
                raised("V", unit.volts()),
                raised("s", unit.seconds()),
                raised("turn", unit.turns()),
                raised("dB", unit.decibels()))
            .collect(Collectors.joining());
  }

  private static String raised(String unit, int exponent) {
    if (exponent == 0) {
      return "";
    }
    return "*1" + unit + (exponent == 1 ? "" : "^" + exponent);
  }

  private static String plain(BigDecimal number) {
    BigDecimal shortest = number.stripTrailingZeros();
    return Math.abs(shortest.scale()) > 12 ? shortest.toString() : shortest.toPlainString();
  }
}
