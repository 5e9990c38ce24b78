package org.backporch.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.backporch.circuit.elaborate.Tolerance;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.Option;

/**
 * The options that choose the points of a sweep. A point depends on its number alone, so shards
 * agree.
 */
final class SweepPoints {
  private static final Pattern RANGE = Pattern.compile("(.+)\\.\\.([^:]+)(?::(\\d{1,6}))?");
  private static final Pattern SHARD = Pattern.compile("(\\d{1,6})/(\\d{1,6})");
  private static final int DEFAULT_STEPS = 5;
  private static final long MOST_POINTS = 10_000_000;

  /** Random values lie on this fine a grid, so that they can be written exactly. */
  private static final int RANDOM_STEPS = 1_000_001;

  private record Axis(String name, Quantity low, Quantity high, int steps) {
    Quantity at(long step, int among) {
      return among == 1
          ? low
          : low.plus(high.minus(low).times(Quantity.of(step)).over(Quantity.of(among - 1)));
    }
  }

  @Option(
      names = "--vary",
      paramLabel = "NAME=LOW..HIGH[:STEPS]",
      description =
          "A parameter's range; "
              + DEFAULT_STEPS
              + " steps by default. Without any, the model's tolerances are used.")
  private Map<String, String> ranges = new LinkedHashMap<>();

  @Option(
      names = "--random",
      paramLabel = "N",
      description = "N points drawn evenly from the ranges, in place of a grid.")
  private Long random;

  @Option(names = "--seed", description = "For --random.")
  private long seed = 1;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Only every N-th point, from the I-th; I counts from 1.")
  private String shard = "1/1";

  private final List<Axis> axes = new ArrayList<>();

  /** The reader gives a parameter's value for text, as {@code --set} would. */
  void prepare(Map<String, Tolerance> tolerances, BiFunction<String, String, Quantity> reader) {
    if (ranges.isEmpty()) {
      tolerances.forEach(
          (name, range) -> axes.add(new Axis(name, range.low(), range.high(), DEFAULT_STEPS)));
    }
    ranges.forEach(
        (name, text) -> {
          Matcher range = RANGE.matcher(text);
          if (!range.matches() || range.group(3) != null && Integer.parseInt(range.group(3)) < 1) {
            throw new JobException(
                "--vary "
                    + name
                    + "="
                    + text
                    + ": write a range as 130ns..150ns or 130ns..150ns:9");
          }
          axes.add(
              new Axis(
                  name,
                  reader.apply(name, range.group(1)),
                  reader.apply(name, range.group(2)),
                  range.group(3) == null ? DEFAULT_STEPS : Integer.parseInt(range.group(3))));
        });
    if (axes.isEmpty()) {
      throw new JobException("nothing to vary: give --vary, or tolerances in the model");
    }
  }

  /** Whether the ranges are the model's own. */
  boolean followTolerances() {
    return ranges.isEmpty();
  }

  List<String> names() {
    return axes.stream().map(Axis::name).toList();
  }

  /** This shard's point numbers, from 0. */
  List<Long> numbers() {
    Matcher part = SHARD.matcher(shard);
    if (!part.matches()
        || Long.parseLong(part.group(1)) < 1
        || Long.parseLong(part.group(1)) > Long.parseLong(part.group(2))) {
      throw new JobException("--shard " + shard + ": write I/N, with I from 1 to N");
    }
    double count =
        random != null ? random : axes.stream().mapToDouble(Axis::steps).reduce(1, (a, b) -> a * b);
    if (count < 1 || count > MOST_POINTS) {
      throw new JobException("a sweep has 1 to " + MOST_POINTS + " points, not " + (long) count);
    }
    return Stream.iterate(
            Long.parseLong(part.group(1)) - 1,
            number -> number < count,
            number -> number + Long.parseLong(part.group(2)))
        .toList();
  }

  /** On a grid, the first parameter changes fastest. */
  Map<String, Quantity> point(long number) {
    SplittableRandom draws =
        new SplittableRandom(new SplittableRandom(seed).nextLong() + number).split();
    Map<String, Quantity> point = new LinkedHashMap<>();
    long rest = number;
    for (Axis axis : axes) {
      point.put(
          axis.name,
          random != null
              ? axis.at(draws.nextInt(RANDOM_STEPS), RANDOM_STEPS)
              : axis.at(rest % axis.steps, axis.steps));
      rest /= axis.steps;
    }
    return point;
  }
}
