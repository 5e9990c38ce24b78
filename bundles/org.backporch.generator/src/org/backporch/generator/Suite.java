package org.backporch.generator;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.TestPlan;
import org.backporch.generator.emit.SuiteWriter;
import org.backporch.generator.monitor.Watched;
import org.backporch.language.Sources;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.model.SystemBlock;
import org.backporch.runtime.bench.ToneTest;

/** A system's tests. They can be written as JUnit classes, or run here on the same simulators. */
public final class Suite {
  public static final String SAME_OUTPUTS = SuiteWriter.SAME_OUTPUTS;

  private static final String NOTHING = "has nothing to test; give it a scenario with an 'expect'";

  /**
   * One test's result.
   *
   * @param skipped why it was neither passed nor failed
   */
  public record Outcome(
      String group,
      String name,
      Optional<String> failure,
      Optional<Place> place,
      Optional<String> skipped) {
    public Outcome(String group, String name, Optional<String> failure, Optional<Place> place) {
      this(group, name, failure, place, Optional.empty());
    }

    Outcome(String group, String name, Optional<String> failure) {
      this(group, name, failure, Optional.empty());
    }

    static Outcome skipped(String group, String name, String why, Optional<Place> place) {
      return new Outcome(group, name, Optional.empty(), place, Optional.of(why));
    }

    /** Such as "3 passed, 0 failed, 1 skipped". The last part is left out where it is 0. */
    public static String summary(List<Outcome> outcomes) {
      long passed = outcomes.stream().filter(Outcome::passed).count();
      long skipped = outcomes.stream().filter(outcome -> outcome.skipped.isPresent()).count();
      return passed
          + " passed, "
          + (outcomes.size() - passed - skipped)
          + " failed"
          + (skipped == 0 ? "" : ", " + skipped + " skipped");
    }

    public boolean passed() {
      return failure.isEmpty() && skipped.isEmpty();
    }

    /** In one word. */
    public String result() {
      return failure.isPresent() ? "failed" : skipped.isPresent() ? "skipped" : "passed";
    }

    /** Why it did not pass; empty if it did. */
    public String why() {
      return failure.or(() -> skipped).orElse("");
    }
  }

  private final TestPlan plan;
  private final List<Stage> stages;
  private final SimulatorSource shipped;

  /** The shipped simulator has the system's outputs and these other channels. */
  public Suite(TestPlan plan, List<String> probes) {
    this.plan = plan;
    stages = Stage.of(plan);
    shipped =
        SimulatorSource.of(
            plan.system(),
            Stream.concat(plan.system().outputs().stream(), probes.stream()).toList());
  }

  /** The warning for a system whose suite judges nothing. */
  public static Finding nothingToTest(SystemBlock system) {
    return Finding.of(Code.NOTHING_TO_TEST, Place.of(system), system.getName() + " " + NOTHING);
  }

  public SimulatorSource shipped() {
    return shipped;
  }

  /** Whether it has no test that could fail. */
  public boolean isEmpty() {
    return plan.responses().isEmpty() && stages.stream().noneMatch(Stage::needsSimulator);
  }

  private static String suffix(int stage) {
    return "Trial" + (stage + 1);
  }

  /** Test source text by path below the test root. */
  Map<String, String> sources() {
    Map<String, String> files = new TreeMap<>();
    SuiteWriter writer = new SuiteWriter(shipped.mainClass(), TrialRun::probe);
    for (int index = 0; index < stages.size(); index++) {
      Stage stage = stages.get(index);
      if (stage.needsSimulator()) {
        SimulatorSource source = stage.source(suffix(index));
        files.putAll(source.files());
        writer.trial(suffix(index), stage.simulation(source), skipped(stage.skipped()));
      } else {
        writeSkipped(writer, suffix(index), stage.skipped());
      }
    }
    writer.responses(plan.responses());
    writeSkipped(writer, "Monitors", idleMonitors());
    writeSkipped(writer, "Predictions", idlePredictions());
    writeSkipped(writer, "NothingToTest", noTests());
    Map.Entry<String, String> file = writer.file();
    files.put(file.getKey(), file.getValue());
    return files;
  }

