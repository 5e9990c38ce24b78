package org.backporch.checks.analysis;

import java.util.List;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Interval;

/** The circuit's operations on ranges of numbers. */
final class Intervals {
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

  static boolean isZero(Interval a) {
    return a.low() == 0 && a.high() == 0;
  }

  static double middle(Interval a) {
    return (a.low() + a.high()) / 2;
  }

  static double width(Interval a) {
    return a.high() - a.low();
  }

  static Interval apply(Operation operation, List<Interval> operands) {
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
      default -> curved(operation, a, b);
    };
  }

  private static Interval rising(Operation operation, Interval a, Interval b) {
    return new Interval(
        operation.apply(a.low(), b.low(), 0), operation.apply(a.high(), b.high(), 0));
  }

  private static Interval curved(Operation operation, Interval a, Interval b) {
    return switch (operation) {
      case EXP -> positive(a.exp());
      case SQRT -> a.low() < 0 ? Interval.ALL : positive(a.sqrt());
      case LOG -> a.low() < 0 ? Interval.ALL : a.log();
      case POWER -> power(a, b);
      default -> LOGIC;
    };
  }

  private static Interval positive(Interval a) {
    return new Interval(Math.max(0, a.low()), a.high());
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
