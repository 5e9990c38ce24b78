package org.backporch.operations.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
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

  /** Of the way from the lowest level to the highest. Sync is 0.3 of it under white. */
  private static final double[] SLICES = {0.08, 0.18, 0.4};

  /** The start is tried first. Where there is only silence or noise there, later parts are. */
  static Optional<LineSearch> in(float[] samples) {
    for (int part = 0; part < 4 && (part == 0 || samples.length > WINDOW); part++) {
      int from = part * (samples.length / 4);
      List<LineSearch> found = new ArrayList<>();
      float[] trace = part == 0 ? samples : Arrays.copyOfRange(samples, from, samples.length);
      for (int step = 1; trace.length > FEWEST_LINES * SHORTEST; step *= 2) {
        float[] window = Arrays.copyOf(trace, Math.min(WINDOW, trace.length));
        for (int sign = -1; sign <= 1; sign += 2) {
          float[] smooth =
              Traces.boxed(Traces.boxed(Traces.thinned(window, 1, sign), SMOOTHING), SMOOTHING);
          float[] ranked = Traces.ranked(smooth);
          double low = ranked[ranked.length / 40];
          double span = ranked[ranked.length - 1 - ranked.length / 40] - low;
          for (double slice : SLICES) {
            List<Pulse> pulses = Pulse.below(smooth, low + slice * span, span / 25);
            judged(smooth, pulses, sign, step, from).ifPresent(found::add);
          }
        }
        trace = Traces.thinned(trace, 2, 1);
      }
      if (!found.isEmpty()) {
        return found.stream().max(Comparator.comparingDouble(LineSearch::score));
      }
    }
    return Optional.empty();
  }

  private static Optional<LineSearch> judged(
      float[] trace, List<Pulse> pulses, int sign, int step, int from) {
    if (pulses.size() > trace.length / 50) {
      return Optional.empty();
    }
    IntToDoubleFunction gap = i -> pulses.get(i + 1).start() - pulses.get(i).start();
    double period = Traces.quantile(IntStream.range(0, pulses.size() - 1).mapToDouble(gap), 0.6);
    int[] even =
        IntStream.range(0, pulses.size() - 1)
            .filter(i -> Math.abs(gap.applyAsDouble(i) / period - 1) < 0.015)
            .toArray();
    List<Pulse> syncs = IntStream.of(even).mapToObj(pulses::get).toList();
    double coverage = syncs.size() * period / trace.length;
    double width = Traces.median(syncs.stream().mapToDouble(Pulse::width)) / period / MICROSECOND;
    if (!(period >= SHORTEST && period <= LONGEST && coverage > 0.3 && width > 2 && width < 9)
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

  private static double level(float[] trace, List<Pulse> syncs, ToDoubleFunction<Pulse> place) {
    return Traces.median(
        syncs.stream().mapToDouble(sync -> Traces.at(trace, place.applyAsDouble(sync))));
  }
}
