package org.backporch.checks.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.language.quantity.Interval;

/** Ranges at which uncertain values are held, by node id. Any other takes its whole range. */
record Held(Map<Integer, Interval> values) {
  static final Held ANYWHERE = new Held(Map.of());

  /** Each value the same share of the way from its first bound to its second. */
  static Held at(List<Node> uncertain, double share) {
    Held held = ANYWHERE;
    for (Node node : uncertain) {
      held = held.with(node, share);
    }
    return held;
  }

  Interval of(Node uncertain) {
    Element.Uncertain range = (Element.Uncertain) uncertain.element();
    return values.getOrDefault(
        uncertain.id(), range.low().enclosure().hull(range.high().enclosure()));
  }

  Held with(Node uncertain, double share) {
    Element.Uncertain range = (Element.Uncertain) uncertain.element();
    return with(
        uncertain,
        Intervals.plus(
            range.low().enclosure().times(Interval.of(1 - share)),
            range.high().enclosure().times(Interval.of(share))));
  }

  Held with(Node uncertain, Interval range) {
    Map<Integer, Interval> more = new HashMap<>(values);
    more.put(uncertain.id(), range);
    return new Held(more);
  }

  List<Held> halves(Node uncertain) {
    Interval range = of(uncertain);
    double middle = Intervals.middle(range);
    return List.of(
        with(uncertain, new Interval(range.low(), middle)),
        with(uncertain, new Interval(middle, range.high())));
  }
}
