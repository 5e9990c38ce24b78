package org.backporch.checks.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/**
 * The range that a channel cannot leave, as plain numbers. An end is absent where the wiring sets
 * none.
 */
public record Bounds(Optional<Quantity> low, Optional<Quantity> high) {
  static final Bounds ANY = new Bounds(Optional.empty(), Optional.empty());
  static final Bounds ZERO = only(Quantity.ZERO);

  /** As arithmetic and limiters set it. Nothing is taken to be known of what has memory. */
  public static Bounds of(Graph graph, Node root) {
    return new Limits(graph, Limits.Depth.ARITHMETIC).of(root);
  }

  /**
   * Followed through delays, filters and states as well. A filter's overshoot is that for its worst
   * input, which a circuit may never give it.
   */
  public static Bounds throughMemory(Graph graph, Node root) {
    return new Limits(graph, Limits.Depth.MEMORY).of(root);
  }

  static Bounds only(Quantity value) {
    Optional<Quantity> end = Optional.of(value.as(Dimension.NUMBER));
    return new Bounds(end, end);
  }

  /** The ends may come in either order. */
  static Bounds between(Quantity one, Quantity other) {
    return only(one).or(only(other));
  }

  static Bounds of(Interval range) {
    return new Bounds(finite(range.low()), finite(range.high()));
  }

  private static Optional<Quantity> finite(double value) {
    return Double.isFinite(value)
        ? Optional.of(Quantity.near(Math.abs(value) < 1e-300 ? 0 : value, Dimension.NUMBER))
        : Optional.empty();
  }

  public Optional<Quantity> magnitude() {
    return both(Bounds::greater, low.map(Quantity::negated), high);
  }

  /** All that it can hold, over a proof's tolerances as well. */
  public Interval enclosure() {
    return new Interval(
        low.map(end -> end.enclosure().low()).orElse(Double.NEGATIVE_INFINITY),
        high.map(end -> end.enclosure().high()).orElse(Double.POSITIVE_INFINITY));
  }

  Bounds plus(Bounds other) {
    return new Bounds(both(Quantity::plus, low, other.low), both(Quantity::plus, high, other.high));
  }

  Bounds negated() {
    return new Bounds(high.map(Quantity::negated), low.map(Quantity::negated));
  }

  Bounds times(Quantity factor) {
    Quantity plain = factor.as(Dimension.NUMBER);
    Interval sign = plain.enclosure();
    Bounds scaled = new Bounds(low.map(plain::times), high.map(plain::times));
    Bounds turned = new Bounds(scaled.high, scaled.low);
    if (sign.low() == 0 && sign.high() == 0) {
      return ZERO;
    }
    return sign.low() >= 0 ? scaled : sign.high() <= 0 ? turned : scaled.or(turned).ifClosed(this);
  }

  private Bounds ifClosed(Bounds original) {
    return original.isClosed() ? this : ANY;
  }

  Bounds times(Bounds other) {
    if (other.isClosed()) {
      Quantity least = other.low.orElseThrow();
      Quantity most = other.high.orElseThrow();
      return Exact.same(least, most) ? times(least) : times(least).or(times(most));
    }
    return isClosed() ? other.times(this) : ANY;
  }

  Bounds reciprocal() {
    return enclosure().holds(0)
        ? ANY
        : new Bounds(
            Optional.of(high.map(Quantity.ONE::over).orElse(Quantity.ZERO)),
            Optional.of(low.map(Quantity.ONE::over).orElse(Quantity.ZERO)));
  }

  Bounds abs() {
    return new Bounds(max(ZERO).max(new Bounds(negated().low, Optional.empty())).low, magnitude());
  }

  /** Of a value that lies in one range or the other. */
  Bounds or(Bounds other) {
    return new Bounds(
        both(Bounds::lesser, low, other.low), both(Bounds::greater, high, other.high));
  }

  /** Of a value that lies in both. Either end is sound, so a proof need not follow the choice. */
  Bounds and(Bounds other) {
    return new Bounds(
        either((a, b) -> a.nominal().compareTo(b.nominal()) >= 0 ? a : b, low, other.low),
        either((a, b) -> a.nominal().compareTo(b.nominal()) <= 0 ? a : b, high, other.high));
  }

  Bounds min(Bounds other) {
    return new Bounds(
        both(Bounds::lesser, low, other.low), either(Bounds::lesser, high, other.high));
  }

  Bounds max(Bounds other) {
    return negated().min(other.negated()).negated();
  }

  boolean isClosed() {
    return low.isPresent() && high.isPresent();
  }

  /** Whether it never rises above any value of the other. */
  boolean isAtMost(Bounds other) {
    return both(Quantity::minus, high, other.low)
        .filter(excess -> excess.enclosure().high() <= 0)
        .isPresent();
  }

  /** Without a comparison, which a tolerance proof would have to keep on one side. */
  private static Quantity lesser(Quantity a, Quantity b) {
    Interval excess = a.minus(b).enclosure();
    return excess.high() <= 0
        ? a
        : excess.low() >= 0 ? b : Constants.apply(Operation.MIN, List.of(a, b));
  }

  private static Quantity greater(Quantity a, Quantity b) {
    return lesser(a.negated(), b.negated()).negated();
  }

  private static Optional<Quantity> both(
      BinaryOperator<Quantity> operation, Optional<Quantity> a, Optional<Quantity> b) {
    return a.flatMap(left -> b.map(right -> operation.apply(left, right)));
  }

  private static Optional<Quantity> either(
      BinaryOperator<Quantity> operation, Optional<Quantity> a, Optional<Quantity> b) {
    return both(operation, a, b).or(() -> a).or(() -> b);
  }
}
