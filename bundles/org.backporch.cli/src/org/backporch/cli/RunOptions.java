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
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options that say what feeds a run and how long it lasts. */
final class RunOptions {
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

  @Option(
      names = "--in",
      paramLabel = "NAME=FILE",
      description =
          "Feed a signal from .s16, .f32, .wav, .csv, @noise, @step or @impulse; a picture from"
              + " .png, .jpg, .y4m, @bars or, by default, @card. - is a pipe.")
  private List<String> inputs = new ArrayList<>();

  @ArgGroup private Length length;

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

  OptionalLong samples(Circuit circuit, Simulator.Timing timing) {
    if (length == null) {
      return circuit.trial().stream()
          .mapToLong(trial -> TrialRun.of(circuit).samples())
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
}
