package org.backporch.checks.timing;

import org.backporch.checks.analysis.Intervals;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Interval;

/**
 * Keeps what it can of the unknowns through each operation, and leaves the ranges to {@link
 * Intervals}.
 */
final class Operations {
  private Operations() {}

  /** Operands beyond the operation's own must be single values, and are ignored. */
  static Enclosure apply(Operation operation, Enclosure a, Enclosure b, Enclosure c) {
    if (operation == Operation.SELECT) {
      return !a.isPoint() ? b.hull(c) : a.centre() != 0 ? b : c;
    } else if (a.isPoint() && b.isPoint()) {
      double value = operation.apply(a.centre(), b.centre(), 0);
      return value == 0 ? Enclosure.ZERO : value == 1 ? Enclosure.ONE : Enclosure.of(value);
    }
    return switch (operation) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.plus(b, -1);
      case NEGATE -> a.times(-1);
      case MULTIPLY -> product(a, b);
      case DIVIDE -> quotient(a, b);
      case ABS -> absolute(a);
      case MIN -> lesser(a, b);
      case MAX -> lesser(a.times(-1), b.times(-1)).times(-1);
      case GREATER, AT_LEAST, EQUAL -> compared(operation, a.plus(b, -1));
      case SQRT, FLOOR, EXP, LOG, POWER, SIN, ATAN2, AND, OR -> onRanges(operation, a, b);
      case NOT, SELECT -> Enclosure.EITHER;
    };
  }

  /** A comparison, from the difference of its two sides. */
  static Enclosure compared(Operation comparison, Enclosure difference) {
    return onRanges(comparison, difference, Enclosure.ZERO);
  }

  private static Enclosure product(Enclosure a, Enclosure b) {
    if (a.isPoint() || b.isPoint()) {
      return a.isPoint() ? b.times(a.centre()) : a.times(b.centre());
    } else if (a.hasUnknowns() != b.hasUnknowns() && Double.isFinite(a.width() + b.width())) {
      Enclosure kept = a.hasUnknowns() ? a : b;
      Enclosure factor = a.hasUnknowns() ? b : a;
      double error = kept.magnitude() * factor.width() / 2;
      if (factor.width() < Math.abs(factor.centre()) / 2) {
        return kept.times(factor.centre()).moved(-error, error);
      }
    }
    return atCorners(Operation.MULTIPLY, a, b);
  }

  private static Enclosure quotient(Enclosure a, Enclosure b) {
    if (b.min() <= 0 && b.max() >= 0) {
      return Enclosure.ANY;
    }
    return a.hasUnknowns()
        ? product(a, atCorners(Operation.DIVIDE, Enclosure.ONE, b))
        : atCorners(Operation.DIVIDE, a, b);
  }

  /** Where nothing can be kept of how the operands depend on the unknowns. */
  private static Enclosure onRanges(Operation operation, Enclosure a, Enclosure b) {
    Interval second = b.range();
    return Enclosure.of(Intervals.simulated(operation, a.range(), second, second));
  }

  private static Enclosure atCorners(Operation operation, Enclosure a, Enclosure b) {
    return Enclosure.of(Intervals.atCorners(operation, a.range(), b.range()));
  }

  private static Enclosure absolute(Enclosure a) {
    return a.min() >= 0 ? a : a.max() <= 0 ? a.times(-1) : onRanges(Operation.ABS, a, a);
  }

  /** A limiter that only just acts keeps the unknowns of its signal. */
  private static Enclosure lesser(Enclosure a, Enclosure b) {
    Enclosure excess = a.plus(b, -1);
    if (excess.max() <= 0 || excess.min() >= 0) {
      return excess.max() <= 0 ? a : b;
    } else if (a.hasUnknowns() && excess.max() < a.width() / 4) {
      return a.moved(-excess.max(), 0);
    } else if (b.hasUnknowns() && -excess.min() < b.width() / 4) {
      return b.moved(excess.min(), 0);
    }
    return onRanges(Operation.MIN, a, b);
  }
}
