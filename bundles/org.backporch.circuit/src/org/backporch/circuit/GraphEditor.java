package org.backporch.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.backporch.language.quantity.Quantity;

/** Makes a changed copy of a graph. Existing nodes keep their ids. */
public final class GraphEditor {
  private final Quantity sampleRate;
  private final List<Node> nodes;

  public GraphEditor(Graph graph) {
    sampleRate = graph.sampleRate();
    nodes = new ArrayList<>(graph.nodes());
  }

  public Node node(int id) {
    return nodes.get(id);
  }

  /** Adds an unnamed node that serves {@code user} and shares its origin. */
  public int add(Node user, Element element, List<Integer> inputs, ChannelType type) {
    nodes.add(new Node(nodes.size(), element, inputs, type, user.origin(), ""));
    return nodes.size() - 1;
  }

  public int addFixed(Node user, Quantity value) {
    return add(user, new Element.Fixed(value), List.of(), ChannelType.analogue(value.dimension()));
  }

  public GraphEditor replace(int id, Element element, List<Integer> inputs) {
    nodes.set(id, node(id).with(element, inputs));
    return this;
  }

  /** Makes every reader of a key read its value instead. */
  public GraphEditor redirect(Map<Integer, Integer> substitutes) {
    return redirect(substitutes, node -> true);
  }

  /** The same, for only some of the readers. */
  public GraphEditor redirect(Map<Integer, Integer> substitutes, Predicate<Node> readers) {
    nodes.replaceAll(
        node ->
            !readers.test(node)
                ? node
                : node.with(
                    node.element(),
                    node.inputs().stream().map(id -> substitutes.getOrDefault(id, id)).toList()));
    return this;
  }

  public Graph toGraph() {
    return new Graph(sampleRate, nodes);
  }
}
