package org.backporch.checks.lock;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.backporch.checks.analysis.Intervals;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Interval;

/**
 * A slow path read as one of the textbook loop filters, with its figures as ranges: one sampled
 * comparator, held and used in proportion, and then perhaps integrated or smoothed by one RC
 * network. Limiters are set aside, and listed.
 */
final class PlainLoop {
  /** A limiter that keeps a value below a bound (side 1) or above it (side -1). */
  private record Limit(Form value, Interval bound, int side) {}

  private static final int NONE = -1;
  private static final Interval MINUS_ONE = Interval.of(-1);

  private final SlowPath path;
  private final Map<Integer, Form> forms = new HashMap<>();
  private final List<Limit> limits = new ArrayList<>();
  private final int comparator;
  private final Form error;
  private int memory = NONE;
  private Form held = Form.of(Interval.of(0));
  private int holder = NONE;
  private double lag;

  /** The offset is how far the fixed part of the crystal's frequency lies above the wanted one. */
  PlainLoop(SlowPath path, Interval offset) {
    this.path = path;
    require(path.sampled().size() == 1 && path.averaged().isEmpty() && path.timed().isEmpty());
    require(path.delays().isEmpty());
    comparator = path.sampled().get(0).root().id();
    path.order().forEach(node -> forms.put(node.id(), formOf(node)));
    path.states().forEach(this::admit);
    error = forms.get(path.control()).plus(Form.of(offset));
    require(memory == NONE || path.filters().isEmpty());
  }

  static void require(boolean plain) {
    if (!plain) {
      throw new NotAnalysable(
          "ranges are followed only where a multiplier's output is sampled at an even pace, into"
              + " a proportional, proportional and integral, or RC loop filter");
    }
  }

  private Form formOf(Node node) {
    if (path.filters().stream().anyMatch(filter -> filter.id() == node.id())) {
      return smoothed(node);
    } else if (!path.isArithmetic(node)) {
      return Wiring.steady(node).map(steady -> Form.of(steady.range())).orElse(Form.of(node.id()));
    }
    Operation operation = (Operation) node.element();
    int last = node.inputs().size() - 1;
    Form a = forms.get(node.input(0));
    Form b = forms.get(node.input(Math.min(1, last)));
    Form c = forms.get(node.input(last));
    return a.isConstant() && b.isConstant() && c.isConstant()
        ? Form.of(Intervals.simulated(operation, a.constant(), b.constant(), c.constant()))
        : combined(operation, a, b);
  }

  private Form combined(Operation operation, Form a, Form b) {
    if (operation == Operation.ADD) {
      return a.plus(b);
    } else if (operation == Operation.SUBTRACT) {
      return a.plus(b.times(MINUS_ONE));
    } else if (operation == Operation.NEGATE) {
      return a.times(MINUS_ONE);
    } else if (operation == Operation.DIVIDE && b.isConstant()) {
      return a.times(b.constant().reciprocal());
    }
    require(a.isConstant() != b.isConstant());
    Form signal = a.isConstant() ? b : a;
    Interval constant = (a.isConstant() ? a : b).constant();
    if (operation == Operation.MULTIPLY) {
      return signal.times(constant);
    }
    require(operation == Operation.MIN || operation == Operation.MAX);
    limits.add(new Limit(signal, constant, operation == Operation.MIN ? 1 : -1));
    return signal;
  }

  /** An RC network stands for its gain at DC, and its time constant is kept aside. */
  private Form smoothed(Node node) {
    Element.Biquad filter = (Element.Biquad) node.element();
    double pole = -filter.a1();
    require(lag == 0 && filter.a2() == 0 && filter.b2() == 0 && filter.b0() == filter.b1());
    require(pole > 0 && pole < 1 && isInSeries(node));
    lag = -path.wiring().slowing(node) / (Math.log(pole) * path.wiring().rate());
    return forms.get(node.input(0)).times(Interval.of(2 * filter.b0() / (1 - pole)));
  }

  /** Whether the crystal is steered through this filter alone, and no state reads it. */
  private boolean isInSeries(Node filter) {
    Graph graph = path.wiring().graph();
    List<Integer> around = graph.cone(List.of(path.control()), path::isArithmetic);
    List<Integer> loaded = path.states().stream().map(state -> state.input(1)).toList();
    return path.states().stream().noneMatch(state -> around.contains(state.id()))
        && !graph.cone(loaded, path::isArithmetic).contains(filter.id());
  }

  private void admit(Node state) {
    require(state.inputs().size() == 2);
    Form next = forms.get(state.input(1));
    if (next.isMadeOf(Set.of(comparator))) {
      require(holder == NONE);
      holder = state.id();
      held = next;
    } else {
      require(memory == NONE && Intervals.isZero(next.constant()));
      require(Intervals.radius(next.factorOf(state.id()), 1) < 1e-12);
      memory = state.id();
    }
  }

  /** In hertz for each unit of the comparator's output. */
  Interval proportional() {
    Interval direct = error.with(holder, held).factorOf(comparator);
    return memory == NONE ? direct : direct.plus(inHertz(nextMemory().factorOf(comparator)));
  }

  /** The same, added up at each train. */
  Optional<Interval> integral() {
    return memory == NONE
        ? Optional.empty()
        : Optional.of(inHertz(nextMemory().with(holder, held).factorOf(comparator)));
  }

  private Form nextMemory() {
    return forms.get(path.wiring().node(memory).input(1));
  }

  private Interval inHertz(Interval ofMemory) {
    return ofMemory.times(error.factorOf(memory));
  }

  /** In seconds: the RC network's longest time constant, or zero. */
  double lag() {
    return lag;
  }

  /** In hertz: the furthest that the crystal starts from the wanted frequency. */
  double detuning() {
    Form atStart = error;
    if (memory != NONE) {
      Element.Register state = (Element.Register) path.wiring().node(memory).element();
      atStart = error.with(memory, Form.of(state.initial().enclosure()));
    }
    return atStart.constant().abs().high();
  }

  /** In hertz: the width of the range that the integrator can wind over. */
  double windUp(Reach reach) {
    Interval range = inHertz(reach.of(memory));
    return range.high() - range.low();
  }

  /** In hertz: how far past the wanted frequency the tightest limiter lets the crystal go. */
  double spare() {
    int steering = memory == NONE ? comparator : memory;
    Interval hertz = error.with(holder, held).factorOf(steering);
    Interval locked = error.constant().negated().times(hertz.reciprocal());
    double spare = Double.POSITIVE_INFINITY;
    for (Limit limit : limits) {
      Form value = limit.value.with(holder, held);
      require(value.terms().containsKey(steering));
      Interval room =
          limit
              .bound
              .plus(value.with(steering, Form.of(locked)).constant().negated())
              .times(Interval.of(limit.side));
      Interval scale = hertz.times(value.factorOf(steering).reciprocal()).abs();
      spare = Math.min(spare, room.low() * scale.low());
    }
    return spare;
  }
}
