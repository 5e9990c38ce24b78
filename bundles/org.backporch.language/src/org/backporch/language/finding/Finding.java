package org.backporch.language.finding;

import java.util.Optional;
import org.backporch.language.quantity.Quantity;

/**
 * Something to tell the author of a model, with the computed and allowed values where it has them.
 */
public record Finding(
    String code,
    Severity severity,
    String message,
    Place place,
    Optional<Quantity> computed,
    Optional<Quantity> allowed) {

  public static Finding of(Code code, Place place, String message) {
    return new Finding(
        code.toString(), code.severity(), message, place, Optional.empty(), Optional.empty());
  }

  public Finding withValues(Quantity computedValue, Quantity allowedValue) {
    return new Finding(
        code, severity, message, place, Optional.of(computedValue), Optional.of(allowedValue));
  }

  /** Under a code that a model's own {@code require} chose. */
  public Finding withCode(String ownCode) {
    return new Finding(ownCode, severity, message, place, computed, allowed);
  }

  public Finding withPlace(Place other) {
    return new Finding(code, severity, message, other, computed, allowed);
  }

  public Finding withSeverity(Severity other) {
    return new Finding(code, other, message, place, computed, allowed);
  }

  public Finding withMessage(String text) {
    return new Finding(code, severity, text, place, computed, allowed);
  }

  /** A waived finding stays visible, but no longer fails the check. */
  public Finding waived(String reason) {
    return new Finding(
        code, Severity.INFO, message + " (waived: " + reason + ")", place, computed, allowed);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  @Override
  public String toString() {
    return place + ": " + severity + ": " + message + " [" + code + "]";
  }
}
