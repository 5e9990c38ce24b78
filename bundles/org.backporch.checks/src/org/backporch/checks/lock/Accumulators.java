package org.backporch.checks.lock;

import java.util.List;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;

/** Turns each running total, {@code previous(sum) + x}, into the filter that it is. */
final class Accumulators {
  static final Element ONE_SAMPLE = new Element.Shift(1);
  private static final Element INTEGRATOR = new Element.Biquad(1, 0, 0, -1, 0);

  private Accumulators() {}

  static Graph asFilters(Graph graph) {
    GraphEditor editor = new GraphEditor(graph);
    for (Node node : graph.nodes()) {
      for (int side = 0; side < 2 && node.element() == Operation.ADD; side++) {
        Node earlier = graph.input(node, side);
        if (ONE_SAMPLE.equals(earlier.element()) && earlier.input(0) == node.id()) {
          editor.replace(node.id(), INTEGRATOR, List.of(node.input(1 - side)));
        }
      }
    }
    return editor.toGraph();
  }
}
