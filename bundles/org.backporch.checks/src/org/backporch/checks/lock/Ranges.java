package org.backporch.checks.lock;

import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Interval;

/** What each operation can give when its operands lie in ranges. */
final class Ranges {
  private static final Interval EITHER = new Interval(0, 1);

  private Ranges() {}

  static Interval about(double centre, double radius) {
    return new Interval(centre - radius, centre + radius);
  }

  /** How far the range reaches from a value. */
  static double radius(Interval range, double centre) {
    return Math.max(Math.abs(range.high() - centre), Math.abs(centre - range.low()));
  }

  static Interval apply(Operation operation, Interval a, Interval b, Interval c) {
    if (a.low() == a.high() && b.low() == b.high() && c.low() == c.high()) {
      return Interval.of(operation.apply(a.low(), b.low(), c.low()));
    }
    return switch (operation) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.plus(b.negated());
      case MULTIPLY -> isZero(a) || isZero(b) ? Interval.of(0) : a.times(b);
      case DIVIDE -> a.times(b.reciprocal());
      case NEGATE -> a.negated();
      case ABS -> a.abs();
      case SIN -> a.sin();
      case SELECT -> isZero(a) ? c : a.holds(0) ? b.hull(c) : b;
      default -> monotonic(operation, a, b);
    };
  }

  private static Interval monotonic(Operation operation, Interval a, Interval b) {
    return switch (operation) {
      case MIN, MAX, SQRT, FLOOR, EXP, LOG, AND, OR ->
          ends(operation.apply(a.low(), b.low(), 0), operation.apply(a.high(), b.high(), 0));
      case GREATER, AT_LEAST, NOT ->
          ends(operation.apply(a.low(), b.high(), 0), operation.apply(a.high(), b.low(), 0));
      case EQUAL -> a.high() < b.low() || b.high() < a.low() ? Interval.of(0) : EITHER;
      case ATAN2 -> about(0, 0.5);
      default -> Interval.ALL;
    };
  }

  private static Interval ends(double one, double other) {
    return Double.isNaN(one) || Double.isNaN(other)
        ? Interval.ALL
        : new Interval(Math.min(one, other), Math.max(one, other));
  }

  static boolean isZero(Interval range) {
    return range.low() == 0 && range.high() == 0;
  }
}
