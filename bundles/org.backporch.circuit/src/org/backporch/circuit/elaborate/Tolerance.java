package org.backporch.circuit.elaborate;

import java.util.List;
import org.backporch.language.quantity.Quantity;

/** A value, give or take a spread. */
public record Tolerance(Quantity nominal, Quantity spread) {
  static Tolerance between(Quantity low, Quantity high) {
    Quantity half = high.minus(low).over(Quantity.of(2));
    return new Tolerance(low.plus(half), half);
  }

  /** From the low end at -1 to the high end at 1. */
  public Quantity at(Quantity position) {
    return nominal.plus(spread.times(position));
  }

  public Quantity positionOf(Quantity value) {
    return value.minus(nominal).over(spread);
  }

  public Quantity low() {
    return nominal.minus(spread);
  }

  public Quantity high() {
    return nominal.plus(spread);
  }

  public List<Tolerance> halves() {
    Quantity half = spread.over(Quantity.of(2));
    return List.of(
        new Tolerance(nominal.minus(half), half), new Tolerance(nominal.plus(half), half));
  }
}
