package org.backporch.operations.survey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The whole lines of a signal, and the levels of their syncs.
 *
 * @param period in samples
 * @param tip with {@code blanking}, as {@link Luma} has them
 */
record Lines(List<Line> all, double period, double tip, double blanking) {
  private static final int LINES_FOR_SPEED = 32;

  /**
   * @param count of lines since the first, those with no sync too
   * @param run goes up at each step in the timing, such as a head switch
   */
  record Line(Pulse sync, int count, int run) {
    double start() {
      return sync.start();
    }
  }

  static Optional<Lines> of(Luma luma, List<Pulse> pulses, double roughPeriod, int samples) {
    double microsecond = roughPeriod * LineSearch.MICROSECOND;
    List<Pulse> syncs =
        pulses.stream()
            .filter(pulse -> pulse.width() > 2.9 * microsecond && pulse.width() < 8.5 * microsecond)
            .filter(
                pulse -> pulse.start() > 2 * microsecond && pulse.start() + roughPeriod < samples)
            .toList();
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < syncs.size(); i++) {
      Pulse sync = syncs.get(i);
      Line last = lines.isEmpty() ? new Line(sync, 0, 0) : lines.get(lines.size() - 1);
      double gap = (sync.start() - last.start()) / roughPeriod;
      int count = (int) Math.round(gap);
      boolean followed =
          i + 1 < syncs.size()
              && Math.abs(syncs.get(i + 1).start() - sync.start() - roughPeriod) < microsecond;
      if (count > 0
          && Math.abs(gap - count) < (0.5 + 0.05 * Math.min(count, 16)) * LineSearch.MICROSECOND) {
        lines.add(new Line(sync, last.count + count, last.run));
      } else if (followed) {
        lines.add(new Line(sync, last.count + count, last.run + 1));
      }
    }
    double period = pooledSlope(lines);
    double tip =
        Traces.median(
            lines.stream().mapToDouble(line -> luma.at(line.start() + line.sync.width() / 2)));
    double blanking =
        Traces.median(
            lines.stream().mapToDouble(line -> luma.at(line.sync.end() + 1.9 * microsecond)));
    return Optional.of(new Lines(lines, period, tip, blanking))
        .filter(any -> period > 0 && blanking > tip);
  }

  /** By least squares, with each run free to start where it does. */
  private static double pooledSlope(List<Line> lines) {
    double across = 0;
    double spread = 0;
    for (List<Line> run : lines.stream().collect(Collectors.groupingBy(Line::run)).values()) {
      double middle = run.stream().mapToInt(Line::count).average().orElseThrow();
      for (Line line : run) {
        across += (line.count - middle) * (line.start() - run.get(0).start());
        spread += (line.count - middle) * (line.count - middle);
      }
    }
    return across / spread;
  }

  /**
   * In lines since the first. It counts from the nearest sync, so that a wobble does not add up.
   */
  double countAt(double sample) {
    Line nearest =
        Collections.min(all, Comparator.comparingDouble(line -> Math.abs(line.start() - sample)));
    return nearest.count + (sample - nearest.start()) / period;
  }

  double depth() {
    return blanking - tip;
  }

  /** In samples. */
  double microsecond() {
    return period * LineSearch.MICROSECOND;
  }

  /** In microseconds. */
  double syncWidth() {
    return Traces.median(all.stream().mapToDouble(line -> line.sync.width())) / microsecond();
  }

  /** Whether the line at an index follows straight on from so many before it. */
  boolean follows(int index, int before) {
    return index >= before
        && all.get(index).count - all.get(index - before).count == before
        && all.get(index).run == all.get(index - before).run;
  }

  /** How far the speed strays from its mean, as a share of that. */
  double wobble() {
    double most =
        Traces.quantile(
            IntStream.range(0, all.size())
                .filter(i -> follows(i, LINES_FOR_SPEED))
                .mapToDouble(
                    i ->
                        Math.abs(
                            (all.get(i).start() - all.get(i - LINES_FOR_SPEED).start())
                                    / LINES_FOR_SPEED
                                    / period
                                - 1)),
            0.9);
    return Double.isNaN(most) ? 0 : most;
  }
}
