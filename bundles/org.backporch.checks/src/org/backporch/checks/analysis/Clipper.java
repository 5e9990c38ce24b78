package org.backporch.checks.analysis;

import java.util.List;
import java.util.Optional;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/** A signal held between fixed limits. A limit is absent where that side is open. */
record Clipper(Level input, Bounds limits) {

  /** Where the source is the lesser or greater of a signal and a constant, or both in turn. */
  static Optional<Clipper> of(Source source) {
    if (!source.is(Operation.MIN) && !source.is(Operation.MAX)) {
      return Optional.empty();
    }
    int fixed = source.operands().get(0).isConstant() ? 0 : 1;
    if (!source.operands().get(fixed).isConstant()) {
      return Optional.empty();
    }
    Level input = source.operands().get(1 - fixed);
    Bounds limit = Bounds.only(source.operands().get(fixed).constant());
    Route first = input.terms().keySet().iterator().next();
    Clipper inner =
        (input.equals(Level.of(Route.of(first.source())))
                ? of(first.source())
                : Optional.<Clipper>empty())
            .orElse(new Clipper(input, Bounds.ANY));
    return Optional.of(
        new Clipper(
            inner.input,
            source.is(Operation.MIN) ? inner.limits.min(limit) : inner.limits.max(limit)));
  }

  /** Whether a value lies strictly between the limits, over all tolerances. */
  boolean passes(Interval value) {
    return limits.low().filter(end -> end.enclosure().high() >= value.low()).isEmpty()
        && limits.high().filter(end -> end.enclosure().low() <= value.high()).isEmpty();
  }

  Interval clipped(Interval value) {
    Interval floor =
        limits.low().map(Quantity::enclosure).orElse(Interval.of(Double.NEGATIVE_INFINITY));
    Interval ceiling =
        limits.high().map(Quantity::enclosure).orElse(Interval.of(Double.POSITIVE_INFINITY));
    return Intervals.apply(
        Operation.MIN, List.of(Intervals.apply(Operation.MAX, List.of(value, floor)), ceiling));
  }
}
