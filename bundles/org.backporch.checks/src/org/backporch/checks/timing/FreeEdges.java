package org.backporch.checks.timing;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;

/**
 * An edge of a free input can come at any sample, which gives a search too many paths. Often it
 * does not matter when it comes, and the proof is quick with all that it clocks left free as well.
 */
public final class FreeEdges {
  private FreeEdges() {}

  /** Empty where there is no such edge, or where a watched pulse follows from one. */
  public static Optional<Graph> cut(Graph graph, List<Node> watched) {
    List<Integer> cone = graph.cone(watched.stream().map(Node::id).toList());
    Set<Integer> free = new HashSet<>();
    for (int before = -1; before < free.size(); ) {
      before = free.size();
      cone.stream()
          .map(graph::node)
          .filter(node -> isFree(graph, node, free))
          .forEach(node -> free.add(node.id()));
    }
    List<Integer> cut =
        cone.stream()
            .filter(id -> !graph.node(id).isPulse() && isClocked(graph, graph.node(id), free))
            .toList();
    if (cut.isEmpty()
        || watched.stream().anyMatch(node -> node.isPulse() && free.contains(node.id()))) {
      return Optional.empty();
    }
    GraphEditor editor = new GraphEditor(graph);
    for (int id : cut) {
      boolean logic = graph.node(id).type().is(ChannelType.Kind.LOGIC);
      editor.replace(id, new Parts.Varying(logic ? Enclosure.EITHER : Enclosure.ANY), List.of());
    }
    return Optional.of(editor.toGraph());
  }

  private static boolean isFree(Graph graph, Node node, Set<Integer> free) {
    boolean passesOn =
        !graph.ticks(node.id())
            || node.element() instanceof Operation
            || node.element() instanceof Element.Edge;
    return FreeSignals.rangeOf(node).isPresent()
        || isClocked(graph, node, free)
        || passesOn && node.inputs().stream().anyMatch(free::contains);
  }

  private static boolean isClocked(Graph graph, Node node, Set<Integer> free) {
    return node.inputs().stream().anyMatch(id -> free.contains(id) && graph.node(id).isPulse());
  }
}
