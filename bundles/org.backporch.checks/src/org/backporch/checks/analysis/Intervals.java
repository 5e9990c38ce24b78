package org.backporch.checks.analysis;

import java.util.List;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Interval;

/** The circuit's operations on ranges of numbers, for every analysis. */
public final class Intervals {
  static final Interval ZERO = Interval.of(0);
  private static final Interval LOGIC = new Interval(0, 1);

  private Intervals() {}

  /** From minus the size to the size. */
  static Interval within(double size) {
    return new Interval(-size, size);
  }

  static Interval plus(Interval a, Interval b) {
    return isZero(a) ? b : isZero(b) ? a : a.plus(b);
  }

  static Interval minus(Interval a, Interval b) {
    return plus(a, b.negated());
  }

  public static boolean isZero(Interval a) {
    return a.low() == 0 && a.high() == 0;
  }

  public static Interval about(double centre, double radius) {
    return new Interval(centre - radius, centre + radius);
  }

  /** How far the range reaches from a value. */
  public static double radius(Interval range, double centre) {
    return Math.max(Math.abs(range.high() - centre), Math.abs(centre - range.low()));
  }

  /**
   * On single values it rounds as a simulation does. Operands beyond the operation's own are
   * ignored.
   */
  public static Interval simulated(Operation operation, Interval a, Interval b, Interval c) {
    if (a.low() == a.high() && b.low() == b.high() && c.low() == c.high()) {
      return Interval.of(operation.apply(a.low(), b.low(), c.low()));
    }
    return apply(operation, operation == Operation.SELECT ? List.of(a, b, c) : List.of(a, b));
  }

  /**
   * For an operation that is largest and least at the corners. It rounds as a simulation does, and
   * not outwards, so that a product of exact bounds still meets an exact limit.
   */
  public static Interval atCorners(Operation operation, Interval a, Interval b) {
    double first = operation.apply(a.low(), b.low(), 0);
    double second = operation.apply(a.low(), b.high(), 0);
    double third = operation.apply(a.high(), b.low(), 0);
    double fourth = operation.apply(a.high(), b.high(), 0);
    return new Interval(
        Math.min(Math.min(first, second), Math.min(third, fourth)),
        Math.max(Math.max(first, second), Math.max(third, fourth)));
  }

  static double middle(Interval a) {
    return (a.low() + a.high()) / 2;
  }

  static double width(Interval a) {
    return a.high() - a.low();
  }

  public static Interval apply(Operation operation, List<Interval> operands) {
    Interval a = operands.get(0);
    Interval b = operands.get(operands.size() - 1);
    return switch (operation) {
      case ADD -> plus(a, b);
      case SUBTRACT -> minus(a, b);
      case NEGATE -> a.negated();
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.times(b.reciprocal());
      case ABS -> a.abs();
      case SIN -> a.sin();
      case ATAN2 -> within(0.5);
      case MIN, MAX, FLOOR, AND, OR -> rising(operation, a, b);
      case GREATER, AT_LEAST -> rising(operation, a, new Interval(b.high(), b.low()));
      case NOT -> new Interval(1 - a.high(), 1 - a.low());
      case SELECT -> a.low() > 0 ? operands.get(1) : isZero(a) ? b : operands.get(1).hull(b);
      case EQUAL -> a.high() < b.low() || b.high() < a.low() ? ZERO : LOGIC;
      case EXP -> a.exp();
      case SQRT -> a.low() < 0 ? Interval.ALL : a.sqrt();
      case LOG -> a.low() < 0 ? Interval.ALL : a.log();
      case POWER -> power(a, b);
    };
  }

  private static Interval rising(Operation operation, Interval a, Interval b) {
    return new Interval(
        operation.apply(a.low(), b.low(), 0), operation.apply(a.high(), b.high(), 0));
  }

  private static Interval power(Interval base, Interval exponent) {
    double only = exponent.low();
    if (width(exponent) > 0 || only <= 0) {
      return base.low() > 0 ? base.log().times(exponent).exp() : Interval.ALL;
    }
    // With a positive exponent it rises, once an even power has lost the sign.
    Interval from = only % 2 == 0 ? base.abs() : base;
    return Interval.around(Math.pow(from.low(), only), Math.pow(from.high(), only));
  }
}
