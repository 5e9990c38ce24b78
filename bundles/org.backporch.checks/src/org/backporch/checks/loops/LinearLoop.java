package org.backporch.checks.loops;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Origin;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;

/**
 * Nodes that all feed one another, and are all sums, gains, delays, filters or states. Loops that
 * share a node, or lie one within another, are one.
 */
public record LinearLoop(Graph graph, Set<Integer> members) {
  private static final int MOST_NAMES = 4;

  /** Leaves out plain counters and integrators, which have no gain that could be wrong. */
  public static List<LinearLoop> in(Graph graph) {
    IntFunction<List<Integer>> inputs = id -> graph.node(id).inputs();
    return Components.of(graph.nodes().stream().map(Node::id).toList(), inputs).stream()
        .filter(component -> Components.isLoop(component, inputs))
        .map(component -> new LinearLoop(graph, new TreeSet<>(component)))
        .filter(loop -> loop.nodes().allMatch(loop::isLinear))
        .filter(loop -> !loop.nodes().allMatch(loop::onlyPassesOn))
        .toList();
  }

  /** That of its first delay or state. */
  public Origin origin() {
    return nodes()
        .filter(node -> node.element() instanceof Delay || isState(node))
        .findFirst()
        .orElseThrow()
        .origin();
  }

  /** Reads as part of a sentence. */
  String label() {
    String names =
        nodes()
            .filter(node -> !node.name().isEmpty())
            .limit(MOST_NAMES)
            .map(Node::label)
            .collect(Collectors.joining(", "));
    return "the loop through " + (names.isEmpty() ? "here" : names);
  }

  Stream<Node> nodes() {
    return members.stream().map(graph::node);
  }

  boolean holds(Node node, int input) {
    return members.contains(node.input(input));
  }

  /** Which of a node's inputs come from the loop. */
  IntStream fedBack(Node node) {
    return IntStream.range(0, node.inputs().size()).filter(input -> holds(node, input));
  }

  static boolean isState(Node node) {
    return node.element() instanceof Element.Register;
  }

  static boolean hasSetting(Node node) {
    return node.element() == Operation.MULTIPLY
        || node.element() == Operation.DIVIDE
        || node.element() instanceof Element.Glide;
  }

  /** The factor, divisor or delay of a node that has one. */
  Node settingOf(Node node) {
    return graph.input(node, holds(node, 0) ? 1 : 0);
  }

  /** What a setting is worked out from. */
  Stream<Node> sourcesOf(Node setting) {
    return graph.cone(List.of(setting.id()), node -> node.element() instanceof Operation).stream()
        .map(graph::node)
        .filter(node -> !(node.element() instanceof Operation));
  }

  Stream<Node> settings() {
    return nodes().filter(LinearLoop::hasSetting).map(this::settingOf);
  }

  private boolean isLinear(Node node) {
    if (!node.type().is(ChannelType.Kind.ANALOGUE)) {
      return false;
    } else if (hasSetting(node)) {
      return fedBack(node).count() == 1 && (holds(node, 0) || node.element() == Operation.MULTIPLY);
    }
    return isSum(node) || isState(node) || node.element() instanceof Filter;
  }

  static boolean isSteady(Node node) {
    return node.element() instanceof Element.Fixed
        || node.element() instanceof Element.Uncertain
        || node.element() instanceof Element.Measured;
  }

  private static boolean isSum(Node node) {
    return node.element() == Operation.ADD
        || node.element() == Operation.SUBTRACT
        || node.element() == Operation.NEGATE;
  }

  private boolean onlyPassesOn(Node node) {
    return isState(node)
        || (isSum(node) || node.element() instanceof Delay) && fedBack(node).count() == 1;
  }
}
