package org.backporch.generator;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.TestPlan;
import org.backporch.generator.emit.SuiteWriter;
import org.backporch.language.finding.Place;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.bench.Bench;
import org.backporch.runtime.bench.ToneTest;

/** A system's tests. They can be written as JUnit classes, or run here on the same simulators. */
public final class Suite {
  public static final String SAME_OUTPUTS = "the system's own simulator gives the same outputs";

  /** One test's result. */
  public record Outcome(
      String group, String name, Optional<String> failure, Optional<Place> place) {
    Outcome(String group, String name, Optional<String> failure) {
      this(group, name, failure, Optional.empty());
    }
  }

  private final TestPlan plan;
  private final SimulatorSource shipped;

  /** The shipped simulator has the system's outputs and these other channels. */
  public Suite(TestPlan plan, List<String> probes) {
    this.plan = plan;
    shipped =
        SimulatorSource.of(
            plan.system(),
            Stream.concat(plan.system().outputs().stream(), probes.stream()).toList());
  }

  public SimulatorSource shipped() {
    return shipped;
  }

  private static String suffix(int trial) {
    return "Trial" + (trial + 1);
  }

  /** Test source text by path below the test root. */
  Map<String, String> sources() {
    Map<String, String> files = new TreeMap<>();
    SuiteWriter writer = new SuiteWriter(shipped.mainClass());
    for (int index = 0; index < plan.trials().size(); index++) {
      TrialRun run = TrialRun.of(plan.trials().get(index));
      SimulatorSource source = run.source(suffix(index));
      files.putAll(source.files());
      writer.trial(suffix(index), source.mainClass(), run);
    }
    writer.responses(plan.responses());
    writer.file().ifPresent(file -> files.put(file.getKey(), file.getValue()));
    return files;
  }

  /** Lazily, so that a caller can report as it goes, or stop at the first failure. */
  public Stream<Outcome> run(
      java.util.function.Function<SimulatorSource, CompiledSimulator> compiler,
      boolean compareOutputs) {
    Stream<Outcome> trials =
        IntStream.range(0, plan.trials().size())
            .boxed()
            .flatMap(
                index -> {
                  TrialRun run = TrialRun.of(plan.trials().get(index));
                  CompiledSimulator compiled = compiler.apply(run.source(suffix(index)));
                  Simulator finished = compiled.start();
                  boolean compared = compareOutputs && run.isComparable();
                  Optional<String> difference =
                      compared
                          ? Bench.difference(
                              finished, compiler.apply(shipped).start(), run.samples())
                          : Optional.empty();
                  Bench.run(finished, run.samples());
                  Stream<Outcome> expectations =
                      run.trial().expectations().stream()
                          .map(
                              expected ->
                                  new Outcome(
                                      run.trial().title(),
                                      expected.text(),
                                      run.held(expected, finished)
                                          ? Optional.empty()
                                          : Optional.of(
                                              run.observed(expected, finished)
                                                  .map(value -> "it was " + value)
                                                  .orElse("it was false")),
                                      Optional.of(expected.origin().place())));
                  return Stream.concat(
                      expectations,
                      compared
                          ? Stream.of(new Outcome(run.trial().title(), SAME_OUTPUTS, difference))
                          : Stream.empty());
                });
    return Stream.concat(
        trials,
        Stream.of(plan.responses())
            .filter(responses -> !responses.isEmpty())
            .flatMap(responses -> tones(compiler.apply(shipped))));
  }

  private Stream<Outcome> tones(CompiledSimulator compiled) {
    return plan.responses().stream()
        .map(
            tone ->
                new Outcome(
                    SuiteWriter.RESPONSES,
                    SuiteWriter.nameOf(tone),
                    ToneTest.failure(
                        compiled.start(),
                        tone.input(),
                        tone.output(),
                        tone.frequency().toDouble(),
                        tone.gain().toDouble(),
                        tone.phase().toDouble())));
  }

  /**
   * Whether any trial without faults gives other outputs than another simulator of the same system.
   */
  boolean differsFrom(CompiledSimulator other) {
    return plan.trials().stream()
        .map(TrialRun::of)
        .filter(TrialRun::isComparable)
        .anyMatch(
            run ->
                Bench.difference(
                        CompiledSimulator.of(run.source("").forShortRun()).start(),
                        other.start(),
                        run.samples())
                    .isPresent());
  }
}
