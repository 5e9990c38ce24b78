package org.backporch.operations.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Line syncs in a signal of unknown rate, polarity and level: narrow pulses at one extreme, evenly
 * spaced, with a porch on each side. They are sought in ever coarser copies of it.
 *
 * @param period of a line, in samples
 * @param start the sample near which they were first seen
 * @param sign 1 where syncs point down
 * @param tip with {@code porch}, in the file's numbers times the sign
 */
record LineSearch(double period, double start, int sign, double tip, double porch, double score) {
  /** Of a line. The parts of a line are placed by these, whatever the system. */
  static final double MICROSECOND = 1 / 63.8;

  private static final int SHORTEST = 150;
  private static final int LONGEST = 640;
  private static final int WINDOW = 1 << 17;
  private static final int SMOOTHING = 3;
  private static final int FEWEST_LINES = 3;
  private static final int LEAST_FIELD = 200;
  private static final int NEIGHBOURS = 3;
  private static final double EVEN = 0.015;
  private static final int PARTS = 6;
  private static final double GOOD = 0.7;

  /** Of the way from the lowest level to the highest. Sync is 0.3 of it under white. */
  private static final double[] SLICES = {0.08, 0.18, 0.28, 0.4};

  /** The start is tried first. Where it shows no good lines, later parts are tried too. */
  static Optional<LineSearch> in(float[] samples) {
    List<LineSearch> found = new ArrayList<>();
    for (int from = 0;
        from < samples.length
            && found.stream()
                .noneMatch(search -> search.score > GOOD && !search.isFieldBlanking(samples));
        from += Math.max(WINDOW, samples.length / PARTS)) {
      found.addAll(startingAt(samples, from));
    }
    return found.stream()
        .sorted(Comparator.comparingDouble(LineSearch::score).reversed())
        .filter(search -> !search.isFieldBlanking(samples))
        .findFirst();
  }

  /**
   * From afar it looks like a line sync. From near, the true syncs reach out beyond it, on one side
   * or the other.
   */
  private boolean isFieldBlanking(float[] samples) {
    if (period < LEAST_FIELD * SHORTEST) {
      return false;
    }
    int from = (int) Math.min(samples.length - 1, start + 2 * period * MICROSECOND);
    float[] inside =
        Arrays.copyOfRange(
            samples, from, (int) Math.min(samples.length, from + 1.5 * period * MICROSECOND));
    float[] ranked =
        Traces.ranked(
            Traces.thinned(inside, (int) Math.max(1, Math.min(inside.length, period / 30_000)), 1));
    return ranked[ranked.length - 1 - ranked.length / 40] - ranked[ranked.length / 40]
        > 0.5 * (porch - tip);
  }

  private static List<LineSearch> startingAt(float[] samples, int from) {
    List<LineSearch> found = new ArrayList<>();
    float[] trace = from == 0 ? samples : Arrays.copyOfRange(samples, from, samples.length);
    for (int step = 1; trace.length > FEWEST_LINES * SHORTEST; step *= 2) {
      float[] window = Arrays.copyOf(trace, Math.min(WINDOW, trace.length));
      for (int sign = -1; sign <= 1; sign += 2) {
        float[] smooth =
            Traces.boxed(Traces.boxed(Traces.thinned(window, 1, sign), SMOOTHING), SMOOTHING);
        float[] ranked = Traces.ranked(smooth);
        double low = ranked[ranked.length / 40];
        double span = ranked[ranked.length - 1 - ranked.length / 40] - low;
        for (double slice : SLICES) {
          judged(smooth, Pulse.below(smooth, low + slice * span, span / 25), sign, step, from)
              .ifPresent(found::add);
        }
      }
      trace = Traces.thinned(trace, 2, 1);
    }
    return found;
  }

  private static Optional<LineSearch> judged(
      float[] trace, List<Pulse> pulses, int sign, int step, int from) {
    if (pulses.size() > trace.length / 50) {
      return Optional.empty();
    }
    double[] gaps =
        IntStream.range(0, pulses.size())
            .boxed()
            .flatMapToDouble(i -> gapsAfter(pulses, i))
            .sorted()
            .toArray();
    double period = commonest(gaps);
    IntToDoubleFunction gap =
        i ->
            gapsAfter(pulses, i)
                .filter(each -> Math.abs(each / period - 1) < EVEN)
                .findFirst()
                .orElse(0);
    int[] even = IntStream.range(0, pulses.size()).filter(i -> gap.applyAsDouble(i) > 0).toArray();
    List<Pulse> syncs = IntStream.of(even).mapToObj(pulses::get).toList();
    double coverage = syncs.size() * period / trace.length;
    double width = Traces.median(syncs.stream().mapToDouble(Pulse::width)) / period / MICROSECOND;
    if (!(coverage < 1.2
            && period >= SHORTEST
            && period <= LONGEST
            && coverage > 0.3
            && width > 2
            && width < 9)
        || syncs.size() < FEWEST_LINES) {
      return Optional.empty();
    }
    double microsecond = period * MICROSECOND;
    double tip = level(trace, syncs, sync -> sync.start() + sync.width() / 2);
    double front = level(trace, syncs, sync -> sync.start() - 0.9 * microsecond);
    double back = level(trace, syncs, sync -> sync.end() + 2 * microsecond);
    // Upside down, a white bar looks like a sync. But its sides differ, and field blanking lacks
    // it.
    double lopsided = Math.min(1, Math.abs(front - back) / (back - tip));
    double score = coverage - lopsided / 2 - Math.abs(width - 4.7) / 25 + sign / 100.0;
    double mean = IntStream.of(even).mapToDouble(gap).average().orElseThrow();
    return Optional.of(
            new LineSearch(mean * step, from + syncs.get(0).start() * step, sign, tip, back, score))
        .filter(any -> back > tip);
  }

  /** Dropouts and echoes add pulses of their own, so each pulse is tried against the next few. */
  private static DoubleStream gapsAfter(List<Pulse> pulses, int i) {
    return IntStream.range(i + 1, Math.min(pulses.size(), i + 1 + NEIGHBOURS))
        .mapToDouble(k -> pulses.get(k).start() - pulses.get(i).start());
  }

  /**
   * Of values in order. Its multiples are nearly as common, so the first that comes close is taken.
   */
  private static double commonest(double[] gaps) {
    int[] near = new int[gaps.length];
    for (int i = 0, end = 0; i < gaps.length; i++) {
      while (end < gaps.length && gaps[end] < gaps[i] * (1 + EVEN)) {
        end++;
      }
      near[i] = gaps[i] < SHORTEST / 2.0 ? 0 : end - i;
    }
    int most = IntStream.of(near).max().orElse(0);
    return IntStream.range(0, gaps.length)
        .filter(i -> near[i] > 0.75 * most)
        .mapToDouble(i -> gaps[i + near[i] / 2])
        .findFirst()
        .orElse(0);
  }

  private static double level(float[] trace, List<Pulse> syncs, ToDoubleFunction<Pulse> place) {
    return Traces.median(
        syncs.stream().mapToDouble(sync -> Traces.at(trace, place.applyAsDouble(sync))));
  }
}
