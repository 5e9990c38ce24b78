package org.backporch.checks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.backporch.checks.analysis.Bounds;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Problem;
import org.backporch.circuit.design.Filter;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Carriers, clocks and filter edges lie below half the sample rate. */
final class NyquistCheck {
  private NyquistCheck() {}

  /** The stand-ins of the inputs that steer a carrier through arithmetic alone. */
  static Map<Integer, Integer> assumptionsOf(Circuit circuit) {
    Graph graph = circuit.graph();
    List<Integer> frequencies =
        graph.nodes().stream()
            .filter(node -> node.element() instanceof Element.Phase)
            .map(node -> node.input(0))
            .toList();
    return graph.cone(frequencies, node -> node.element() instanceof Operation).stream()
        .filter(id -> graph.node(id).element() instanceof Element.Port)
        .filter(circuit.assumptions()::containsKey)
        .collect(Collectors.toMap(id -> id, circuit.assumptions()::get));
  }

  static Judgement judge(Circuit circuit) {
    Graph graph = new GraphEditor(circuit.graph()).redirect(assumptionsOf(circuit)).toGraph();
    Quantity half = graph.sampleRate().over(Quantity.of(2));
    List<Problem> problems = new ArrayList<>();
    List<Quantity> frequencies = new ArrayList<>();
    for (Node node : graph.nodes()) {
      frequencyOf(graph, node)
          .ifPresent(
              frequency -> {
                frequencies.add(frequency.nominal());
                if (frequency.compareTo(half) >= 0) {
                  problems.add(tooHigh(node, frequency, half));
                }
              });
    }
    return new Judgement(
        problems,
        frequencies.stream()
            .max(Comparator.naturalOrder())
            .map(highest -> Margin.atMost("the highest frequency", highest, half))
            .stream()
            .toList(),
        Evidence.proved("each frequency at its limit, or at rest where nothing limits it"));
  }

  private static Optional<Quantity> frequencyOf(Graph graph, Node node) {
    if (node.element() instanceof Filter filter) {
      return filter.highestFrequency();
    } else if (node.element() instanceof Element.Clock clock) {
      return Optional.of(clock.frequency());
    } else if (!(node.element() instanceof Element.Phase)) {
      return Optional.empty();
    }
    // A carrier that nothing limits is judged at its rest frequency.
    return Optional.of(
        Bounds.of(graph, graph.input(node, 0))
            .magnitude()
            .orElseGet(() -> Lowering.restFrequency(graph, node).abs())
            .as(Dimension.FREQUENCY));
  }

  private static Problem tooHigh(Node node, Quantity frequency, Quantity half) {
    String kind =
        node.element() instanceof Filter ? "a filter" : node.isPulse() ? "a clock" : "a carrier";
    String name = node.name().isEmpty() ? "" : " (" + node.label() + ")";
    return Problem.of(
            Code.ABOVE_NYQUIST,
            node.origin(),
            kind
                + name
                + " reaches "
                + frequency
                + ", but half the sample rate is "
                + half
                + "; raise sampleRate above "
                + frequency.times(Quantity.of(2)))
        .withValues(frequency, half);
  }
}
