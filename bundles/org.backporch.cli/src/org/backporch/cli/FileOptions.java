package org.backporch.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.backporch.operations.Length;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Job;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options that say how long a run lasts, and at what rates its files are sampled. */
final class FileOptions {
  private static final class Count {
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
      names = "--rate",
      paramLabel = "NAME=RATE",
      description =
          "The sample rate of a channel's file, such as 13.5MHz, where that is not the model's.")
  private List<String> rates = new ArrayList<>();

  @ArgGroup private Count count;

  /** The bindings, each with the rate of its file. */
  Job rated(List<String> inputs, List<String> outputs) {
    return new Job(parsed(inputs), parsed(outputs), OptionalLong.empty()).withRates(rates);
  }

  private static List<Binding> parsed(List<String> bindings) {
    return bindings.stream().map(Binding::parse).toList();
  }

  Optional<Length> length() {
    return Optional.ofNullable(count)
        .map(
            given ->
                given.fields != null ? Length.fields(given.fields) : Length.samples(given.samples));
  }
}
