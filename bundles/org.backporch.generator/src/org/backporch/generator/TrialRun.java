package org.backporch.generator;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Trial;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.bench.Bench;
import org.backporch.runtime.event.Pulses;

/** One trial of a suite: its simulator, and how to read its expectations from the last sample. */
public record TrialRun(Circuit circuit, Trial trial) {

  public static TrialRun of(Circuit circuit) {
    return new TrialRun(circuit, circuit.trial().orElseThrow());
  }

  /** An output's name that no channel can bear. */
  public static String probe(int node) {
    return "#" + node;
  }

  /** The outputs that the expectations need. */
  public Map<String, Integer> probes() {
    Map<String, Integer> probes = new LinkedHashMap<>();
    trial
        .expectations()
        .forEach(
            expected ->
                IntStream.concat(IntStream.of(expected.holds()), expected.observed().stream())
                    .forEach(id -> probes.put(probe(id), id)));
    return probes;
  }

  /** Those, and what it takes to compare this run with the system's own simulator. */
  SimulatorSource source(String suffix) {
    Map<String, Integer> outputs = probes();
    if (isComparable()) {
      circuit.outputs().forEach(name -> outputs.put(name, circuit.channels().get(name)));
      trial.driven().entrySet().stream()
          .filter(
              input -> !circuit.graph().node(input.getValue()).type().is(ChannelType.Kind.PICTURE))
          .forEach(input -> outputs.put(Bench.FEEDS + input.getKey(), input.getValue()));
    }
    return SimulatorSource.variant(circuit, outputs, suffix);
  }

  /** The system's own simulator has no faults in it. */
  public boolean isComparable() {
    return !trial.faulted() && !circuit.outputs().isEmpty();
  }

  public long samples() {
    return Math.max(
        1, Pulses.seenAt(trial.duration().times(circuit.graph().sampleRate()).toDouble()));
  }

  public boolean held(Trial.Expected expected, Simulator finished) {
    return finished.lastSample(probe(expected.holds())) != 0;
  }

  /** The left side of the comparison, where the expectation is one. */
  public Optional<String> observed(Trial.Expected expected, Simulator finished) {
    return expected.observed().stream()
        .mapToObj(
            id -> {
              float value = finished.lastSample(probe(id));
              ChannelType type = circuit.graph().node(id).type();
              if (type.is(ChannelType.Kind.LOGIC)) {
                return String.valueOf(value != 0);
              }
              return Float.isFinite(value)
                  ? Quantity.near(value, type.dimension()).toString(6)
                  : String.valueOf(value);
            })
        .findFirst();
  }
}
