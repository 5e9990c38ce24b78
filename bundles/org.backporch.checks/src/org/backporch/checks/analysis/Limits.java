package org.backporch.checks.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.WholeNumbers;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/** Works out the {@link Bounds} of a graph's channels, and keeps them. */
final class Limits {
  /** Ends that take more digits than this are rounded outwards. */
  private static final int MOST_BITS = 512;

  /** Noise is made from 32 random bits, which keeps it within this many standard deviations. */
  private static final Quantity LOUDEST_NOISE = Quantity.of(7);

  private static final Bounds LOGIC = Bounds.between(Quantity.ZERO, Quantity.ONE);
  private static final Bounds SINE = Bounds.between(Quantity.of(-1), Quantity.ONE);

  /** How far back a channel is followed. */
  enum Depth {
    /** Through arithmetic and limiters. */
    ARITHMETIC,
    /** Through delays, filters and states too. */
    MEMORY,
    /** The same, but a delay between samples does not ring. */
    IDEAL_DELAYS
  }

  private final Graph graph;
  private final boolean throughMemory;
  private final boolean idealDelays;
  private final Map<Integer, Bounds> known = new HashMap<>();

  Limits(Graph graph, Depth depth) {
    this.graph = graph;
    throughMemory = depth != Depth.ARITHMETIC;
    idealDelays = depth == Depth.IDEAL_DELAYS;
  }

  Bounds of(Node root) {
    Predicate<Node> open = node -> !known.containsKey(node.id()) && readsInputs(node);
    for (List<Integer> group :
        Components.of(
            graph.cone(List.of(root.id()), open),
            id -> open.test(graph.node(id)) ? graph.node(id).inputs() : List.of())) {
      if (!known.containsKey(group.get(0))) {
        settle(group);
      }
    }
    return known.get(root.id());
  }

  /** A loop starts without limits. Each pass is sound, and the second spreads what a clamp gave. */
  private void settle(List<Integer> group) {
    List<Integer> order = graph.immediateOrder(group).stream().flatMap(List::stream).toList();
    for (int pass = 0; pass < Math.min(2, group.size()); pass++) {
      order.forEach(id -> known.put(id, shortened(derive(graph.node(id), group.size() > 1))));
    }
  }

  private boolean readsInputs(Node node) {
    Element element = node.element();
    return !node.type().is(ChannelType.Kind.LOGIC)
        && (element instanceof Operation && element != Operation.SIN && element != Operation.ATAN2
            || throughMemory && (element instanceof Filter || element instanceof Element.Register));
  }

  private static Bounds shortened(Bounds bounds) {
    if (Stream.of(bounds.low(), bounds.high())
        .flatMap(Optional::stream)
        .allMatch(end -> end.bits() <= MOST_BITS)) {
      return bounds;
    }
    Interval range = bounds.enclosure();
    return Bounds.of(Interval.around(range.low(), range.high()));
  }

  private Bounds input(Node node, int index) {
    return known.getOrDefault(node.input(index), Bounds.ANY);
  }

  private Bounds derive(Node node, boolean looping) {
    Element element = node.element();
    if (element instanceof Element.Fixed fixed) {
      return Bounds.only(fixed.value());
    } else if (node.type().is(ChannelType.Kind.LOGIC)) {
      return LOGIC;
    } else if (element instanceof Element.Uncertain range) {
      return Bounds.between(range.low(), range.high());
    } else if (element instanceof Operation operation) {
      return apply(node, operation);
    } else if (!throughMemory) {
      return Bounds.ANY;
    } else if (element instanceof Element.Noise) {
      return SINE.times(LOUDEST_NOISE);
    } else if (element instanceof Filter filter) {
      return filtered(filter, input(node, 0).or(Bounds.ZERO), looping);
    } else if (element instanceof Element.Register register) {
      Bounds stored = Bounds.only(register.initial());
      for (int value = 1; value < node.inputs().size(); value += 2) {
        // A pulse in the very first sample reads a signal as zero.
        stored = stored.or(input(node, value));
        stored = graph.ticks(node.input(value)) ? stored : stored.or(Bounds.ZERO);
      }
      return stored;
    }
    return Bounds.ANY;
  }

  /** The worst input is at its top under each positive weight, and at its bottom under the rest. */
  private Bounds filtered(Filter filter, Bounds input, boolean looping) {
    if (filter instanceof Delay delay
        && (idealDelays || !delay.samples().isVaried() && delay.samples().isWhole())) {
      return input;
    } else if (!input.isClosed() || filter instanceof Delay && looping) {
      // In a loop a delay is interpolated otherwise.
      return Bounds.ANY;
    }
    FilterGain gain = new FilterGain(filter, graph.sampleRate());
    return gain.undershoot()
        .map(under -> input.times(gain.atDc().plus(under)).plus(input.times(under.negated())))
        .orElse(Bounds.ANY);
  }

  private Bounds apply(Node node, Operation operation) {
    Bounds a = input(node, 0);
    Bounds b = input(node, node.inputs().size() - 1);
    return switch (operation) {
      case ADD -> a.plus(b);
      case SUBTRACT -> remainder(node).orElseGet(() -> a.plus(b.negated()));
      case NEGATE -> a.negated();
      case MIN -> a.min(b);
      case MAX -> a.max(b);
      case MULTIPLY -> node.input(0) == node.input(1) ? square(a.abs()) : a.times(b);
      case DIVIDE -> a.times(b.reciprocal());
      case SELECT -> selected(a, input(node, 1), b);
      case SIN -> SINE;
      case ATAN2 -> throughMemory ? SINE.times(Exact.HALF) : Bounds.ANY;
      case ABS -> a.abs();
      default -> curved(operation, a, b);
    };
  }

  private static Bounds square(Bounds size) {
    return new Bounds(
        size.low().map(end -> end.times(end)), size.high().map(end -> end.times(end)));
  }

  private static Bounds selected(Bounds condition, Bounds first, Bounds second) {
    Interval truth = condition.enclosure();
    return truth.low() > 0 ? first : truth.high() <= 0 ? second : first.or(second);
  }

  private static Bounds curved(Operation operation, Bounds a, Bounds b) {
    return Bounds.of(Intervals.apply(operation, List.of(a.enclosure(), b.enclosure())));
  }

  /** The form x - d * floor(x / d), which lies between zero and d whatever x is. */
  private Optional<Bounds> remainder(Node difference) {
    Node multiple = graph.input(difference, 1);
    if (multiple.element() != Operation.MULTIPLY
        || graph.input(multiple, 1).element() != Operation.FLOOR) {
      return Optional.empty();
    }
    Node quotient = graph.input(graph.input(multiple, 1), 0);
    if (quotient.element() != Operation.DIVIDE || quotient.input(0) != difference.input(0)) {
      return Optional.empty();
    }
    Optional<Quantity> divisor = graph.input(quotient, 1).fixedValue();
    return graph
        .input(multiple, 0)
        .fixedValue()
        .filter(factor -> divisor.isPresent() && Exact.same(factor, divisor.get()))
        .map(
            factor ->
                Bounds.between(
                    Quantity.ZERO,
                    isCount(difference, factor)
                        ? factor.minus(Quantity.ONE.as(factor.dimension()))
                        : factor));
  }

  private boolean isCount(Node remainder, Quantity divisor) {
    return WholeNumbers.isWhole(divisor)
        && divisor.signum() > 0
        && WholeNumbers.holdsOnly(graph, remainder);
  }
}
