package org.backporch.runtime.job;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.event.Pulses;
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
    for (String rate : rates) {
      if (Stream.concat(inputs.stream(), outputs.stream())
          .noneMatch(binding -> rate.startsWith(binding.channel() + "="))) {
        throw new JobException(
            "--rate " + rate + ": write NAME=RATE, with the name of a channel that has a file");
      }
    }
    return new Job(
        inputs.stream().map(binding -> binding.rated(rates)).toList(),
        outputs.stream().map(binding -> binding.rated(rates)).toList(),
        samples);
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
    run(simulator, console, step, share -> {});
  }

  /**
   * {@code done} hears after each block what share is done, or 0 where the length is not known. It
   * may throw to stop the run, and then no output is written.
   */
  public void run(
      Simulator simulator,
      Console console,
      IntConsumer step,
      java.util.function.DoubleConsumer done) {
    try (Feeds feeds = new Feeds(simulator, console);
        Sinks sinks = new Sinks(simulator, console)) {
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
