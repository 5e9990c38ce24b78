package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.backporch.circuit.Components;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.design.Network;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * Writes channels as {@link Level}s. Sums, constant gains, delays, filters and idle clippers are
 * followed. Anything else becomes a source of its own, and is never taken for a wire.
 */
final class Levels {
  private static final int MOST_TERMS = 4096;
  private static final int NO_NODE = -1;

  /** What makes two sources the same. The node's id counts only where nothing else tells. */
  private record Likeness(
      Source.Kind kind, int node, Optional<Operation> operation, List<Level> operands) {}

  private final Graph graph;
  private final Limits limits;
  private final Function<Node, Optional<Level>> given;
  private final Function<Source, Spectrum> analysis;
  private final Set<Integer> looped = new HashSet<>();
  private final Set<Integer> entered = new HashSet<>();
  private final Map<Integer, Level> known = new HashMap<>();
  private final Map<Likeness, Source> sources = new HashMap<>();
  private final List<FilterGain> filters = new ArrayList<>();

  /**
   * @param start whether a node is where the signal comes in, so that no loop passes through it
   * @param given the level of a node that the caller follows in its own way
   */
  Levels(
      Graph graph,
      Predicate<Node> start,
      Function<Node, Optional<Level>> given,
      Function<Source, Spectrum> analysis) {
    this.graph = graph;
    this.given = node -> start.test(node) ? Optional.of(channel(node)) : given.apply(node);
    this.analysis = analysis;
    limits = new Limits(graph, Limits.Depth.IDEAL_DELAYS);
    IntFunction<List<Integer>> needs =
        id -> start.test(graph.node(id)) ? List.of() : followedInputs(graph.node(id));
    Components.of(graph.nodes().stream().map(Node::id).toList(), needs).stream()
        .filter(group -> Components.isLoop(group, needs))
        .forEach(looped::addAll);
  }

  /** What restarts a carrier, and what a measure reads, are not followed. */
  private static List<Integer> followedInputs(Node node) {
    if (node.element() instanceof Element.Measured) {
      return List.of();
    }
    return node.element() instanceof Element.Phase ? List.of(node.input(0)) : node.inputs();
  }

  Graph graph() {
    return graph;
  }

  Bounds bounds(Node node) {
    return limits.of(node);
  }

  boolean isLooped(Node node) {
    return looped.contains(node.id());
  }

  Level of(Node node) {
    if (!known.containsKey(node.id())) {
      if (!entered.add(node.id())) {
        throw new NotAnalysable("a feedback loop cannot be followed, at " + node.origin().place());
      }
      try {
        Level level = given.apply(node).orElseGet(() -> derive(node));
        known.put(node.id(), level.terms().size() > MOST_TERMS ? channel(node) : level);
      } finally {
        entered.remove(node.id());
      }
    }
    return known.get(node.id());
  }

  Level input(Node node, int index) {
    return of(graph.input(node, index));
  }

  /** The node as a source, with nothing known of how it is made. */
  Level channel(Node node) {
    return source(Source.Kind.CHANNEL, node, List.of());
  }

  Level source(Source.Kind kind, Node node, List<Level> operands) {
    return Level.of(
        Route.of(
            sources.computeIfAbsent(
                likeness(kind, node, operands),
                key -> new Source(kind, node, operands, analysis))));
  }

  /** The run has one start. Two varying delays of one length, set by one signal, do the same. */
  private Likeness likeness(Source.Kind kind, Node node, List<Level> operands) {
    if (kind == Source.Kind.GLIDED || kind == Source.Kind.SPEED) {
      Level longest = Level.of(Quantity.of(((Element.Glide) node.element()).longest()));
      List<Level> all =
          Stream.concat(Stream.of(longest, input(node, 1)), operands.stream()).toList();
      return new Likeness(kind, NO_NODE, Optional.empty(), all);
    }
    return new Likeness(
        kind, kind == Source.Kind.START ? NO_NODE : node.id(), Optional.empty(), operands);
  }