  private static void writeSkipped(SuiteWriter writer, String name, List<Outcome> group) {
    if (!group.isEmpty()) {
      writer.skipped(name, group.get(0).group, skipped(group));
    }
  }

  private static List<SuiteWriter.Skipped> skipped(List<Outcome> outcomes) {
    return outcomes.stream()
        .map(outcome -> new SuiteWriter.Skipped(outcome.name, outcome.why()))
        .toList();
  }

  /** Lazily, so that a caller can report as it goes, or stop at the first failure. */
  public Stream<Outcome> run(
      Function<SimulatorSource, CompiledSimulator> compiler, boolean compareOutputs) {
    // Loaded once, so that the JIT does not start afresh for each stage.
    Map<SimulatorSource, CompiledSimulator> loaded = new HashMap<>();
    Supplier<CompiledSimulator> own = () -> loaded.computeIfAbsent(shipped, compiler);
    Stream<Outcome> trials =
        IntStream.range(0, stages.size())
            .boxed()
            .flatMap(
                index ->
                    Stream.concat(
                        judged(index, compiler, Optional.of(own).filter(any -> compareOutputs))
                            .stream(),
                        stages.get(index).skipped().stream()));
    Stream<Outcome> tones =
        Stream.of(plan.responses())
            .filter(responses -> !responses.isEmpty())
            .flatMap(responses -> tones(responses, own.get()));
    return Stream.concat(
        Stream.concat(trials, tones),
        Stream.of(idleMonitors(), idlePredictions(), noTests()).flatMap(List::stream));
  }

  private List<Outcome> judged(
      int index,
      Function<SimulatorSource, CompiledSimulator> compiler,
      Optional<Supplier<CompiledSimulator>> own) {
    Stage stage = stages.get(index);
    if (!stage.needsSimulator()) {
      return List.of();
    }
    return stage.judge(
        compiler.apply(stage.source(suffix(index))).start(),
        own.filter(any -> stage.run().isComparable()).map(compiled -> compiled.get().start()));
  }

  static Stream<Outcome> tones(List<TestPlan.Response> responses, CompiledSimulator compiled) {
    return responses.stream()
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

  /** The system's monitors, where no stage can run them. */
  private List<Outcome> idleMonitors() {
    if (stages.stream().anyMatch(stage -> !stage.run().trial().faulted())) {
      return List.of();
    }
    return Stage.named(Watched.of(plan.system()).watches()).entrySet().stream()
        .map(
            watch ->
                Outcome.skipped(
                    Stage.MONITORS,
                    watch.getKey(),
                    "it needs a scenario that drives the inputs and injects no fault",
                    Optional.of(watch.getValue().origin().place())))
        .toList();
  }

  /** The model's own expectations outside its scenarios, where an input would be silent. */
  private List<Outcome> idlePredictions() {
    return plan.system().predictions().stream()
        .filter(any -> !TestPlan.drivesItself(plan.system()))
        .filter(expected -> !Sources.isLibrary(expected.statement().eResource().getURI()))
        .map(
            expected ->
                Outcome.skipped(
                    "outside the scenarios",
                    expected.text(),
                    "the system has a signal input, so only a scenario can judge it",
                    Optional.of(expected.origin().place())))
        .toList();
  }

  /** Stands in for the tests of a suite that has none at all, so that no report is blank. */
  private List<Outcome> noTests() {
    String system = plan.system().name();
    return stages.isEmpty() && plan.responses().isEmpty() && idleMonitors().isEmpty()
        ? List.of(
            Outcome.skipped(
                system, Code.NOTHING_TO_TEST.toString(), system + " " + NOTHING, Optional.empty()))
        : List.of();
  }
}
