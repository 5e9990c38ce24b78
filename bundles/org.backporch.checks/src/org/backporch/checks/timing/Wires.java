package org.backporch.checks.timing;

import java.util.List;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Adds the logic that states a rule to a copy of a graph. */
public final class Wires {
  private final GraphEditor editor;
  private final Node user;

  /** New nodes take their place in the source from the given one. */
  public Wires(Graph graph, Node user) {
    editor = new GraphEditor(graph);
    this.user = user;
  }

  public Node add(Element element, ChannelType type, Node... inputs) {
    return editor.node(editor.add(user, element, Stream.of(inputs).map(Node::id).toList(), type));
  }

  public Node constant(Quantity value) {
    return editor.node(editor.addFixed(user, value));
  }

  public Node constant(double value) {
    return constant(Quantity.near(value, Dimension.NUMBER));
  }

  public Node logic(Operation operation, Node... inputs) {
    return add(operation, ChannelType.LOGIC, inputs);
  }

  public Node anyOf(List<Node> conditions) {
    return conditions.stream()
        .reduce((a, b) -> logic(Operation.OR, a, b))
        .orElseGet(() -> add(new Element.Fixed(Quantity.ZERO), ChannelType.LOGIC));
  }

  /** Whether a signal is further than this from zero. */
  public Node beyond(Node signal, double size) {
    return logic(Operation.GREATER, add(Operation.ABS, signal.type(), signal), constant(size));
  }

  /** The signal while the gate is on, and otherwise zero. */
  public Node gated(Node gate, Node signal) {
    return add(Operation.SELECT, signal.type(), gate, signal, constant(0));
  }

  public Graph toGraph() {
    return editor.toGraph();
  }
}
