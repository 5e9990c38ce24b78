package org.backporch.operations.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The field syncs of a signal.
 *
 * @param starts of each, in samples
 * @param lines from one to the next, to half a line; unknown with fewer than two
 */
record Fields(List<Double> starts, OptionalDouble lines) {
  private static final int FEWEST_LINES = 235;
  private static final int MOST_LINES = 340;

  /** Broad pulses that follow one another. {@code length} is their time at sync level, in lines. */
  private record Group(double start, double line, double end, double length) {}

  /** Of groups that lie a field apart. Long dropouts make groups too, but seldom so. */
  private record Pair(Group first, Group second, long halfLines) {}

  static Fields of(List<Pulse> pulses, Lines lines) {
    List<Group> groups = groups(pulses, lines);
    List<Pair> pairs = new ArrayList<>();
    for (Group first : groups) {
      for (Group second : groups) {
        long halves = Math.round(2 * (second.line - first.line));
        if (halves >= 2 * FEWEST_LINES && halves <= 2 * MOST_LINES) {
          pairs.add(new Pair(first, second, halves));
        }
      }
    }
    Optional<Pair> best =
        pairs.stream().max(Comparator.comparingDouble(pair -> support(pairs, pair.halfLines)));
    if (best.isEmpty()) {
      return new Fields(
          groups.stream()
              .filter(group -> group.length > 1.9)
              .max(Comparator.comparingDouble(Group::length))
              .map(Group::start)
              .stream()
              .toList(),
          OptionalDouble.empty());
    }
    // Fields of 262 and 263 lines in turn are an attempt at interlace.
    List<Pair> alike =
        pairs.stream()
            .filter(pair -> Math.abs(pair.halfLines - best.get().halfLines) <= 2)
            .toList();
    long other =
        alike.stream().filter(pair -> Math.abs(pair.halfLines - best.get().halfLines) == 2).count();
    double halves =
        3 * other >= alike.size()
            ? (alike.stream().mapToLong(Pair::halfLines).min().orElseThrow()
                    + alike.stream().mapToLong(Pair::halfLines).max().orElseThrow())
                / 2.0
            : best.get().halfLines;
    return new Fields(
        alike.stream()
            .flatMap(pair -> Stream.of(pair.first.start, pair.second.start))
            .distinct()
            .sorted()
            .toList(),
        OptionalDouble.of(Math.rint(halves) / 2));
  }

  private static double support(List<Pair> pairs, long halfLines) {
    // A record that starts amid a field sync cuts it short, so the longer the pair, the likelier.
    return pairs.stream()
        .filter(pair -> pair.halfLines == halfLines)
        .mapToDouble(
            pair -> Math.pow(Math.min(2.1, Math.min(pair.first.length, pair.second.length)), 4))
        .sum();
  }

  private static List<Group> groups(List<Pulse> pulses, Lines lines) {
    double period = lines.period();
    List<Group> groups = new ArrayList<>();
    for (Pulse pulse : pulses) {
      if (pulse.width() > period / 4) {
        boolean goesOn =
            !groups.isEmpty() && pulse.start() - groups.get(groups.size() - 1).end < 0.75 * period;
        Group before =
            goesOn
                ? groups.remove(groups.size() - 1)
                : new Group(pulse.start(), lines.countAt(pulse.start()), 0, 0);
        groups.add(
            new Group(
                before.start, before.line, pulse.end(), before.length + pulse.width() / period));
      }
    }
    return groups.stream().filter(group -> group.length > 1.2 && group.length < 12).toList();
  }

  /**
   * The lines from the last field sync to a sample. Before the first, they are counted back from
   * that.
   */
  OptionalDouble linesInto(double sample, double period, double linesInField) {
    return starts.stream()
        .mapToDouble(start -> (sample - start) / period)
        .boxed()
        .min(Comparator.comparingDouble(Math::abs))
        .stream()
        .mapToDouble(since -> since - linesInField * Math.floor(since / linesInField))
        .findFirst();
  }
}
