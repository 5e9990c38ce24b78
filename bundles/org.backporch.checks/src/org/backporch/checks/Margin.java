package org.backporch.checks;

import org.backporch.language.quantity.Quantity;

/** How far a figure is from its limit. The spare is negative where the limit is broken. */
public record Margin(String what, Quantity value, Quantity limit, Quantity spare) {
  private static final int FIGURES = 4;

  public static Margin atMost(String what, Quantity value, Quantity limit) {
    return new Margin(what, value.nominal(), limit.nominal(), limit.minus(value).nominal());
  }

  public static Margin atLeast(String what, Quantity value, Quantity limit) {
    return new Margin(what, value.nominal(), limit.nominal(), value.minus(limit).nominal());
  }

  /** The limit is the nearer end of the tolerance. */
  public static Margin near(String what, Quantity value, Quantity target, Quantity tolerance) {
    return value.nominal().compareTo(target.nominal()) > 0
        ? atMost(what, value, target.plus(tolerance))
        : atLeast(what, value, target.minus(tolerance));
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
