package org.backporch.runtime.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.event.Pulses;
import org.backporch.runtime.io.Database;
import org.backporch.runtime.io.FileOption;
import org.backporch.runtime.kernel.VectorSupport;

/**
 * One run of a simulator on files.
 *
 * @param samples how long to run; without it, to the end of the inputs
 */
public record Job(List<Binding> inputs, List<Binding> outputs, OptionalLong samples) {
  /** Enough for a receiver to lock, identify the colours and draw a frame. */
  public static final int DEFAULT_FIELDS = 8;

  /** The samples in a number of fields. */
  public static long samplesIn(long fields, Simulator.Timing timing) {
    if (timing.fieldRate() == 0) {
      String cause = "the system has no raster, and so no fields; give the length";
      throw new JobException(cause + " in samples", cause + " with --samples");
    }
    return Pulses.seenAt(fields * timing.sampleRate() / timing.fieldRate());
  }

  /** With files' sample rates, each given as {@code NAME=RATE}. */
  public Job withRates(List<String> rates) {
    return with(FileOption.RATE, rates);
  }

  /** With options for some files, each value given as {@code NAME=VALUE}. */
  public Job with(Map<FileOption, List<String>> options) {
    Job job = this;
    for (FileOption option : FileOption.values()) {
      job = job.with(option, options.getOrDefault(option, List.of()));
    }
    return job;
  }

  private Job with(FileOption option, List<String> values) {
    boolean forInputs = option != FileOption.BITS && option != FileOption.ROWS;
    boolean forOutputs = !forInputs || option == FileOption.RATE;
    for (String value : values) {
      if (Stream.concat(
              inputs.stream().filter(any -> forInputs), outputs.stream().filter(any -> forOutputs))
          .noneMatch(binding -> value.startsWith(binding.channel() + "="))) {
        String owner = forInputs && forOutputs ? "a channel" : forInputs ? "an input" : "an output";
        throw new JobException(
            option.flag()
                + " "
                + value
                + ": write NAME="
                + option
                + ", with the name of "
                + owner
                + " that has a file");
      }
    }
    return new Job(
        forInputs ? applied(inputs, option, values) : inputs,
        forOutputs ? applied(outputs, option, values) : outputs,
        samples);
  }

  private static List<Binding> applied(
      List<Binding> bindings, FileOption option, List<String> values) {
    List<Binding> changed = new ArrayList<>(bindings);
    for (String value : values) {
      changed.replaceAll(
          binding ->
              value.startsWith(binding.channel() + "=")
                  ? binding.with(option, value.substring(binding.channel().length() + 1))
                  : binding);
    }
    return List.copyOf(changed);
  }

  /** Outputs take their names only once all of them are complete. Notes go to the console. */
  public void run(Simulator simulator, Console console) {
    run(simulator, console, simulator::advance);
  }

  /**
   * With the caller's own step for each block, which must advance the simulator by the count it is
   * given.
   */
  public void run(Simulator simulator, Console console, IntConsumer step) {
    run(simulator, new Host(console, new OutputGuard(), Database.NONE), step, share -> {});
  }

  /**
   * As part of some larger work. {@code done} hears after each block what share is done, or 0 where
   * the length is not known. It may throw to stop the run, and then no output is written.
   */
  public void run(
      Simulator simulator, Host host, IntConsumer step, java.util.function.DoubleConsumer done) {
    Console console = host.console();
    try (Feeds feeds = new Feeds(simulator, host);
        Sinks sinks = new Sinks(simulator, host)) {
      feeds.open(inputs);
      sinks.open(outputs);
      long limit =
          samples.orElseGet(
              () ->
                  feeds.haveEnd() ? Long.MAX_VALUE : samplesIn(DEFAULT_FIELDS, simulator.timing()));
      long expected = Math.min(limit, feeds.expectedSamples());
      VectorSupport.expect(expected);
      Progress progress = new Progress(console, simulator, expected);
      try {
        stream(
            simulator,
            feeds,
            limit,
            step.andThen(sinks::drain)
                .andThen(count -> progress.update())
                .andThen(
                    count -> done.accept(Math.min(1, simulator.position() / (double) expected))));
      } finally {
        progress.erase();
      }
      if (samples.isPresent() && simulator.position() < limit) {
        console.note(
            "the input ended after "
                + simulator.position()
                + " of the "
                + limit
                + " samples asked for");
      }
      sinks.commit();
    }
  }

  private void stream(Simulator simulator, Feeds feeds, long limit, IntConsumer step) {
    while (simulator.position() < limit) {
      long end = samples.isPresent() ? limit : Math.min(limit, feeds.filmEnd());
      int count =
          feeds.fill((int) Math.max(0, Math.min(Simulator.BLOCK, end - simulator.position())));
      if (count == 0) {
        return;
      }
      step.accept(count);
    }
  }
}
