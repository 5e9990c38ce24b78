package org.backporch.operations;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.job.Job;
import org.backporch.runtime.job.JobException;

/** How long a run lasts. */
public record Length(long count, Unit unit) {
  /** What is counted. */
  public enum Unit {
    FIELDS,
    SAMPLES
  }

  public Length {
    if (count < 1) {
      String fault = unit.name().toLowerCase(Locale.ROOT) + " must be at least 1, but is " + count;
      throw new JobException("the number of " + fault, "--" + fault);
    }
  }

  public static Length fields(long count) {
    return new Length(count, Unit.FIELDS);
  }

  public static Length samples(long count) {
    return new Length(count, Unit.SAMPLES);
  }

  /** In samples: the user's length, or else the usual one. */
  static OptionalLong of(Optional<Length> given, Simulator simulator, OptionalLong usual) {
    return given
        .map(
            length ->
                length.unit == Unit.FIELDS
                    ? Job.samplesIn(length.count, simulator.timing())
                    : length.count)
        .map(OptionalLong::of)
        .orElse(usual);
  }
}
