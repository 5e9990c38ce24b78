package org.backporch.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.checks.analysis.Abstraction;
import org.backporch.checks.analysis.FrequencyResponse;
import org.backporch.checks.analysis.LinearPath;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Graph;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.jfree.chart.axis.NumberAxis;

/**
 * The gain of a system's linear paths: end to end, through its transversal networks, or else of its
 * named filters.
 */
public final class ResponsePlot {
  private static final int POINTS = 800;
  private static final int MOST_CURVES = 5;
  private static final int FLOOR_DECIBELS = -60;

  private record Route(String name, int from, int to) {}

  private ResponsePlot() {}

  public static Optional<Figure> of(Circuit circuit) {
    Map<String, double[][]> curves =
        curves(circuit.graph(), Stream.concat(endToEnd(circuit), networks(circuit)));
    Abstraction assumed = Abstraction.of(circuit);
    if (curves.isEmpty()) {
      curves = curves(assumed.graph(), networks(circuit));
    }
    if (curves.isEmpty()) {
      curves = curves(circuit.graph(), filters(circuit));
    }
    if (curves.isEmpty()) {
      return Optional.empty();
    }
    NumberAxis gain = Charts.axis("Gain (dB)");
    gain.setRange(
        FLOOR_DECIBELS,
        5
            + curves.values().stream()
                .flatMapToDouble(curve -> Arrays.stream(curve[1]))
                .filter(Double::isFinite)
                .reduce(0, Math::max));
    return Optional.of(
        Charts.figure(
            "Frequency response", Charts.plot(Charts.axis("Frequency (MHz)"), gain, curves), true));
  }

  private static Stream<Route> endToEnd(Circuit circuit) {
    return circuit.inputs().entrySet().stream()
        .filter(input -> input.getValue().type().is(ChannelType.Kind.ANALOGUE))
        .flatMap(
            input ->
                circuit.outputs().stream()
                    .filter(
                        output ->
                            Probes.nodeOf(circuit, output).type().is(ChannelType.Kind.ANALOGUE))
                    .map(
                        output ->
                            new Route(
                                input.getKey() + " → " + output,
                                input.getValue().id(),
                                circuit.channels().get(output))));
  }

  private static Stream<Route> networks(Circuit circuit) {
    return circuit.claims().stream()
        .filter(claim -> claim.rule().equals("symmetricTaps"))
        .map(
            claim ->
                new Route(
                    circuit.graph().node(claim.argument("shaped")).label().replace("'", ""),
                    claim.argument("video"),
                    claim.argument("shaped")));
  }

  private static Stream<Route> filters(Circuit circuit) {
    return circuit.graph().nodes().stream()
        .filter(
            node ->
                node.element() instanceof Filter
                    && !(node.element() instanceof Delay)
                    && !node.name().isEmpty())
        .sorted(Comparator.comparing(node -> Probes.depth(node.name())))
        .map(node -> new Route(node.name(), node.input(0), node.id()));
  }

  private static Map<String, double[][]> curves(Graph graph, Stream<Route> routes) {
    Map<String, double[][]> curves = new LinkedHashMap<>();
    double step = graph.sampleRate().toDouble() / 2 / POINTS;
    for (Iterator<Route> next = routes.iterator();
        next.hasNext() && curves.size() < MOST_CURVES; ) {
      Route route = next.next();
      try {
        FrequencyResponse response =
            new FrequencyResponse(
                new LinearPath(graph, graph.node(route.from()), graph.node(route.to())));
        double[][] curve =
            Charts.curve(
                POINTS,
                point -> (point + 1) * step / Charts.MEGA,
                point -> Charts.decibels(response.gain((point + 1) * step)));
        if (curves.values().stream().noneMatch(shown -> Arrays.equals(shown[1], curve[1]))) {
          curves.put(route.name(), curve);
        }
      } catch (NotAnalysable notLinear) {
        // It has no frequency response to draw.
      }
    }
    return curves;
  }
}
