package org.backporch.checks;

import java.util.List;
import java.util.Optional;
import org.backporch.checks.analysis.Bounds;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.circuit.design.Filter;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Carriers, clocks and filter edges lie below half the sample rate. */
final class NyquistCheck {
  private final Graph graph;
  private final List<Bounds> bounds;

  private NyquistCheck(Graph graph) {
    this.graph = graph;
    bounds = Bounds.of(graph);
  }

  static List<Problem> check(Graph graph) {
    NyquistCheck check = new NyquistCheck(graph);
    return graph.nodes().stream()
        .flatMap(
            node ->
                check.frequencyOf(node).flatMap(frequency -> check.judge(node, frequency)).stream())
        .toList();
  }

  private Optional<Quantity> frequencyOf(Node node) {
    if (node.element() instanceof Filter filter) {
      return filter.highestFrequency();
    } else if (node.element() instanceof Element.Clock clock) {
      return Optional.of(clock.frequency());
    } else if (!(node.element() instanceof Element.Phase)) {
      return Optional.empty();
    }
    double limited = bounds.get(node.input(0)).magnitude();
    // A carrier that nothing limits is judged at its rest frequency.
    return Optional.of(
        Double.isFinite(limited)
            ? Quantity.near(limited, Dimension.FREQUENCY)
            : Lowering.restFrequency(graph, node).abs());
  }

  private Optional<Problem> judge(Node node, Quantity frequency) {
    Quantity half = graph.sampleRate().over(Quantity.of(2));
    String kind =
        node.element() instanceof Filter ? "a filter" : node.isPulse() ? "a clock" : "a carrier";
    String name = node.name().isEmpty() ? "" : " (" + node.label() + ")";
    return Optional.of(frequency)
        .filter(value -> value.compareTo(half) >= 0)
        .map(
            value ->
                Problem.of(
                        Code.ABOVE_NYQUIST,
                        node.origin(),
                        kind
                            + name
                            + " reaches "
                            + value
                            + ", but half the sample rate is "
                            + half
                            + "; raise sampleRate above "
                            + value.times(Quantity.of(2)))
                    .withValues(value, half));
  }
}
