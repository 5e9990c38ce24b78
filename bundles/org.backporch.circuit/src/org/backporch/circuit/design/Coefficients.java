package org.backporch.circuit.design;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.backporch.language.quantity.Affine;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * A filter's numbers, which may have tolerances. As with any varied quantity, reading one as a
 * double gives a proof up.
 */
public final class Coefficients extends AbstractList<Double> implements RandomAccess {
  private final List<Quantity> quantities;

  private Coefficients(List<Quantity> quantities) {
    this.quantities = List.copyOf(quantities);
  }

  public static List<Double> of(List<Quantity> quantities) {
    return quantities.stream().anyMatch(Quantity::isVaried)
        ? new Coefficients(quantities)
        : quantities.stream().map(Quantity::toDouble).toList();
  }

  /** Any list's numbers, with their tolerances if it has them. */
  public static List<Quantity> quantitiesOf(List<Double> values) {
    return values instanceof Coefficients varied
        ? varied.quantities
        : values.stream().map(value -> Quantity.near(value, Dimension.NUMBER)).toList();
  }

  /** The same, over a proof's ranges. */
  public static List<Affine> affinesOf(List<Double> values) {
    return values instanceof Coefficients varied
        ? varied.quantities.stream().map(Quantity::affine).toList()
        : values.stream().map(value -> value == 0 ? Affine.ZERO : Affine.of(value)).toList();
  }

  @Override
  public Double get(int index) {
    return quantities.get(index).toDouble();
  }

  @Override
  public int size() {
    return quantities.size();
  }
}
