package org.backporch.operations;

import java.util.List;
import java.util.Map;
import org.backporch.circuit.Circuit;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.vectors.VectorSpec;
import org.backporch.generator.vectors.VectorWriter;
import org.backporch.operations.text.Json;
import org.backporch.runtime.Simulator;

/** The JSON that describes a set of test vectors. */
final class VectorManifest {
  private static final int VERSION = 1;

  private VectorManifest() {}

  static String of(
      Circuit circuit,
      VectorSpec spec,
      Simulator simulator,
      SimulatorSource source,
      Map<String, VectorWriter.Overflow> overflows) {
    List<Map<String, Object>> channels =
        spec.channels().stream()
            .map(
                name ->
                    Json.object(
                        "name",
                        name,
                        "role",
                        spec.stimuli().contains(name) ? "stimulus" : "response",
                        "file",
                        VectorSpec.portOf(name) + ".hex",
                        "unit",
                        circuit
                            .graph()
                            .node(circuit.channels().get(name))
                            .type()
                            .dimension()
                            .symbol(),
                        "overflows",
                        overflows.containsKey(name) ? overflows.get(name).count() : 0))
            .toList();
    return Json.text(
        Json.object(
            "version",
            VERSION,
            "system",
            circuit.name(),
            "modelHash",
            source.hash(),
            "sampleRate",
            simulator.timing().sampleRate(),
            "samples",
            simulator.position(),
            "format",
            spec.format().toString(),
            "scale",
            spec.format().step(),
            "latency",
            spec.latency(),
            "tolerance",
            spec.tolerance(),
            "channels",
            channels));
  }
}
