package org.backporch.checks.timing;

import java.util.List;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.design.Network;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** A circuit whose filters show their final value at once, for rules about plateaus. */
public final class Settled {
  private Settled() {}

  /**
   * Networks that block or integrate DC have no such value, and stay. Delays become whole samples.
   */
  public static Graph of(Graph graph) {
    GraphEditor editor = new GraphEditor(graph);
    for (Node node : graph.nodes()) {
      if (node.element() instanceof Delay delay) {
        Quantity samples =
            Quantity.of(Math.max(1, Math.round(delay.samples().nominal().toDouble())));
        editor.replace(
            node.id(), new Delay(samples.over(graph.sampleRate()), samples), node.inputs());
      } else if (node.element() instanceof Filter filter
          && Double.isFinite(filter.dcGain())
          && (filter.dcGain() != 0 || !(filter instanceof Network))) {
        int gain = editor.addFixed(node, Quantity.near(filter.dcGain(), Dimension.NUMBER));
        editor.replace(node.id(), Operation.MULTIPLY, List.of(node.input(0), gain));
      }
    }
    return editor.toGraph();
  }
}
