package org.backporch.checks.assumption;

import org.backporch.circuit.Assumed;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;

/** Tries each way of deciding an assumption. */
public final class Audit {
  private final Graph graph;

  public Audit(Circuit circuit) {
    graph = circuit.graph();
  }

  public Outcome of(Assumed assumed) {
    if (assumed.channel() == assumed.standIn()) {
      return Outcome.proved("it is the same channel");
    }
    return graph.node(assumed.channel()).element() instanceof Element.Port
        ? Outcome.MONITORED
        : Outcome.LEFT_TO_SUITE;
  }
}
