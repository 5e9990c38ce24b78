package org.backporch.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.generator.TrialRun;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Job;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what feeds a run and how long it lasts. */
final class RunOptions {

  @Option(
      names = "--in",
      paramLabel = "NAME=FILE",
      description =
          "Feed a signal from .s16, .u8, .u16, .f32, .wav, .csv, .tbc, @noise, @step or @impulse; a"
              + " picture from .png, .jpg, .y4m, @bars or, by default, @card. - is a pipe, and u8:-"
              + " gives its format.")
  private List<String> inputs = new ArrayList<>();

  @Mixin private FileOptions files;

  @Option(
      names = "--scenario",
      paramLabel = "TITLE",
      description = "Apply a scenario's drives and faults.")
  private String scenario;

  Optional<String> scenario() {
    return Optional.ofNullable(scenario);
  }

  /** In a scenario, a scene that is given nothing shows colour bars, as it does in the suite. */
  List<Binding> inputs(Circuit circuit) {
    List<Binding> given = new ArrayList<>(inputs.stream().map(Binding::parse).toList());
    circuit
        .inputs()
        .forEach(
            (name, input) -> {
              if (scenario != null
                  && input.type().is(ChannelType.Kind.PICTURE)
                  && given.stream().noneMatch(binding -> binding.channel().equals(name))) {
                given.add(new Binding(name, "@bars"));
              }
            });
    return given;
  }

  /** Where there is no scenario. */
  Job job(List<Binding> sinks, Simulator simulator) {
    return files.job(
        inputs.stream().map(Binding::parse).toList(),
        sinks,
        simulator.timing(),
        OptionalLong.empty());
  }

  /** Without a length from the user or from a scenario, it is {@code otherwise}. */
  Job job(
      Circuit circuit,
      List<Binding> sources,
      List<Binding> sinks,
      Simulator simulator,
      OptionalLong otherwise) {
    return files.job(
        sources,
        sinks,
        simulator.timing(),
        circuit.trial().isPresent() ? OptionalLong.of(TrialRun.of(circuit).samples()) : otherwise);
  }
}
