package org.backporch.checks.timing;

import java.util.List;
import org.backporch.checks.analysis.Intervals;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Interval;

/** Each operation, on enclosures. On single values it is the reference evaluator's arithmetic. */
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
      case SQRT, FLOOR, EXP, LOG, POWER, SIN, ATAN2 -> onRanges(operation, a, b);
      case GREATER, AT_LEAST, EQUAL -> compared(operation, a.plus(b, -1));
      case AND -> truth(a.min() * b.min() != 0, a.max() * b.max() == 0);
      case OR -> truth(a.min() + b.min() != 0, a.max() + b.max() == 0);
      case NOT, SELECT -> Enclosure.EITHER;
    };
  }

  /** A comparison, from the difference of its two sides. */
  static Enclosure compared(Operation comparison, Enclosure difference) {
    if (comparison == Operation.GREATER) {
      return truth(difference.min() > 0, difference.max() <= 0);
    }
    return comparison == Operation.AT_LEAST
        ? truth(difference.min() >= 0, difference.max() < 0)
        : truth(difference.magnitude() == 0, difference.min() > 0 || difference.max() < 0);
  }

  private static Enclosure truth(boolean surelyTrue, boolean surelyFalse) {
    return surelyTrue ? Enclosure.ONE : surelyFalse ? Enclosure.ZERO : Enclosure.EITHER;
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
        ? product(a, Enclosure.between(1 / b.max(), 1 / b.min()))
        : atCorners(Operation.DIVIDE, a, b);
  }

  /** Where nothing can be kept of how the operands depend on the unknowns. */
  private static Enclosure onRanges(Operation operation, Enclosure a, Enclosure b) {
    return Enclosure.of(
        Intervals.apply(
            operation, List.of(new Interval(a.min(), a.max()), new Interval(b.min(), b.max()))));
  }

  /** Not rounded outwards, so that a product of exact bounds still meets an exact limit. */
  private static Enclosure atCorners(Operation operation, Enclosure a, Enclosure b) {
    double first = operation.apply(a.min(), b.min(), 0);
    double second = operation.apply(a.min(), b.max(), 0);
    double third = operation.apply(a.max(), b.min(), 0);
    double fourth = operation.apply(a.max(), b.max(), 0);
    return Enclosure.between(
        Math.min(Math.min(first, second), Math.min(third, fourth)),
        Math.max(Math.max(first, second), Math.max(third, fourth)));
  }

  private static Enclosure absolute(Enclosure a) {
    return a.min() >= 0 ? a : a.max() <= 0 ? a.times(-1) : Enclosure.between(0, a.magnitude());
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
    return Enclosure.between(Math.min(a.min(), b.min()), Math.min(a.max(), b.max()));
  }
}
