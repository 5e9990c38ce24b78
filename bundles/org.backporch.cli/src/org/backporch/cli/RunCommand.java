package org.backporch.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.backporch.circuit.Circuit;
import org.backporch.generator.CompiledSimulator;
import org.backporch.generator.SimulatorSource;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.event.Pulses;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.Job;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch run}. */
@Command(name = "run", description = "Compile a system and simulate it.")
final class RunCommand implements java.util.concurrent.Callable<Integer> {
  private static final class Length {
    @Option(
        names = "--fields",
        paramLabel = "N",
        description =
            "Fields to run. By default, to the end of the inputs, or "
                + Job.DEFAULT_FIELDS
                + " on a still picture.")
    private Long fields;

    @Option(names = "--samples", paramLabel = "N", description = "Samples to run.")
    private Long samples;
  }

  private final Console console;

  @Mixin private SystemOptions system;

  @Option(
      names = "--in",
      paramLabel = "NAME=FILE",
      description =
          "Feed an input from .s16, .f32, .wav or .csv; a picture from .png, .jpg, .y4m, @bars or,"
              + " by default, @card. - is a pipe.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "NAME=FILE",
      description =
          "Write any named channel as .s16, .f32, .wav or .csv; a picture as .png or .y4m. - is a"
              + " pipe.")
  private List<String> outputs = new ArrayList<>();

  @ArgGroup private Length length;

  @Option(
      names = "--scenario",
      paramLabel = "TITLE",
      description = "Apply a scenario's drives, and report its expectations.")
  private String scenario;

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    List<Binding> sources = inputs.stream().map(Binding::parse).toList();
    List<Binding> sinks = outputs.stream().map(Binding::parse).toList();
    return system
        .circuit(console, Optional.ofNullable(scenario))
        .map(circuit -> simulate(circuit, sources, sinks))
        .orElse(Backporch.FAILED);
  }

  private int simulate(Circuit circuit, List<Binding> sources, List<Binding> sinks) {
    Map<String, Integer> wanted = new LinkedHashMap<>();
    sinks.forEach(
        sink -> wanted.put(sink.channel(), SimulatorSource.nodeOf(circuit, sink.channel())));
    Optional<TrialReport> report =
        circuit.trial().map(trial -> new TrialReport(trial, circuit.graph()));
    report.ifPresent(trial -> wanted.putAll(trial.probes()));
    if (sinks.isEmpty() && report.isEmpty()) {
      circuit.outputs().forEach(name -> wanted.put(name, SimulatorSource.nodeOf(circuit, name)));
    }
    VectorModule.load();
    Simulator simulator =
        CompiledSimulator.cached(
                SimulatorSource.of(circuit, wanted), cacheFolder().resolve("simulators"))
            .start();
    new Job(sources, sinks, samples(circuit, simulator.timing())).run(simulator, console);
    if (sinks.isEmpty() && report.isEmpty()) {
      console.note(
          "ran "
              + simulator.position()
              + " samples and wrote nothing; --out NAME=FILE saves a channel, such as one of "
              + circuit.outputs());
    }
    return report.isEmpty() || report.get().print(simulator, console.err())
        ? Backporch.CLEAN
        : Backporch.FAILED;
  }

  private OptionalLong samples(Circuit circuit, Simulator.Timing timing) {
    if (length == null) {
      return circuit.trial().stream()
          .mapToLong(
              trial ->
                  Math.max(1, Pulses.seenAt(trial.duration().toDouble() * timing.sampleRate())))
          .findFirst();
    }
    long count = length.fields != null ? length.fields : length.samples;
    if (count < 1) {
      throw new JobException(
          (length.fields != null ? "--fields" : "--samples")
              + " must be at least 1, but is "
              + count);
    }
    return OptionalLong.of(length.fields != null ? Job.samplesIn(count, timing) : count);
  }

  private static Path cacheFolder() {
    return variable("BACKPORCH_CACHE")
        .orElseGet(
            () ->
                variable("XDG_CACHE_HOME")
                    .orElse(
                        variable("HOME")
                            .orElse(Path.of(System.getProperty("user.home")))
                            .resolve(".cache"))
                    .resolve("backporch"));
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty()).map(Path::of);
  }
}
