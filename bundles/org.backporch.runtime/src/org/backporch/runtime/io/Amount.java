package org.backporch.runtime.io;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A scale or an offset as the user wrote it: a plain number, a voltage in volts, or a share that
 * was given in per cent.
 */
record Amount(double value, boolean isVoltage, boolean isShare) {
  private static final String NUMBER = "\\d{1,20}(?:\\.\\d{1,20})?(?:[eE][+-]?\\d{1,2})?";
  private static final String UNIT = "(?:[ \\u00A0]?([muµμ]?V|IRE))?";
  private static final Pattern FORM =
      Pattern.compile("([+-]?" + NUMBER + ")" + UNIT + "(?:/(" + NUMBER + ")" + UNIT + ")?");

  /** The unit may follow either part of a fraction: 0.7V/146 is 0.7/146V. */
  static Optional<Amount> parse(String text) {
    if (text.matches("[+-]?" + NUMBER + "%")) {
      return Optional.of(new Amount(Double.parseDouble(text.replace("%", "")) / 100, false, true));
    }
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || parts.group(2) != null && parts.group(4) != null) {
      return Optional.empty();
    }
    Optional<Unit> unit =
        Optional.ofNullable(parts.group(2) == null ? parts.group(4) : parts.group(2))
            .flatMap(Unit::named);
    double value =
        Double.parseDouble(parts.group(1))
            * unit.map(Unit::factor).orElse(1.0)
            / (parts.group(3) == null ? 1 : Double.parseDouble(parts.group(3)));
    return Optional.of(new Amount(value, unit.isPresent(), false))
        .filter(any -> Double.isFinite(value));
  }
}
