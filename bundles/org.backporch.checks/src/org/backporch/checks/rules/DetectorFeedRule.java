package org.backporch.checks.rules;

import java.util.List;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;

/**
 * A detector's signal has not passed a gain that a closed loop sets, which would hide what it must
 * measure.
 */
final class DetectorFeedRule implements Rule {
  @Override
  public List<Problem> check(Subject subject) {
    Graph graph = subject.wired();
    // Timing is not signal, so the search stops at whatever ticks.
    return graph
        .cone(List.of(subject.claim().argument("signal")), node -> !graph.ticks(node.id()))
        .stream()
        .map(graph::node)
        .filter(node -> isControlledGain(graph, node))
        .limit(1)
        .map(
            node ->
                subject.problem(
                    Code.DETECTOR_BEHIND_CONTROL,
                    "this detector is fed from behind the gain at "
                        + node.origin().place()
                        + ", whose loop has already levelled the burst; feed it from ahead of"
                        + " that"))
        .toList();
  }

  private static boolean isControlledGain(Graph graph, Node node) {
    if (node.element() != Operation.MULTIPLY && node.element() != Operation.DIVIDE
        || graph.ticks(node.id())) {
      return false;
    }
    return node.inputs().stream()
            .allMatch(input -> Constants.valueOf(graph, graph.node(input)).isEmpty())
        && graph.cone(node.inputs()).contains(node.id());
  }
}
