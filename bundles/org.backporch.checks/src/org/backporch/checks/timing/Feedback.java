package org.backporch.checks.timing;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;

/**
 * The loops that close at every sample, without a pulse. They are where a circuit counts samples,
 * so that it does something else at any other sample rate.
 */
public final class Feedback {
  private Feedback() {}

  /** In groups: the nodes of each loop, and each other node by itself, after what it reads. */
  static List<List<Integer>> groups(Graph graph, Collection<Integer> roots) {
    return Components.of(graph.cone(roots), id -> sameSpanInputs(graph, id));
  }

  /** What a node needs to know of a stretch of samples before it can give its own. */
  private static List<Integer> sameSpanInputs(Graph graph, int id) {
    Node node = graph.node(id);
    return graph.ticks(id) ? node.inputsRead(Element.Reading.IMMEDIATE) : node.inputs();
  }

  /** Of the nodes that the roots depend on, those in a loop of operations and filters alone. */
  public static Set<Integer> members(Graph graph, Collection<Integer> roots) {
    IntFunction<List<Integer>> inputs = id -> graph.ticks(id) ? List.of() : graph.node(id).inputs();
    return Components.of(graph.cone(roots), inputs).stream()
        .filter(group -> Components.isLoop(group, inputs))
        .flatMap(List::stream)
        .collect(Collectors.toSet());
  }

  /** Those, and the signals that are worked out from them. */
  static Set<Integer> followers(Graph graph, Collection<Integer> roots) {
    Set<Integer> all = new HashSet<>(members(graph, roots));
    for (List<Integer> group : groups(graph, roots)) {
      group.stream()
          .filter(
              id -> !graph.ticks(id) && graph.node(id).inputs().stream().anyMatch(all::contains))
          .forEach(all::add);
    }
    return all;
  }

  public static boolean isBehind(Graph graph, List<Node> roots) {
    return !members(graph, roots.stream().map(Node::id).toList()).isEmpty();
  }
}
