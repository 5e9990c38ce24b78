package org.backporch.checks.assumption;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;

/**
 * Finds the states that {@code recovers} starts in any value. Its proof leans on the assumptions in
 * all of those, so it is not enough that they are true after an orderly start.
 */
final class Upsets {
  private Upsets() {}

  static Set<Integer> of(Circuit circuit) {
    Graph graph = circuit.graph();
    Set<Integer> held =
        circuit.claims().stream()
            .filter(
                claim -> claim.rule().equals("recovers") && claim.arguments().containsKey("held"))
            .map(claim -> claim.argument("held"))
            .collect(Collectors.toSet());
    Set<Integer> reached = new HashSet<>(held);
    List<Integer> all = graph.nodes().stream().map(Node::id).toList();
    for (List<Integer> group :
        Components.of(held.isEmpty() ? List.of() : all, id -> graph.node(id).inputs())) {
      if (group.stream()
          .flatMap(id -> graph.node(id).inputs().stream())
          .anyMatch(reached::contains)) {
        reached.addAll(group);
      }
    }
    reached.removeIf(id -> !(graph.node(id).element() instanceof Element.Register));
    return reached;
  }
}