  private Level derive(Node node) {
    Element element = node.element();
    if (element instanceof Element.Fixed fixed) {
      return Level.of(fixed.value());
    } else if (element instanceof Element.Uncertain range
        && Exact.same(range.low(), range.high())) {
      return Level.of(range.low());
    } else if (element instanceof Operation operation) {
      return linear(node, operation).orElseGet(() -> function(node, operation));
    } else if (isLooped(node)) {
      return channel(node);
    } else if (element instanceof Delay delay) {
      return input(node, 0).delayed(delay.time().as(Dimension.NUMBER));
    } else if (element instanceof Filter filter) {
      return filtered(node, filter);
    } else if (element instanceof Element.Glide glide && input(node, 1).isConstant()) {
      Quantity sample = Quantity.ONE.over(graph.sampleRate());
      Bounds time =
          Bounds.only(input(node, 1).constant())
              .max(Bounds.only(sample.times(Quantity.of(Element.Glide.SHORTEST))))
              .min(Bounds.only(sample.times(Quantity.of(glide.longest()))));
      return input(node, 0).delayed(time.low().orElseThrow());
    }
    return channel(node);
  }

  private Level filtered(Node node, Filter filter) {
    FilterGain gain =
        filters.stream()
            .filter(made -> made.isFor(filter))
            .findFirst()
            .orElseGet(() -> new FilterGain(filter, graph.sampleRate()));
    if (!filters.contains(gain)) {
      filters.add(gain);
    }
    Level input = input(node, 0);
    Level moving = new Level(Quantity.ZERO, input.terms());
    if (filter instanceof Network && !Exact.isZero(input.constant())) {
      moving = moving.plus(source(Source.Kind.START, node, List.of()).times(input.constant()));
    }
    return moving
        .map(
            route ->
                Level.of(new Route(route.source(), with(route.filters(), gain), route.delay())))
        .plus(
            Exact.isZero(input.constant())
                ? Level.ZERO
                : Level.of(input.constant().times(gain.atDc())));
  }

  private List<FilterGain> with(List<FilterGain> passed, FilterGain next) {
    return Stream.concat(passed.stream(), Stream.of(next))
        .sorted(Comparator.comparingInt(filters::indexOf))
        .toList();
  }

  private Optional<Level> linear(Node node, Operation operation) {
    return switch (operation) {
      case ADD -> Optional.of(input(node, 0).plus(input(node, 1)));
      case SUBTRACT -> Optional.of(input(node, 0).minus(input(node, 1)));
      case NEGATE -> Optional.of(input(node, 0).negated());
      case MULTIPLY ->
          constant(node, 0)
              .map(gain -> Exact.isZero(gain) ? Level.ZERO : input(node, 1).times(gain))
              .or(() -> constant(node, 1).map(gain -> input(node, 0).times(gain)));
      case DIVIDE -> constant(node, 1).map(by -> input(node, 0).times(Quantity.ONE.over(by)));
      case SELECT -> constant(node, 0).map(truth -> input(node, truth.isZero() ? 2 : 1));
      case MIN, MAX -> idle(node, operation == Operation.MIN);
      default -> Optional.empty();
    };
  }

  private Optional<Quantity> constant(Node node, int index) {
    return Constants.valueOf(graph, graph.input(node, index))
        .map(value -> value.as(Dimension.NUMBER));
  }

  /** A clipper that its signal can never reach is a wire. */
  private Optional<Level> idle(Node node, boolean takesLesser) {
    for (int side = 0; side < 2; side++) {
      if (bounds(graph.input(node, side)).isAtMost(bounds(graph.input(node, 1 - side)))) {
        return Optional.of(input(node, takesLesser ? side : 1 - side));
      }
    }
    return Optional.empty();
  }

  /** A function of delayed signals is the delayed function, so their common delay is taken out. */
  private Level function(Node node, Operation operation) {
    if (isLooped(node)) {
      return channel(node);
    }
    List<Level> operands = node.inputs().stream().map(id -> of(graph.node(id))).toList();
    if (operands.stream().allMatch(Level::isConstant)) {
      return Level.of(Constants.apply(operation, operands.stream().map(Level::constant).toList()));
    }
    Quantity common =
        operands.stream()
            .flatMap(operand -> operand.earliest().stream())
            .min(Comparator.comparing(Quantity::nominal))
            .orElseThrow();
    List<Level> early =
        operands.stream().map(operand -> operand.delayed(common.negated())).toList();
    Source source =
        sources.computeIfAbsent(
            new Likeness(Source.Kind.FUNCTION, NO_NODE, Optional.of(operation), early),
            key -> new Source(key.kind, node, early, analysis));
    return Level.of(Route.of(source).delayed(common));
  }
}
