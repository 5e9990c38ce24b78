package org.backporch.checks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;

/** Every feedback loop holds a delay or a state. */
final class LoopCheck {
  private LoopCheck() {}

  static List<Problem> check(Graph graph) {
    IntFunction<List<Integer>> needs = id -> graph.node(id).inputsRead(Element.Reading.IMMEDIATE);
    return graph.immediateOrder(graph.nodes().stream().map(Node::id).toList()).stream()
        .filter(component -> Components.isLoop(component, needs))
        .map(component -> describe(graph, oneCycle(component, needs)))
        .toList();
  }

  /** In the direction of the signal. */
  private static List<Integer> oneCycle(List<Integer> component, IntFunction<List<Integer>> needs) {
    Set<Integer> members = new HashSet<>(component);
    Set<Integer> walked = new LinkedHashSet<>();
    int at = component.get(component.size() - 1);
    while (walked.add(at)) {
      at = needs.apply(at).stream().filter(members::contains).findFirst().orElseThrow();
    }
    List<Integer> path = new ArrayList<>(walked);
    List<Integer> cycle = path.subList(path.indexOf(at), path.size());
    Collections.reverse(cycle);
    return cycle;
  }

  private static Problem describe(Graph graph, List<Integer> cycle) {
    List<Node> named =
        cycle.stream().map(graph::node).filter(node -> !node.name().isEmpty()).toList();
    Node first = named.isEmpty() ? graph.node(cycle.get(0)) : named.get(0);
    String path =
        Stream.concat(named.stream(), named.stream().limit(1))
            .map(Node::name)
            .collect(Collectors.joining(" → "));
    return Problem.of(
        Code.LOOP_WITHOUT_DELAY,
        first.origin(),
        "the loop "
            + (path.isEmpty() ? "through here" : path)
            + " has no delay; put previous(...), a delay of at least one sample, or a state in it");
  }
}
