package org.backporch.checks.analysis;

import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * A value that moves in a straight line as the uncertain values go from their lower to their upper
 * bounds.
 */
public record Swing(Quantity start, Quantity end) {
  static final Swing ZERO = steady(Quantity.ZERO);
  private static final Quantity HALF = Quantity.ONE.over(Quantity.of(2));

  /** Dimensions are dropped, since levels become frequencies on the way. */
  public Swing {
    start = start.as(Dimension.NUMBER);
    end = end.as(Dimension.NUMBER);
  }

  public static Swing steady(Quantity value) {
    return new Swing(value, value);
  }

  public Quantity at(Quantity share) {
    return start.plus(end.minus(start).times(share));
  }

  public Quantity middle() {
    return at(HALF);
  }

  public boolean isSteady() {
    return start.equals(end);
  }

  public Swing plus(Swing other) {
    return new Swing(start.plus(other.start), end.plus(other.end));
  }

  public Swing times(Quantity factor) {
    return new Swing(start.times(factor), end.times(factor));
  }

  public Swing minus(Swing other) {
    return plus(other.times(Quantity.of(-1)));
  }

  /** A negative frequency is the same wave as its opposite. */
  public Swing folded() {
    return middle().signum() < 0 ? ZERO.minus(this) : this;
  }

  public double least() {
    return Math.min(start.toDouble(), end.toDouble());
  }

  public double most() {
    return Math.max(start.toDouble(), end.toDouble());
  }

  /** As frequencies. */
  @Override
  public String toString() {
    return start.as(Dimension.FREQUENCY).toString(4)
        + (isSteady() ? "" : " to " + end.as(Dimension.FREQUENCY).toString(4));
  }
}
