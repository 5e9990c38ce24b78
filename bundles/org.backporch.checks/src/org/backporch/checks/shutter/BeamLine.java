package org.backporch.checks.shutter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** When the beam is on during one line. Times are shares of the line, which is taken as a ring. */
final class BeamLine {
  /** A time that is known to within a range. */
  record Edge(double earliest, double latest) {
    double middle() {
      return (earliest + latest) / 2;
    }

    Edge plus(double time) {
      return new Edge(earliest + time, latest + time);
    }
  }

  /** One opening of the shutter. */
  record Window(Edge opens, Edge closes) {}

  /** From a sample on, the beam is off, on, or either. */
  record Level(long from, boolean mayBeOn, boolean mayBeOff) {
    boolean isOpen() {
      return mayBeOn && mayBeOff;
    }
  }

  /** Rounding can make a glitch of this many samples where two edges meet. */
  private static final int GLITCH = 2;

  private final List<Window> windows = new ArrayList<>();
  private final int glitch;
  private final boolean lit;
  private final double wheel;
  private final boolean turns;
  private boolean exact = true;
  private boolean followed = true;

  /**
   * The wheel's position is that at the end of the line, and it turns if it moved in the line.
   * Levels are {@code sampled} if they are the real samples, and so have no rounding.
   */
  BeamLine(List<Level> levels, long length, double wheel, boolean turns, boolean sampled) {
    glitch = sampled ? 0 : GLITCH;
    this.wheel = wheel;
    this.turns = turns;
    List<Edge> edges = new ArrayList<>();
    List<long[]> sure = sureStretches(levels, length);
    lit = !sure.isEmpty() && sure.get(0)[2] == 1;
    followed = !sure.isEmpty();
    for (int index = 0; index < sure.size(); index++) {
      long[] before = sure.get(index);
      long[] after = sure.get((index + 1) % sure.size());
      long next = after[0] + (index + 1 == sure.size() ? length : 0);
      exact &= next - before[1] <= glitch;
      if (before[2] != after[2]) {
        edges.add(new Edge((before[1] - glitch / 2.0) / length, (double) next / length));
      } else if (next - before[1] > glitch) {
        followed = false;
      }
    }
    for (int index = lit ? 1 : 0; index < edges.size(); index += 2) {
      windows.add(
          new Window(
              edges.get(index),
              index + 1 < edges.size() ? edges.get(index + 1) : edges.get(0).plus(1)));
    }
  }

  /** The start, the end and the level of each stretch in which the level is known. */
  private List<long[]> sureStretches(List<Level> levels, long length) {
    List<long[]> sure = new ArrayList<>();
    for (int index = 0; index < levels.size(); index++) {
      Level level = levels.get(index);
      long end = index + 1 < levels.size() ? levels.get(index + 1).from : length;
      if (!level.isOpen() && (end - level.from > glitch / 2 || index == 0 || end == length)) {
        sure.add(new long[] {level.from, end, level.mayBeOn ? 1 : 0});
      }
    }
    return sure;
  }

  /** In the order of their openings. */
  List<Window> windows() {
    return windows;
  }

  /** The share of the line for which the beam is on. */
  double duty() {
    return windows.isEmpty() && lit
        ? 1
        : windows.stream()
            .mapToDouble(window -> window.closes.middle() - window.opens.middle())
            .sum();
  }

  boolean isOnAt(double time) {
    return windows.isEmpty()
        ? lit
        : windows.stream()
            .anyMatch(
                window ->
                    ring(time - window.opens.middle())
                        < window.closes.middle() - window.opens.middle());
  }

  /** From the opening of this index to the next. */
  double interval(int index) {
    return windows.get((index + 1) % windows.size()).opens.middle()
        + (index + 1 == windows.size() ? 1 : 0)
        - windows.get(index).opens.middle();
  }

  /** The shutter's cycles in a line, from the openings that are evenly spaced. */
  double cycles() {
    double[] intervals =
        IntStream.range(0, windows.size()).mapToDouble(this::interval).sorted().toArray();
    double usual = intervals[intervals.length / 2];
    boolean even = intervals[0] > 0.8 * usual && intervals[intervals.length - 1] < 1.2 * usual;
    return even
        ? intervals.length
        : 1
            / Arrays.stream(intervals)
                .filter(each -> Math.abs(each / usual - 1) < 0.01)
                .average()
                .orElseThrow();
  }

  static double ring(double share) {
    return share - Math.floor(share);
  }

  /** Whether every edge is known to a sample. */
  boolean isExact() {
    return exact;
  }

  /** False where there may be openings that are not listed. */
  boolean isFollowed() {
    return followed;
  }

  double wheel() {
    return wheel;
  }

  boolean turns() {
    return turns;
  }
}
