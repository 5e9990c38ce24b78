package org.backporch.checks.timing;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Interval;

/**
 * Shows from slopes alone that more of one channel never gives more of another, at any time. It
 * follows arithmetic, limiters and states whose clocks do not depend on the first channel.
 */
public final class Monotony {
  /** Which way a channel can move when the cause rises. */
  private enum Way {
    UP,
    DOWN
  }

  private final Graph graph;
  private final Node cause;
  private final List<Node> nodes;
  private final Set<Integer> affected = new HashSet<>();
  private final Map<Integer, Enclosure> ranges = new HashMap<>();

  private Monotony(Graph wired, Node cause, Interval span, Node effect) {
    graph =
        new GraphEditor(wired)
            .replace(cause.id(), new Parts.Varying(Enclosure.of(span)), List.of())
            .toGraph();
    this.cause = graph.node(cause.id());
    List<Integer> cone = graph.cone(List.of(effect.id()));
    nodes = graph.immediateOrder(cone).stream().flatMap(List::stream).map(graph::node).toList();
    affected.add(cause.id());
    Components.of(cone, id -> graph.node(id).inputs()).stream()
        .filter(
            group ->
                group.stream()
                    .flatMap(id -> graph.node(id).inputs().stream())
                    .anyMatch(affected::contains))
        .forEachOrdered(affected::addAll);
    // A state may hold anything at first, and then only what its new values can be.
    for (int round = 0; round < 2; round++) {
      nodes.forEach(node -> ranges.put(node.id(), rangeOf(node)));
    }
  }

  /** For a cause that stays within a span. False also where it cannot tell. */
  public static boolean neverRises(Graph graph, Node cause, Interval span, Node effect) {
    return new Monotony(graph, cause, span, effect).neverRises(effect);
  }

  private boolean neverRises(Node effect) {
    // A factor that may be zero within its tolerance could stop the fall altogether.
    if (!nodes.stream()
        .allMatch(
            node ->
                isFollowed(node)
                    && node.fixedValue()
                        .filter(value -> value.isVaried() && value.enclosure().holds(0))
                        .isEmpty())) {
      return false;
    }
    List<Node> states =
        nodes.stream()
            .filter(
                node -> affected.contains(node.id()) && node.element() instanceof Element.Register)
            .toList();
    Map<Integer, Set<Way>> ways = new HashMap<>(Map.of(cause.id(), Set.of(Way.UP)));
    for (int round = 0; round <= 2 * states.size(); round++) {
      for (Node state : states) {
        ways.put(state.id(), waysOf(state.inputsRead(Element.Reading.SAMPLED), ways));
      }
    }
    return !waysOf(List.of(effect.id()), ways).contains(Way.UP);
  }

  private boolean isFollowed(Node node) {
    return node == cause
        || !affected.contains(node.id())
        || !node.type().is(ChannelType.Kind.LOGIC)
            && (node.element() instanceof Operation || node.element() instanceof Element.Register);
  }

  private Set<Way> waysOf(List<Integer> channels, Map<Integer, Set<Way>> known) {
    Set<Way> ways = EnumSet.noneOf(Way.class);
    known.forEach(
        (variable, its) -> {
          Map<Integer, Enclosure> slopes = new HashMap<>();
          nodes.forEach(
              node ->
                  slopes.put(
                      node.id(), node.id() == variable ? Enclosure.ONE : slopeOf(node, slopes)));
          for (int channel : channels) {
            if (slopes.get(channel).max() > 0) {
              ways.addAll(its);
            }
            if (slopes.get(channel).min() < 0) {
              its.forEach(way -> ways.add(way == Way.UP ? Way.DOWN : Way.UP));
            }
          }
        });
    return ways;
  }

  private Enclosure rangeOf(Node node) {
    if (node.element() instanceof Operation operation) {
      List<Enclosure> in = node.inputs().stream().map(ranges::get).toList();
      return Operations.apply(operation, in.get(0), in.get(in.size() / 2), in.get(in.size() - 1));
    } else if (node.element() instanceof Element.Register register) {
      return node.inputsRead(Element.Reading.SAMPLED).stream()
          .map(id -> ranges.getOrDefault(id, Enclosure.ANY))
          .reduce(Enclosure.of(register.initial().enclosure()), Enclosure::hull);
    }
    return node.fixedValue()
        .map(value -> Enclosure.of(value.enclosure()))
        .or(() -> FreeSignals.rangeOf(node))
        .orElse(Enclosure.ANY);
  }

  private Enclosure slopeOf(Node node, Map<Integer, Enclosure> slopes) {
    if (!(node.element() instanceof Operation operation) || !affected.contains(node.id())) {
      return Enclosure.ZERO;
    }
    int first = node.input(operation == Operation.SELECT ? 1 : 0);
    int last = node.input(node.inputs().size() - 1);
    Enclosure a = slopes.get(first);
    Enclosure b = slopes.get(last);
    return switch (operation) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.plus(b, -1);
      case NEGATE -> a.times(-1);
      case MULTIPLY -> product(a, ranges.get(last)).plus(product(b, ranges.get(first)));
      case DIVIDE ->
          Operations.apply(
              Operation.DIVIDE,
              a.plus(product(b, ranges.get(node.id())), -1),
              ranges.get(last),
              Enclosure.ZERO);
      case MIN, MAX, SELECT -> a.hull(b);
      case SQRT, EXP, LOG, FLOOR -> product(a, Enclosure.between(0, Double.MAX_VALUE));
      case ABS, POWER, SIN, ATAN2, GREATER, AT_LEAST, EQUAL, AND, OR, NOT -> Enclosure.ANY;
    };
  }

  private static Enclosure product(Enclosure a, Enclosure b) {
    return Operations.apply(Operation.MULTIPLY, a, b, Enclosure.ZERO);
  }
}
