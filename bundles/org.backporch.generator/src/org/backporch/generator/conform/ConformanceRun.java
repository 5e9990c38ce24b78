package org.backporch.generator.conform;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Trial;
import org.backporch.generator.CompiledSimulator;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.TrialRun;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Expectation;
import org.backporch.runtime.Simulator;

/** Runs a conformance section, and tallies each of its expectations at each of its pulses. */
public final class ConformanceRun {
  private static final String FIELD = "field";
  private static final String LINE = "line";

  /** With the signal, they are kept for a vectorscope. */
  private static final List<String> COLOURS = List.of("redDifference", "blueDifference");

  /** The last lines up to this one are drawn whether or not anything fails. */
  private static final int SAMPLE_LINE = 150;

  private final Circuit circuit;
  private final String signal;
  private final Simulator simulator;
  private final List<Tally> tallies;
  private final Map<float[], List<Tally>> byClock = new LinkedHashMap<>();
  private final Excerpts excerpts;
  private boolean sampled;
  private long lineStart;
  private float lastLine;
  private int lastCount;

  /** {@code signal} names the channel that is drawn. */
  public ConformanceRun(
      Circuit circuit, String signal, Function<SimulatorSource, CompiledSimulator> compiler) {
    this.circuit = circuit;
    this.signal = signal;
    List<Trial.Expected> expectations = circuit.trial().orElseThrow().expectations();
    Map<String, Integer> probes = new LinkedHashMap<>();
    Stream.concat(Stream.of(signal, FIELD, LINE), COLOURS.stream())
        .filter(circuit.channels()::containsKey)
        .forEach(name -> probes.put(name, SimulatorSource.nodeOf(circuit, name)));
    expectations.stream()
        .flatMapToInt(expected -> Tally.probesOf(expected, circuit.graph()))
        .forEach(id -> probes.put(TrialRun.probe(id), id));
    simulator =
        compiler
            .apply(SimulatorSource.variant(circuit, probes, "Conformance").forShortRun())
            .start();
    tallies =
        expectations.stream()
            .map(expected -> new Tally(expected, circuit.graph(), simulator))
            .toList();
    tallies.forEach(
        tally ->
            tally
                .expected()
                .gauge()
                .clock()
                .ifPresent(
                    clock ->
                        byClock
                            .computeIfAbsent(
                                simulator.outputs().get(TrialRun.probe(clock)),
                                key -> new ArrayList<>())
                            .add(tally)));
    excerpts =
        new Excerpts(
            circuit,
            Stream.concat(Stream.of(signal), COLOURS.stream())
                .map(simulator.outputs()::get)
                .filter(Objects::nonNull)
                .toList());
  }

  public Simulator simulator() {
    return simulator;
  }

  /** Runs one block, whose inputs must be in place. */
  public void advance(int count) {
    if (lastCount > 0) {
      lineStart = lineStartBefore(lastCount - 1);
      lastLine = lineAt(lastCount - 1);
    }
    simulator.advance(count);
    lastCount = count;
    excerpts.add(count);
    if (!sampled && lineAt(count - 1) >= SAMPLE_LINE && lastLine > 0 && lastLine < SAMPLE_LINE) {
      sample();
    }
    byClock.forEach(
        (pulses, clocked) -> {
          for (int i = 0; i < count; i++) {
            if (pulses[i] != 0) {
              take(clocked, i);
            }
          }
        });
  }

  /** After the last block: judges the expectations that have no clock. */
  public void finish() {
    take(
        tallies.stream().filter(tally -> tally.expected().gauge().clock().isEmpty()).toList(),
        lastCount - 1);
    tallies.forEach(tally -> tally.finish(spot(lastCount - 1)));
    if (!sampled) {
      sample();
    }
    excerpts.finish();
  }

  private void sample() {
    sampled = true;
    keep(this, "", lastCount - 1);
  }

  private void take(List<Tally> due, int i) {
    double seconds = (simulator.position() - lastCount + i) / simulator.timing().sampleRate();
    for (Tally tally : due) {
      if (tally.take(i, seconds, this::spot)) {
        keep(tally, tally.expected().code() + ": ", i);
      }
    }
  }

  private void keep(Object key, String prefix, int i) {
    excerpts.keep(
        key,
        new Excerpts.Moment(
            prefix + signal + " up to " + spot(i),
            simulator.position() - lastCount + i,
            lineStartBefore(i)));
  }

  private float lineAt(int i) {
    float[] lines = simulator.outputs().get(LINE);
    return lines == null ? 0 : lines[i];
  }

  private long lineStartBefore(int i) {
    float[] lines = simulator.outputs().get(LINE);
    int start = lines == null ? 0 : i;
    while (start > 0 && lines[start - 1] == lines[i]) {
      start--;
    }
    return start == 0 && lineAt(0) == lastLine
        ? lineStart
        : simulator.position() - lastCount + start;
  }

  private Measurement.Spot spot(int i) {
    Function<String, Optional<Long>> numbered =
        name -> Optional.ofNullable(simulator.outputs().get(name)).map(buffer -> (long) buffer[i]);
    return new Measurement.Spot(
        Quantity.of(simulator.position() - lastCount + i).over(circuit.graph().sampleRate()),
        numbered.apply(FIELD),
        numbered.apply(LINE));
  }

  public List<Measurement> measurements() {
    Map<Expectation, Long> uses =
        tallies.stream()
            .collect(
                Collectors.groupingBy(
                    tally -> tally.expected().statement(), Collectors.counting()));
    return tallies.stream()
        .map(tally -> tally.result(uses.get(tally.expected().statement()) > 1))
        .toList();
  }

  /** In the order of {@link #measurements}. */
  public List<Detail> details() {
    List<Measurement> all = measurements();
    return IntStream.range(0, all.size())
        .mapToObj(
            index -> tallies.get(index).detail(all.get(index), excerpts.around(tallies.get(index))))
        .toList();
  }

  /** Some lines of the picture, with their colour differences where the section has those. */
  public Optional<Surroundings> usualLines() {
    return excerpts.around(this);
  }

  /** The departures, and then {@link #omissions}. */
  public List<Finding> findings() {
    List<Measurement> all = measurements();
    return Stream.concat(
            all.stream().flatMap(each -> each.finding().stream()), omissionsAmong(all).stream())
        .toList();
  }

  /** One finding for all that was never measured, so that silence cannot pass for conformance. */
  public Optional<Finding> omissions() {
    return omissionsAmong(measurements());
  }

  private static Optional<Finding> omissionsAmong(List<Measurement> all) {
    boolean none = all.stream().allMatch(each -> each.count() == 0);
    // What the model switches off is no omission, unless nothing else is left.
    List<Measurement> missed =
        all.stream()
            .filter(each -> each.count() == 0 && (none || !each.expected().guard().switchedOff()))
            .toList();
    return missed.stream()
        .findFirst()
        .map(
            first ->
                Finding.of(
                        Code.NOT_MEASURED,
                        first.expected().origin().place(),
                        "the signal gave no occasion to measure "
                            + missed.stream()
                                .map(
                                    each ->
                                        Objects.requireNonNullElse(
                                            each.expected().statement().getCode(), each.subject()))
                                .distinct()
                                .collect(Collectors.joining(", ")))
                    .withSeverity(none ? Severity.ERROR : Severity.WARNING));
  }

  public List<Excerpt> excerpts() {
    return excerpts.all();
  }
}
