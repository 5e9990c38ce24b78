package org.backporch.checks.rules;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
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
 * @param sent the identification signal on each input
 * @param inputs the inputs again, but without the filters of their pictures, whose tails would blur
 *     a proof
 */
record SignalParts(Graph graph, List<Node> sent, List<Node> inputs) {
  /** One of the signals, as it reaches the switch and as it is ahead of any filter. */
  private record Part(Node filtered, Node plain) {
    Part through(UnaryOperator<Node> element) {
      return new Part(element.apply(filtered), element.apply(plain));
    }
  }

  private static final int DEEPEST = 8;

  /** As a share of the strongest part. What a picture leaves in a filter is less. */
  private static final double FAINT = 1e-2;

  static SignalParts of(Subject subject, List<Node> inputs, Span period) {
    Wires wires = new Wires(FreeSignals.withBlackPicture(subject.timed(), inputs), inputs.get(0));
    List<List<Part>> sides =
        inputs.stream()
            .map(input -> partsOf(subject.timed(), wires, input, DEEPEST).toList())
            .toList();
    List<Node> parts = sides.stream().flatMap(List::stream).map(Part::filtered).toList();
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
    Set<Integer> sent =
        IntStream.range(0, parts.size())
            .filter(at -> peaks[at] > faint)
            .mapToObj(at -> parts.get(at).id())
            .collect(Collectors.toSet());
    Predicate<Part> isSent = part -> sent.contains(part.filtered.id());
    List<Node> signals =
        sides.stream()
            .map(side -> sum(wires, side.stream().filter(isSent).map(Part::filtered)))
            .toList();
    List<Node> whole =
        sides.stream()
            .map(
                side ->
                    sum(
                        wires,
                        side.stream().map(part -> isSent.test(part) ? part.filtered : part.plain)))
            .toList();
    List<Node> pictures = parts.stream().filter(part -> !sent.contains(part.id())).toList();
    return new SignalParts(FreeSignals.silenced(wires.toGraph(), pictures), signals, whole);
  }

  private static Node sum(Wires wires, Stream<Node> parts) {
    return parts.reduce(
        wires.constant(0), (sum, part) -> wires.add(Operation.ADD, part.type(), sum, part));
  }

  private static Stream<Part> partsOf(Graph graph, Wires wires, Node node, int depth) {
    IntFunction<Stream<Part>> of =
        input -> partsOf(graph, wires, graph.input(node, input), depth - 1);
    Element element = depth == 0 ? null : node.element();
    if (node.fixedValue().filter(value -> !value.isVaried() && value.isZero()).isPresent()) {
      return Stream.empty();
    } else if (element == Operation.ADD) {
      return Stream.concat(of.apply(0), of.apply(1));
    } else if (element == Operation.SUBTRACT) {
      return Stream.concat(
          of.apply(0),
          of.apply(1)
              .map(
                  part ->
                      part.through(signal -> wires.add(Operation.NEGATE, node.type(), signal))));
    } else if (element == Operation.SELECT) {
      Node condition = graph.input(node, 0);
      Node otherwise = wires.logic(Operation.NOT, condition);
      return Stream.concat(
          of.apply(1).map(part -> part.through(signal -> wires.gated(condition, signal))),
          of.apply(2).map(part -> part.through(signal -> wires.gated(otherwise, signal))));
    } else if (element instanceof Filter) {
      return of.apply(0)
          .map(part -> new Part(wires.add(element, node.type(), part.filtered), part.plain));
    }
    return Stream.of(new Part(node, node));
  }
}
