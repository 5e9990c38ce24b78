package org.backporch.checks.analysis;

import java.util.List;
import java.util.Map;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.language.quantity.Quantity;

/**
 * The circuit as rules see it: each {@code assume} in force, noise silent, and every scanned colour
 * an uncertain steady value from 0 to 1. It keeps the circuit's node ids.
 */
public final class Abstraction {

  private final Graph graph;
  private final Map<Integer, Integer> standIns;

  private Abstraction(Graph graph, Map<Integer, Integer> standIns) {
    this.graph = graph;
    this.standIns = standIns;
  }

  public static Abstraction of(Circuit circuit) {
    GraphEditor editor = new GraphEditor(circuit.graph()).redirect(circuit.assumptions());
    for (Node node : circuit.graph().nodes()) {
      if (node.element() instanceof Element.Scan) {
        editor.replace(node.id(), new Element.Uncertain(Quantity.ZERO, Quantity.ONE), List.of());
      } else if (node.element() instanceof Element.Noise) {
        editor.replace(node.id(), new Element.Fixed(Quantity.ZERO), List.of());
      }
    }
    return new Abstraction(editor.toGraph(), circuit.assumptions());
  }

  public Graph graph() {
    return graph;
  }

  /** The node, or what is assumed in its place. */
  public Node node(int id) {
    return graph.node(standIns.getOrDefault(id, id));
  }

  /** With a channel held at one value. */
  public Abstraction pinned(Node channel, Quantity value) {
    return new Abstraction(
        new GraphEditor(graph).replace(channel.id(), new Element.Fixed(value), List.of()).toGraph(),
        standIns);
  }
}
