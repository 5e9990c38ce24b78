package org.backporch.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Trial;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.TrialRun;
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

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    List<Binding> sinks = outputs.stream().map(Binding::parse).toList();
    return system
        .circuit(console, run.scenario())
        .map(circuit -> simulate(circuit, sinks))
        .orElse(Backporch.FAILED);
  }

  private int simulate(Circuit circuit, List<Binding> sinks) {
    Map<String, Integer> wanted = new LinkedHashMap<>();
    sinks.forEach(
        sink -> wanted.put(sink.channel(), SimulatorSource.nodeOf(circuit, sink.channel())));
    Optional<TrialRun> trial = circuit.trial().map(any -> TrialRun.of(circuit));
    trial.ifPresent(expected -> wanted.putAll(expected.probes()));
    boolean aimless = sinks.isEmpty() && trial.isEmpty();
    if (aimless) {
      circuit.outputs().forEach(name -> wanted.put(name, SimulatorSource.nodeOf(circuit, name)));
    }
    Simulator simulator = Simulators.compile(SimulatorSource.of(circuit, wanted)).start();
    run.job(circuit, run.inputs(circuit), sinks, simulator, OptionalLong.empty())
        .run(simulator, console);
    if (aimless) {
      console.note(
          "ran "
              + simulator.position()
              + " samples and wrote nothing; --out NAME=FILE saves a channel, such as one of "
              + circuit.outputs());
    }
    return trial.map(expected -> report(expected, simulator)).orElse(Backporch.CLEAN);
  }

  private int report(TrialRun trial, Simulator finished) {
    int status = Backporch.CLEAN;
    for (Trial.Expected expected : trial.trial().expectations()) {
      boolean held = trial.held(expected, finished);
      console
          .err()
          .println(
              (held ? "passed: " : "failed: ")
                  + expected.text()
                  + trial
                      .observed(expected, finished)
                      .map(value -> "; it was " + value)
                      .orElse(""));
      status = held ? status : Backporch.FAILED;
    }
    return status;
  }
}
