package org.backporch.circuit.elaborate;

import java.util.List;
import org.backporch.language.quantity.Quantity;

/** A parameter's value, give or take a spread. */
public record Tolerance(Quantity nominal, Quantity spread) {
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
