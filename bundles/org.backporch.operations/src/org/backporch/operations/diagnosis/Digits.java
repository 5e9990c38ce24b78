package org.backporch.operations.diagnosis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.backporch.language.quantity.Dimension;

/** Values with no more digits than an engineer would read off a scope. */
public final class Digits {
  private Digits() {}

  private record Unit(double size, String symbol) {}

  private static Unit unitOf(double value, Dimension dimension) {
    if (dimension.equals(Dimension.TIME)) {
      return new Unit(1e-6, " µs");
    } else if (dimension.equals(Dimension.VOLTAGE)) {
      return Math.abs(value) < 2 ? new Unit(1e-3, " mV") : new Unit(1, " V");
    } else if (dimension.equals(Dimension.ANGLE)) {
      return new Unit(1 / 360.0, "°");
    } else if (dimension.equals(Dimension.FREQUENCY)) {
      double size = Math.abs(value);
      return size < 1e3
          ? new Unit(1, " Hz")
          : size < 1e6 ? new Unit(1e3, " kHz") : new Unit(1e6, " MHz");
    }
    return new Unit(1, "");
  }

  /** To two figures, or to a whole unit. */
  static String rough(double value, Dimension dimension) {
    return fine(value, value, dimension);
  }

  /** With as many decimals as give two figures of a deviation. */
  public static String fine(double value, double deviation, Dimension dimension) {
    Unit unit = unitOf(value, dimension);
    double step = Math.abs(deviation) / unit.size;
    int decimals =
        step > 0 ? (int) Math.max(0, Math.min(7, 1 - Math.floor(Math.log10(step * 1.005)))) : 0;
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value / unit.size)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString()
            + unit.symbol
        : "unknown";
  }

  /** Without zeros at the end, for a figure that is set rather than measured. */
  static String plain(double value, double deviation, Dimension dimension) {
    return fine(value, deviation, dimension)
        .replaceFirst("(\\.\\d*?)0+(?!\\d)", "$1")
        .replaceFirst("\\.(?!\\d)", "");
  }

  /** In per cent, or in parts per million if it is tiny. */
  static String share(double share) {
    double size = Math.abs(share);
    return size < 2.5e-4
        ? rough(size * 1e6, Dimension.NUMBER) + " ppm"
        : rough(size * 100, Dimension.NUMBER) + " %";
  }

  /** As a command line takes it. */
  public static String exact(double value, int figures) {
    return new BigDecimal(value)
        .round(new MathContext(figures))
        .stripTrailingZeros()
        .toPlainString();
  }
}
