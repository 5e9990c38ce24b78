package org.backporch.operations;

import java.util.List;
import java.util.Optional;
import org.backporch.runtime.job.JobException;

/**
 * Points at which to check a system. A point depends on its number alone, so shards agree.
 *
 * @param ranges without any, the model's tolerances are swept
 * @param draw random points, in place of a grid
 * @param scenario the title of one to run at each point
 */
public record SweepRequest(
    SystemChoice system,
    List<Range> ranges,
    Optional<Draw> draw,
    Shard shard,
    Optional<String> scenario) {
  /** The steps of a tolerance, and of a range for which the user gives none. */
  public static final int USUAL_STEPS = 5;

  /** A parameter's range. Its ends are written as in the language. */
  public record Range(String parameter, String low, String high, int steps) {
    public Range {
      if (steps < 1) {
        throw new JobException(
            "the range of " + parameter + " needs at least 1 step, but has " + steps,
            "--vary "
                + parameter
                + ": write a range as 130ns..150ns or 130ns..150ns:9, with at least 1 step");
      }
    }
  }

  /** So many points, drawn evenly from the ranges. */
  public record Draw(long points, long seed) {}

  /** Every {@code count}-th point, from the one with this number. Both count from 1. */
  public record Shard(int number, int count) {
    public static final Shard ALL = new Shard(1, 1);

    public Shard {
      if (number < 1 || number > count) {
        throw new JobException(
            "there is no shard " + number + " of " + count + "; they count from 1",
            "--shard " + number + "/" + count + ": write I/N, with I from 1 to N");
      }
    }
  }

  public SweepRequest {
    ranges = List.copyOf(ranges);
  }

  public static SweepRequest of(SystemChoice system, Range... ranges) {
    return new SweepRequest(system, List.of(ranges), Optional.empty(), Shard.ALL, Optional.empty());
  }
}
