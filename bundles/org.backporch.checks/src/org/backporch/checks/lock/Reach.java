package org.backporch.checks.lock;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.backporch.checks.analysis.Intervals;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Interval;

/**
 * The range that each node of a slow path cannot leave, given that a comparator's output is
 * bounded. The states' ranges are widened until no step leads out of them.
 */
final class Reach {
  private static final int WIDENINGS = 100;
  private static final double GROWTH = 1.25;

  /** In samples: a filter that remembers for longer counts as an integrator. */
  private static final int LONGEST_RESPONSE = 20_000_000;

  private final SlowPath path;
  private final Map<Integer, Interval> ranges = new HashMap<>();
  private final Map<Integer, Interval> gains = new HashMap<>();

  Reach(Course course) {
    path = course.path();
    course.all().forEach(this::include);
    path.filters().forEach(node -> gains.put(node.id(), gainsOf((Element.Biquad) node.element())));
    path.states()
        .forEach(node -> include(node, ((Element.Register) node.element()).initial().enclosure()));
    path.delays().forEach(node -> include(node, Interval.of(0)));
    List<Node> memories = Stream.concat(path.states().stream(), path.delays().stream()).toList();
    boolean growing = true;
    for (int count = 0; growing; count++) {
      path.order().forEach(this::evaluate);
      growing = false;
      for (Node state : memories) {
        growing |= widen(state, count >= WIDENINGS);
      }
    }
  }

  Interval of(int id) {
    return ranges.getOrDefault(id, Interval.ALL);
  }

  private void include(Course.Step step) {
    include(path.sampled(), step.sampled(), 1);
    include(path.averaged(), step.averaged(), step.length());
    for (int index = 0; index < step.during().length; index++) {
      include(
          path.timed().get(index),
          Interval.of(step.before()[index]).hull(Interval.of(step.during()[index])));
    }
  }

  private void include(List<FastPath> comparators, List<Course.Reading> readings, int samples) {
    for (int index = 0; index < readings.size(); index++) {
      Interval sum = readings.get(index).characteristic().range();
      include(
          comparators.get(index).root(), new Interval(sum.low() / samples, sum.high() / samples));
    }
  }

  private void include(Node node, Interval range) {
    ranges.merge(node.id(), range, Interval::hull);
  }

  /** The sums of the negative and of the positive parts of a filter's response to one sample. */
  private static Interval gainsOf(Element.Biquad filter) {
    double memory = Response.memoryOf(filter);
    if (memory > LONGEST_RESPONSE) {
      return Interval.ALL;
    }
    double first = filter.b1() - filter.a1() * filter.b0();
    double second = filter.b2() - filter.a2() * filter.b0();
    double negative = Math.min(0, filter.b0());
    double positive = Math.max(0, filter.b0());
    for (int age = 1; age < 2 * memory; age++) {
      double output = first;
      first = second - filter.a1() * output;
      second = -filter.a2() * output;
      negative += Math.min(0, output);
      positive += Math.max(0, output);
    }
    return new Interval(negative, positive);
  }

  private void evaluate(Node node) {
    Wiring.steady(node).ifPresent(steady -> ranges.put(node.id(), steady.range()));
    int last = node.inputs().size() - 1;
    if (path.isArithmetic(node)) {
      ranges.put(
          node.id(),
          Intervals.simulated(
              (Operation) node.element(),
              of(node.input(0)),
              of(node.input(Math.min(1, last))),
              of(node.input(last))));
    } else if (gains.containsKey(node.id())) {
      Interval input = of(node.input(0)).hull(Interval.of(0));
      Interval gain = gains.get(node.id());
      ranges.put(
          node.id(),
          input.times(Interval.of(gain.low())).plus(input.times(Interval.of(gain.high()))));
    }
  }

  /** Returns whether the state's range had to grow. */
  private boolean widen(Node state, boolean giveUp) {
    Interval range = of(state.id());
    Interval next =
        state.inputsRead(Element.Reading.SAMPLED, Element.Reading.STORED).stream()
            .map(this::of)
            .reduce(range, Interval::hull);
    if (next.low() >= range.low() && next.high() <= range.high()) {
      return false;
    }
    double more = giveUp ? Double.POSITIVE_INFINITY : (GROWTH - 1) * (next.high() - next.low()) / 2;
    ranges.put(
        state.id(), Double.isFinite(more) ? next.plus(Intervals.about(0, more)) : Interval.ALL);
    return true;
  }
}
