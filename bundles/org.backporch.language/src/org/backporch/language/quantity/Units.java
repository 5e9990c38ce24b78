package org.backporch.language.quantity;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.backporch.language.finding.Spelling;

/** The units that may follow a number. */
public final class Units {
  /** Units whose size depends on the raster in force. */
  public enum RasterUnit {
    LINE,
    FIELD,
    FRAME,
    LINE_RATE
  }

  private static final Map<String, RasterUnit> RASTER_UNITS =
      Map.of(
          "line",
          RasterUnit.LINE,
          "lines",
          RasterUnit.LINE,
          "field",
          RasterUnit.FIELD,
          "fields",
          RasterUnit.FIELD,
          "frame",
          RasterUnit.FRAME,
          "frames",
          RasterUnit.FRAME,
          "fH",
          RasterUnit.LINE_RATE);
  private static final Map<String, Quantity> FIXED = fixedUnits();

  private Units() {}

  private static Map<String, Quantity> fixedUnits() {
    Map<String, Quantity> units = new TreeMap<>();
    Map<String, Integer> prefixes =
        Map.of(
            "p", -12, "n", -9, "u", -6, "µ", -6, "μ", -6, "m", -3, "", 0, "k", 3, "M", 6, "G", 9);
    for (Dimension dimension : List.of(Dimension.VOLTAGE, Dimension.TIME, Dimension.FREQUENCY)) {
      prefixes.forEach(
          (prefix, exponent) ->
              units.put(
                  prefix + dimension.symbol(),
                  Quantity.of(BigDecimal.ONE.scaleByPowerOfTen(exponent), dimension)));
    }
    units.put("IRE", fraction(140, Dimension.VOLTAGE));
    units.put("deg", fraction(360, Dimension.ANGLE));
    units.put("°", fraction(360, Dimension.ANGLE));
    units.put("turn", fraction(1, Dimension.ANGLE));
    units.put("turns", fraction(1, Dimension.ANGLE));
    units.put("rad", Quantity.near(0.5 / Math.PI, Dimension.ANGLE));
    units.put("dB", fraction(1, Dimension.LEVEL));
    units.put("%", fraction(100, Dimension.NUMBER));
    units.put("ppm", fraction(1_000_000, Dimension.NUMBER));
    return Collections.unmodifiableMap(units);
  }

  private static Quantity fraction(int divisor, Dimension dimension) {
    return Quantity.ONE.over(Quantity.of(divisor)).as(dimension);
  }

  public static Optional<Quantity> fixed(String symbol) {
    return Optional.ofNullable(FIXED.get(symbol));
  }

  public static Optional<RasterUnit> ofRaster(String symbol) {
    return Optional.ofNullable(RASTER_UNITS.get(symbol));
  }

  public static Set<String> symbols() {
    Set<String> symbols = new TreeSet<>(FIXED.keySet());
    symbols.addAll(RASTER_UNITS.keySet());
    return symbols;
  }

  /** Why a symbol is refused, with the likely intention; empty for a known unit. */
  public static Optional<String> complaint(String symbol) {
    if (FIXED.containsKey(symbol) || RASTER_UNITS.containsKey(symbol)) {
      return Optional.empty();
    }
    List<String> otherCase = symbols().stream().filter(symbol::equalsIgnoreCase).toList();
    String hint =
        otherCase.isEmpty()
            ? Spelling.hint(symbol, symbols())
            : "; case matters: did you mean " + String.join(" or ", otherCase) + "?";
    return Optional.of("unknown unit '" + symbol + "'" + hint);
  }
}
