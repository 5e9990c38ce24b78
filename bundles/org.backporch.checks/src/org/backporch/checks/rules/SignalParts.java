package org.backporch.checks.rules;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.checks.timing.FreeSignals;
import org.backporch.checks.timing.Run;
import org.backporch.checks.timing.Span;
import org.backporch.checks.timing.Wires;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Filter;

/**
 * The transmit switch's inputs, split into the signals that are added or switched onto them. Those
 * that are there in a control period are identification, and the others are picture.
 *
 * @param graph with the picture black
 * @param sent the identification signals
 */
record SignalParts(Graph graph, List<Node> sent) {
  private static final int DEEPEST = 8;

  /** As a share of the strongest part. What a picture leaves in a filter is less. */
  private static final double FAINT = 1e-2;

  static SignalParts of(Subject subject, List<Node> inputs, Span period) {
    Wires wires = new Wires(FreeSignals.withBlackPicture(subject.timed(), inputs), inputs.get(0));
    List<Node> parts =
        inputs.stream().flatMap(input -> partsOf(subject.timed(), wires, input, DEEPEST)).toList();
    Graph graph = wires.toGraph();
    double[] peaks = new double[parts.size()];
    // Every value at its lowest, and then at its highest.
    for (FreeSignals.Example example :
        FreeSignals.examples(graph, subject.scanning(), parts).stream().limit(2).toList()) {
      List<DoubleSummaryStatistics> ranges =
          Run.extremes(example.graph(), subject.scanning(), parts, period);
      Arrays.setAll(
          peaks,
          at -> Math.max(peaks[at], Math.max(ranges.get(at).getMax(), -ranges.get(at).getMin())));
    }
    double faint = FAINT * Arrays.stream(peaks).max().orElse(0);
    Map<Boolean, List<Node>> sent =
        IntStream.range(0, parts.size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    at -> peaks[at] > faint, Collectors.mapping(parts::get, Collectors.toList())));
    return new SignalParts(FreeSignals.silenced(graph, sent.get(false)), sent.get(true));
  }

  private static Stream<Node> partsOf(Graph graph, Wires wires, Node node, int depth) {
    IntFunction<Stream<Node>> of =
        input -> partsOf(graph, wires, graph.input(node, input), depth - 1);
    Element element = node.element();
    if (node.fixedValue().filter(value -> !value.isVaried() && value.isZero()).isPresent()) {
      return Stream.empty();
    } else if (depth == 0) {
      return Stream.of(node);
    } else if (element == Operation.ADD || element == Operation.SUBTRACT) {
      return Stream.concat(of.apply(0), of.apply(1));
    } else if (element == Operation.SELECT) {
      Node condition = graph.input(node, 0);
      Node otherwise = wires.logic(Operation.NOT, condition);
      return Stream.concat(
          of.apply(1).map(part -> wires.gated(condition, part)),
          of.apply(2).map(part -> wires.gated(otherwise, part)));
    } else if (element instanceof Filter) {
      return of.apply(0).map(part -> wires.add(element, node.type(), part));
    }
    return Stream.of(node);
  }
}
