package org.backporch.checks.loops;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;

/** The pulses that step a loop's states. */
final class Clocking {
  private static final int DEEPEST = 8;

  private Clocking() {}

  /** Where the loop is only arithmetic and states, and all of them take one value at one pulse. */
  static Optional<Node> onlyClock(LinearLoop loop) {
    Graph graph = loop.graph();
    List<Node> memories =
        loop.nodes().filter(node -> !(node.element() instanceof Operation)).toList();
    Node clock = graph.input(memories.get(0), 0);
    boolean together =
        memories.stream()
            .allMatch(
                node ->
                    LinearLoop.isState(node)
                        && node.inputs().size() == 2
                        && areAlike(graph, clock, graph.input(node, 0), DEEPEST));
    return together ? Optional.of(clock) : Optional.empty();
  }

  /** Whether it comes from a running clock, or an input can keep it coming. */
  static boolean plainlyGoesOn(Graph graph, Node pulse) {
    List<Integer> root = List.of(pulse.id());
    return graph.cone(root, Clocking::passesEveryPulse).stream()
            .map(graph::node)
            .anyMatch(
                node ->
                    node.element() instanceof Element.Clock clock && !clock.frequency().isZero())
        || graph.cone(root).stream()
            .anyMatch(id -> graph.node(id).element() instanceof Element.Port);
  }

  private static boolean passesEveryPulse(Node node) {
    return node.element() instanceof Element.Timer || node.element() instanceof Element.Merge;
  }

  private static boolean areAlike(Graph graph, Node a, Node b, int depth) {
    return a.id() == b.id()
        || depth > 0
            && !(a.element() instanceof Element.Uncertain)
            && a.element().equals(b.element())
            && a.inputs().size() == b.inputs().size()
            && IntStream.range(0, a.inputs().size())
                .allMatch(
                    input ->
                        areAlike(graph, graph.input(a, input), graph.input(b, input), depth - 1));
  }
}
