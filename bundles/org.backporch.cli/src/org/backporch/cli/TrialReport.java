package org.backporch.cli;

import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Trial;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.Simulator;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Reads a scenario's expectations from the last sample of a run. */
final class TrialReport {
  private final Trial trial;
  private final Graph graph;

  TrialReport(Trial trial, Graph graph) {
    this.trial = trial;
    this.graph = graph;
  }

  /** The outputs that the simulator must have, under names that no channel can bear. */
  Map<String, Integer> probes() {
    Map<String, Integer> probes = new LinkedHashMap<>();
    for (Trial.Expected expected : trial.expectations()) {
      IntStream.concat(IntStream.of(expected.holds()), expected.observed().stream())
          .forEach(id -> probes.put(probe(id), id));
    }
    return probes;
  }

  private static String probe(int id) {
    return "#" + id;
  }

  /** Returns whether all held. */
  boolean print(Simulator simulator, PrintStream out) {
    boolean allHeld = true;
    for (Trial.Expected expected : trial.expectations()) {
      boolean held = simulator.lastSample(probe(expected.holds())) != 0;
      String observed =
          expected.observed().stream()
              .mapToObj(
                  id -> "; it was " + text(simulator.lastSample(probe(id)), graph.node(id).type()))
              .collect(Collectors.joining());
      out.println(
          expected.origin().place()
              + ": "
              + (held ? "passed: " : "failed: ")
              + NodeModelUtils.getTokenText(NodeModelUtils.getNode(expected.origin().element()))
              + observed);
      allHeld &= held;
    }
    return allHeld;
  }

  private static String text(float value, ChannelType type) {
    if (type.is(ChannelType.Kind.LOGIC)) {
      return String.valueOf(value != 0);
    }
    return Float.isFinite(value)
        ? Quantity.near(value, type.dimension()).toString(5)
        : String.valueOf(value);
  }
}
