package org.backporch.checks.analysis;

import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * A frequency in hertz, as the uncertain values go together from their lower bounds, at a share of
 * 0, to their upper bounds, at 1.
 */
public final class Swing {
  public static final Swing ZERO = new Swing(share -> Quantity.ZERO, () -> true);

  private final UnaryOperator<Quantity> value;
  private final BooleanSupplier steady;

  Swing(UnaryOperator<Quantity> value, BooleanSupplier steady) {
    this.value = value;
    this.steady = steady;
  }

  /** As a plain number. */
  public Quantity at(Quantity share) {
    return value.apply(share);
  }

  public Quantity start() {
    return at(Quantity.ZERO);
  }

  public Quantity end() {
    return at(Quantity.ONE);
  }

  /** Whether it is the same at every instant, whatever the inputs and uncertain values do. */
  public boolean isSteady() {
    return steady.getAsBoolean();
  }

  @Override
  public String toString() {
    String first = start().as(Dimension.FREQUENCY).toString(4);
    String last = end().as(Dimension.FREQUENCY).toString(4);
    return first.equals(last) ? first : first + " to " + last;
  }
}
