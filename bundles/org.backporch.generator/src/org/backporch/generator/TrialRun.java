package org.backporch.generator;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.TestPlan;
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
                Stream.of(
                        OptionalInt.of(expected.holds()),
                        expected.observed(),
                        expected.guard().empty())
                    .flatMapToInt(OptionalInt::stream)
                    .forEach(id -> probes.put(probe(id), id)));
    return probes;
  }

  /** Those, the system's outputs, and what it takes to feed the system's own simulator alike. */
  Map<String, Integer> outputs() {
    Map<String, Integer> outputs = probes();
    circuit.outputs().forEach(name -> outputs.put(name, circuit.channels().get(name)));
    if (isComparable()) {
      trial.driven().entrySet().stream()
          .filter(
              input -> !circuit.graph().node(input.getValue()).type().is(ChannelType.Kind.PICTURE))
          .forEach(input -> outputs.put(Bench.FEEDS + input.getKey(), input.getValue()));
    }
    return outputs;
  }

  /** Whether it has an expectation that is not switched off. */
  public boolean expectsAnything() {
    return trial.expectations().stream().anyMatch(expected -> !expected.guard().switchedOff());
  }

  /**
   * The system's own simulator has no faults in it. Agreement says nothing unless this run is
   * itself held to something.
   */
  public boolean isComparable() {
    return !trial.faulted() && !circuit.outputs().isEmpty() && expectsAnything();
  }

  public long samples() {
    return Math.max(
        1, Pulses.seenAt(trial.duration().times(circuit.graph().sampleRate()).toDouble()));
  }

  public boolean held(Trial.Expected expected, Simulator finished) {
    return finished.lastSample(probe(expected.holds())) != 0;
  }

  /**
   * Whether it has failed at one of its pulses already, so that the rest of the run cannot help.
   */
  boolean hasFailed(Trial.Expected expected, Simulator running) {
    return expected.gauge().clock().isPresent()
        && !held(expected, running)
        && expected.guard().empty().stream().anyMatch(flag -> running.lastSample(probe(flag)) == 0);
  }

  /** False where the system has only scenes as inputs, and the trial leaves them alone. */
  boolean feedsTheSystem() {
    return !TestPlan.drivesItself(circuit)
        || trial.driven().entrySet().stream()
            .anyMatch(
                input ->
                    !circuit
                        .graph()
                        .node(input.getValue())
                        .element()
                        .equals(new Element.Port(input.getKey())));
  }

  /** The expectation as a test of a suite. */
  public Suite.Outcome outcome(Trial.Expected expected, Simulator finished) {
    return expected.guard().switchedOff()
        ? switchedOff(expected)
        : new Suite.Outcome(
            trial.title(),
            expected.text(),
            failure(expected, finished),
            Optional.of(expected.origin().place()));
  }

  Suite.Outcome switchedOff(Trial.Expected expected) {
    return Suite.Outcome.skipped(
        trial.title(),
        expected.text(),
        "a constant switches it off",
        Optional.of(expected.origin().place()));
  }

  /** Why the expectation failed, if it did. */
  public Optional<String> failure(Trial.Expected expected, Simulator finished) {
    if (held(expected, finished)) {
      return Optional.empty();
    }
    return expected.guard().empty().stream()
        .mapToObj(flag -> Bench.emptiness(finished, probe(flag), expected.guard().reasons()))
        .flatMap(Optional::stream)
        .findFirst()
        .or(() -> Optional.of("it was " + observed(expected, finished).orElse("false")));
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
