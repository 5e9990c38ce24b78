package org.backporch.language.quantity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;

/**
 * How a quantity depends on parameters that have tolerances: an exact weighted sum of atoms.
 * Keeping sums exact lets a parameter cancel against itself, which interval arithmetic alone cannot
 * see.
 */
record Formula(BigFraction constant, Map<Formula.Atom, BigFraction> terms, Trace trace, int size) {
  /** Beyond this many atoms in all, a formula is given up, and with it the proof. */
  static final int LARGEST = 2_000;

  /** The parts that are not linear. */
  enum Kind {
    PARAMETER,
    PRODUCT,
    SQUARE,
    RECIPROCAL,
    ABS,
    SQRT,
    SIN,
    EXP,
    LOG
  }

  /** A parameter by name, or a function of formulas. */
  record Atom(Kind kind, String name, List<Formula> operands) {
    Interval over(Map<String, Interval> box) {
      Interval first = operands.isEmpty() ? box.get(name) : operands.get(0).over(box);
      return switch (kind) {
        case PARAMETER -> first;
        case PRODUCT -> first.times(operands.get(1).over(box));
        case SQUARE -> first.square();
        case RECIPROCAL -> first.reciprocal();
        case ABS -> first.abs();
        case SQRT ->
            operands.get(0).isSumOfSquares()
                ? new Interval(Math.max(0, first.low()), first.high()).sqrt()
                : first.sqrt();
        case SIN -> first.sin();
        case EXP -> first.exp();
        case LOG -> first.log();
      };
    }
  }

  static Formula constant(BigFraction value, Trace trace) {
    return new Formula(value, Map.of(), trace, 0);
  }

  static Formula of(Kind kind, String name, List<Formula> operands, Trace trace) {
    return new Formula(
        BigFraction.ZERO,
        Map.of(new Atom(kind, name, operands), BigFraction.ONE),
        trace,
        1 + operands.stream().mapToInt(Formula::size).sum());
  }

  Formula apply(Kind kind) {
    return of(kind, "", List.of(this), trace);
  }

  Formula plus(Formula other) {
    Map<Atom, BigFraction> sum = new HashMap<>(terms);
    other.terms.forEach((atom, weight) -> sum.merge(atom, weight, BigFraction::add));
    sum.values().removeIf(weight -> weight.signum() == 0);
    int atoms =
        sum.keySet().stream()
            .mapToInt(atom -> 1 + atom.operands.stream().mapToInt(Formula::size).sum())
            .sum();
    return new Formula(constant.add(other.constant), sum, trace, atoms);
  }

  Formula times(Formula other) {
    if (other.terms.isEmpty()) {
      Map<Atom, BigFraction> scaled =
          new HashMap<>(other.constant.signum() == 0 ? Map.of() : terms);
      scaled.replaceAll((atom, weight) -> weight.multiply(other.constant));
      return new Formula(constant.multiply(other.constant), scaled, trace, size);
    } else if (terms.isEmpty()) {
      return other.times(this);
    }
    return equals(other) ? apply(Kind.SQUARE) : of(Kind.PRODUCT, "", List.of(this, other), trace);
  }

  private boolean isSumOfSquares() {
    return constant.signum() >= 0
        && terms.entrySet().stream()
            .allMatch(term -> term.getKey().kind == Kind.SQUARE && term.getValue().signum() > 0);
  }

  Interval over(Map<String, Interval> box) {
    Interval sum = enclosing(constant);
    for (Map.Entry<Atom, BigFraction> term : terms.entrySet()) {
      sum = sum.plus(enclosing(term.getValue()).times(term.getKey().over(box)));
    }
    return sum;
  }

  private static Interval enclosing(BigFraction exact) {
    double value = new Quantity(exact, Dimension.NUMBER).toDouble();
    return Interval.around(value, value);
  }
}
