package org.backporch.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backporch.operations.SweepRequest;
import org.backporch.operations.SystemChoice;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.Option;

/** The options that choose the points of a sweep. */
final class SweepOptions {
  private static final Pattern RANGE = Pattern.compile("(.+)\\.\\.([^:]+)(?::(\\d{1,6}))?");
  private static final Pattern SHARD = Pattern.compile("(\\d{1,6})/(\\d{1,6})");

  @Option(
      names = "--vary",
      paramLabel = "NAME=LOW..HIGH[:STEPS]",
      description =
          "A parameter's range; "
              + SweepRequest.USUAL_STEPS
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

  SweepRequest request(SystemChoice system, Optional<String> scenario) {
    Matcher part = SHARD.matcher(shard);
    if (!part.matches()) {
      throw new JobException("--shard " + shard + ": write I/N, with I from 1 to N");
    }
    return new SweepRequest(
        system,
        ranges.entrySet().stream().map(range -> rangeOf(range.getKey(), range.getValue())).toList(),
        Optional.ofNullable(random).map(points -> new SweepRequest.Draw(points, seed)),
        new SweepRequest.Shard(Integer.parseInt(part.group(1)), Integer.parseInt(part.group(2))),
        scenario);
  }

  private static SweepRequest.Range rangeOf(String name, String text) {
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      throw new JobException(
          "--vary " + name + "=" + text + ": write a range as 130ns..150ns or 130ns..150ns:9");
    }
    int steps =
        range.group(3) == null ? SweepRequest.USUAL_STEPS : Integer.parseInt(range.group(3));
    return new SweepRequest.Range(name, range.group(1), range.group(2), steps);
  }
}
