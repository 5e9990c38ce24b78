package org.backporch.checks.lock;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.backporch.checks.analysis.Intervals;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Interval;

/** A constant plus multiples of some nodes' values, each figure known to within a range. */
record Form(Interval constant, Map<Integer, Interval> terms) {
  private static final Interval ZERO = Interval.of(0);

  static Form of(Interval constant) {
    return new Form(constant, Map.of());
  }

  static Form of(int id) {
    return new Form(ZERO, Map.of(id, Interval.of(1)));
  }

  boolean isConstant() {
    return terms.isEmpty();
  }

  /** Whether it is a sum of multiples of these nodes, and nothing else. */
  boolean isMadeOf(Set<Integer> ids) {
    return Intervals.isZero(constant) && ids.containsAll(terms.keySet());
  }

  Interval factorOf(int id) {
    return terms.getOrDefault(id, ZERO);
  }

  Form plus(Form other) {
    Map<Integer, Interval> sum = new HashMap<>(terms);
    other.terms.forEach((id, factor) -> sum.merge(id, factor, Interval::plus));
    return new Form(Intervals.simulated(Operation.ADD, constant, other.constant, ZERO), sum);
  }

  Form times(Interval factor) {
    Map<Integer, Interval> scaled = new HashMap<>();
    if (!Intervals.isZero(factor)) {
      terms.forEach((id, own) -> scaled.put(id, own.times(factor)));
    }
    return new Form(Intervals.simulated(Operation.MULTIPLY, constant, factor, ZERO), scaled);
  }

  /** With another form in place of one node. */
  Form with(int id, Form other) {
    Map<Integer, Interval> rest = new HashMap<>(terms);
    rest.remove(id);
    return new Form(constant, rest).plus(other.times(factorOf(id)));
  }
}
