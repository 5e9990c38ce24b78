package org.backporch.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Job;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options that say how long a run lasts, and at what rates its files are sampled. */
final class FileOptions {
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
      names = "--rate",
      paramLabel = "NAME=RATE",
      description =
          "The sample rate of a channel's file, such as 13.5MHz, where that is not the model's.")
  private List<String> rates = new ArrayList<>();

  @ArgGroup private Length length;

  /** {@code otherwise} is the length where the user gives none. */
  Job job(
      List<Binding> inputs,
      List<Binding> outputs,
      Simulator.Timing timing,
      OptionalLong otherwise) {
    return new Job(inputs, outputs, length == null ? otherwise : OptionalLong.of(samples(timing)))
        .withRates(rates);
  }

  private long samples(Simulator.Timing timing) {
    long count = length.fields != null ? length.fields : length.samples;
    if (count < 1) {
      throw new JobException(
          (length.fields != null ? "--fields" : "--samples")
              + " must be at least 1, but is "
              + count);
    }
    return length.fields != null ? Job.samplesIn(count, timing) : count;
  }
}
