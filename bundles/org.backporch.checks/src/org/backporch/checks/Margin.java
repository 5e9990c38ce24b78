package org.backporch.checks;

import org.backporch.language.quantity.Quantity;
import org.backporch.language.quantity.Wariness;

/** How far a figure is from its limit. The spare is negative where the limit is broken. */
public record Margin(String what, Quantity value, Quantity limit, Quantity spare) {
  private static final int FIGURES = 4;

  public static Margin atMost(String what, Quantity value, Quantity limit) {
    return of(what, value, limit, limit.minus(value));
  }

  public static Margin atLeast(String what, Quantity value, Quantity limit) {
    return of(what, value, limit, value.minus(limit));
  }

  /** The limit is the nearer end of the tolerance. */
  public static Margin near(String what, Quantity value, Quantity target, Quantity tolerance) {
    Margin upper = atMost(what, value, target.plus(tolerance));
    Margin lower = atLeast(what, value, target.minus(tolerance));
    return upper.spare.compareTo(lower.spare) < 0 ? upper : lower;
  }

  /** An extension's rule may rest on its margin alone, so a proof must follow the margin's sign. */
  private static Margin of(String what, Quantity value, Quantity limit, Quantity spare) {
    if (Wariness.isWary()) {
      spare.isAtLeast(Quantity.ZERO.as(spare.dimension()));
    }
    return Wariness.trusting(
        () -> new Margin(what, value.nominal(), limit.nominal(), spare.nominal()));
  }

  @Override
  public String toString() {
    return what
        + " is "
        + value.toString(FIGURES + 2)
        + ", limit "
        + limit.toString(FIGURES + 2)
        + ", margin "
        + spare.toString(FIGURES);
  }
}
