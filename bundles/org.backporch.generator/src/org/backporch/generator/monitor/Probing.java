package org.backporch.generator.monitor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Element;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Scanning;
import org.backporch.generator.TrialRun;
import org.backporch.language.finding.Code;
import org.backporch.runtime.monitor.MonitorSpec;
import org.backporch.runtime.monitor.Timebase;

/** Gathers the probes of one watch. It may add nodes to the circuit, but must change none. */
final class Probing {
  private final Circuit circuit;
  private final GraphEditor editor;
  private final Map<String, Integer> probes = new LinkedHashMap<>();

  Probing(Circuit circuit, GraphEditor editor) {
    this.circuit = circuit;
    this.editor = editor;
  }

  /** As it was before any watch added to it. */
  Circuit circuit() {
    return circuit;
  }

  GraphEditor editor() {
    return editor;
  }

  /** Makes a node an output of the simulator, and gives that output's name. */
  String probe(int node) {
    probes.put(TrialRun.probe(node), node);
    return TrialRun.probe(node);
  }

  Node node(Claim claim, String argument) {
    return circuit.graph().node(claim.argument(argument));
  }

  /** A node, and all that it depends on. */
  Stream<Node> cone(int node) {
    return circuit.graph().cone(List.of(node)).stream().map(circuit.graph()::node);
  }

  /** Whether a node is an input of the system, or what a scenario drives one with. */
  boolean isInput(Node node) {
    return node.element() instanceof Element.Port
        || node.fixedValue().isEmpty()
            && circuit.trial().stream().anyMatch(run -> run.driven().containsValue(node.id()));
  }

  /** In volts, seconds, hertz or turns. */
  double constant(Claim claim, String argument) {
    return Constants.valueOf(circuit.graph(), node(claim, argument))
        .orElseThrow(() -> new Unwatchable("'" + argument + "' is not a constant"))
        .nominal()
        .toDouble();
  }

  Timebase timebase(Optional<Scanning> scanning) {
    double rate = circuit.graph().sampleRate().nominal().toDouble();
    return scanning
        .map(
            raster ->
                new Timebase(
                    rate,
                    raster.lineRate().nominal().toDouble(),
                    raster.linesPerFrame().nominal().toDouble(),
                    raster.fieldsPerFrame().nominal().toDouble()))
        .orElse(new Timebase(rate, 0, 0, 0));
  }

  /** For a rule that has no meaning without lines and fields. */
  Timebase raster(Claim claim) {
    if (claim.scanning().isEmpty()) {
      throw new Unwatchable("it needs a raster");
    }
    return timebase(claim.scanning());
  }

  /** The watch on the probes made so far. */
  Watch watch(String name, Origin origin, Code code, MonitorSpec spec, double samples) {
    return new Watch(name, origin, code, probes, spec, (long) Math.ceil(samples));
  }
}
