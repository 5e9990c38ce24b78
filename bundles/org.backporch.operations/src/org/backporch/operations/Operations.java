package org.backporch.operations;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.backporch.checks.Verdict;
import org.backporch.checks.rules.Installed;
import org.backporch.report.Capture;
import org.backporch.report.Schematic;
import org.backporch.runtime.job.Console;

/**
 * All that Backporch does to a model. The command line, the workbench, the language server and the
 * Tycho build come through here.
 *
 * <p>An instance never changes, and threads may share it. Each call reads its files afresh. A call
 * throws {@link JobException} for a request or a file that it cannot use, {@link ModelRejected}
 * where errors in the model stop it, and {@code CancellationException} once it is cancelled.
 */
public final class Operations {
  private final Context context;

  /** With the user's cache of simulators, and with nobody watching. */
  public Operations() {
    this(new Context(usualCache(), Map.of(), Optional.empty(), new Observer() {}));
  }

  private Operations(Context context) {
    this.context = context;
  }

  /** The folder that {@code BACKPORCH_CACHE} names, or else one in the user's own cache. */
  public static Path usualCache() {
    Path home = variable("HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
    return variable("BACKPORCH_CACHE")
        .orElseGet(
            () -> variable("XDG_CACHE_HOME").orElse(home.resolve(".cache")).resolve("backporch"));
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty()).map(Path::of);
  }

  public Operations withCache(Path folder) {
    return new Operations(
        new Context(folder, context.unsaved(), context.pipes(), context.observer()));
  }

  /** This text stands for the file, in imports too. The file need not exist. */
  public Operations withUnsaved(Path file, String text) {
    Map<Path, String> unsaved = new LinkedHashMap<>(context.unsaved());
    unsaved.put(file, text);
    return new Operations(
        new Context(context.cache(), unsaved, context.pipes(), context.observer()));
  }

  /** For the file {@code -}. A terminal also gets a line that shows a run's progress. */
  public Operations withConsole(Console console) {
    return new Operations(
        new Context(context.cache(), context.unsaved(), Optional.of(console), context.observer()));
  }

  public Operations withObserver(Observer observer) {
    return new Operations(
        new Context(context.cache(), context.unsaved(), context.pipes(), observer));
  }

  /** Errors in the models are in the result. */
  public CheckResult check(CheckRequest request) {
    return context.perform(call -> Checking.run(request, call));
  }

  /** Simulates a system. Its files take their names only once all of them are complete. */
  public RunResult run(RunRequest request) {
    return context.perform(call -> new Running(request, call).run());
  }

  /** Checks models, and runs the suites of those without errors. */
  public TestResult test(TestRequest request) {
    return context.perform(call -> new Testing(request, call).run());
  }

  /** Checks a signal against a system's conformance section. */
  public ConformResult conform(ConformRequest request) {
    return context.perform(call -> new Conforming(request, call).run());
  }

  /** Finds out what a file's signal is, with no model, and judges it. */
  public InspectResult inspect(InspectRequest request) {
    return context.perform(call -> new Inspecting(request, call).run());
  }

  /** Decides each {@code require recovers(...)}, whatever else the system breaks. */
  public ProveResult prove(SystemChoice system) {
    return context.perform(call -> Proving.run(system, call));
  }

  /** Checks a system at many points, on all cores. */
  public SweepResult sweep(SweepRequest request) {
    return context.perform(call -> new Sweeping(request, call).run());
  }

  public GenerateResult generate(GenerateRequest request) {
    return context.perform(call -> Generating.run(request, call));
  }

  /** The installed generators, with what each writes, by name. */
  public Map<String, String> generators() {
    Map<String, String> described = new TreeMap<>();
    Generating.installed()
        .forEach((name, generator) -> described.put(name, generator.description()));
    return described;
  }

  /** The finding codes that extensions add, with their meanings. */
  public Map<String, String> contributedCodes() {
    return Installed.get().codes();
  }

  /** Writes test vectors and a Verilog testbench. */
  public VectorsResult vectors(VectorsRequest request) {
    return context.perform(call -> new Vectoring(request, call).run());
  }

  /** Makes one HTML page of a system, whatever it breaks. */
  public ReportResult report(ReportRequest request) {
    return context.perform(call -> Reporting.run(request, call));
  }

  /** The block diagram of a system, whatever it breaks. */
  public DiagramResult diagram(SystemChoice system) {
    return context.perform(
        call ->
            new DiagramResult(
                Schematic.of(Chosen.of(system.forced(), call).verdict().system()), call.guard()));
  }

  /** The run that the report's plots show, for a system that is checked already. */
  public Capture capture(Verdict system, Optional<String> channel) {
    return Reporting.capture(Capture.subjectOf(system), channel, context);
  }
}
