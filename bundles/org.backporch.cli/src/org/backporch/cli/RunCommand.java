package org.backporch.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.backporch.checks.Verdict;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Trial;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.TrialRun;
import org.backporch.generator.monitor.Watched;
import org.backporch.language.finding.Severity;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch run}. */
@Command(name = "run", description = "Compile a system and simulate it.")
final class RunCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;

  @Mixin private SystemOptions system;

  @Mixin private RunOptions run;

  @Option(
      names = "--out",
      paramLabel = "NAME=FILE",
      description =
          "Write any named channel as .s16, .u8, .u16, .f32, .wav, .csv or .tbc; a picture as .png"
              + " or .y4m. - is a pipe.")
  private List<String> outputs = new ArrayList<>();

  @Option(
      names = "--monitor",
      description = "Measure the invariants and assumptions on the way, and fail if one is broken.")
  private boolean monitor;

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    List<Binding> sinks = outputs.stream().map(Binding::parse).toList();
    if (run.scenario().isPresent() || monitor) {
      return system
          .circuit(console, run.scenario())
          .map(circuit -> tryOut(circuit, sinks))
          .orElse(Backporch.FAILED);
    }
    RunCache cache =
        Simulators.runCache(
            Stream.concat(
                    system.request().stream(), sinks.stream().map(sink -> List.of(sink.channel())))
                .toList());
    return cache
        .get()
        .or(() -> system.verdict(console, false).map(verdict -> generate(verdict, sinks, cache)))
        .map(source -> simulate(source, sinks))
        .orElse(Backporch.FAILED);
  }

  /** A model with something to say is checked at every run, so that it says it. */
  private SimulatorSource generate(Verdict verdict, List<Binding> sinks, RunCache cache) {
    Circuit circuit = verdict.circuit().orElseThrow();
    SimulatorSource source =
        SimulatorSource.of(
            circuit,
            sinks.isEmpty() ? circuit.outputs() : sinks.stream().map(Binding::channel).toList());
    if (verdict.findings().stream().allMatch(finding -> finding.severity() == Severity.INFO)) {
      cache.put(system.file(), verdict.system().eResource(), source);
    }
    return source;
  }

  private int simulate(SimulatorSource source, List<Binding> sinks) {
    Simulator simulator = Simulators.compile(source).start();
    run.job(sinks, simulator).run(simulator, console);
    if (sinks.isEmpty()) {
      console.note(
          "ran "
              + simulator.position()
              + " samples and wrote nothing; --out NAME=FILE saves a channel, such as one of "
              + Stream.concat(
                      simulator.outputs().keySet().stream(), simulator.screens().keySet().stream())
                  .toList());
    }
    return Backporch.CLEAN;
  }

  /** Expectations and monitors need the circuit itself, so the cache of sources is no help. */
  private int tryOut(Circuit circuit, List<Binding> sinks) {
    Optional<TrialRun> trial = circuit.trial().map(any -> TrialRun.of(circuit));
    Watched watched = monitor ? Watched.of(circuit) : new Watched(circuit, List.of());
    Map<String, Integer> wanted = new LinkedHashMap<>();
    sinks.forEach(
        sink -> wanted.put(sink.channel(), SimulatorSource.nodeOf(circuit, sink.channel())));
    trial.map(TrialRun::probes).ifPresent(wanted::putAll);
    wanted.putAll(watched.probes());
    Simulator simulator = Simulators.compile(SimulatorSource.of(watched.circuit(), wanted)).start();
    MonitoredRun monitors = new MonitoredRun(simulator, watched.watches());
    run.job(circuit, run.inputs(circuit), sinks, simulator, OptionalLong.empty())
        .run(simulator, console, monitors::advance);
    int status = trial.map(tried -> report(tried, simulator)).orElse(Backporch.CLEAN);
    if (monitor && watched.watches().isEmpty()) {
      console.note(circuit.name() + " has no invariant or assumption that a monitor can measure");
    }
    return monitors.report(console) ? status : Backporch.FAILED;
  }

  private int report(TrialRun trial, Simulator finished) {
    int status = Backporch.CLEAN;
    for (Trial.Expected expected : trial.trial().expectations()) {
      Optional<String> failure = trial.failure(expected, finished);
      if (expected.guard().switchedOff()) {
        console.err().println("skipped: " + expected.text());
      } else if (failure.isPresent()) {
        console.err().println("failed: " + expected.text() + "; " + failure.get());
        status = Backporch.FAILED;
      } else {
        String observed =
            trial.observed(expected, finished).map(value -> "; it was " + value).orElse("");
        console.err().println("passed: " + expected.text() + observed);
      }
    }
    return status;
  }
}
