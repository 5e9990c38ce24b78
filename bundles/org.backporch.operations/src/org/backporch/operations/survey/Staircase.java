package org.backporch.operations.survey;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The falling steps of luminance that colour bars make. Times are in microseconds from the sync's
 * edge, and levels in the file's numbers above blanking.
 *
 * @param start of the white bar
 * @param black the level that the steps lead down to
 * @param gain what a white as bright as the colours would add to that
 * @param white what the white bar adds, where it can be seen
 * @param misfit the furthest that a bar is from its step, as a share of the gain
 */
record Staircase(
    double start, double width, double black, double gain, OptionalDouble white, double misfit) {
  /** Of yellow, cyan, green, magenta, red and blue. */
  private static final double[] LUMINANCE = {0.886, 0.701, 0.587, 0.413, 0.299, 0.114};

  /** Steps are measured from this far before an edge to this far after. */
  private static final double SIDE = 0.8;

  static Optional<Staircase> in(DoubleUnaryOperator profile, Family family) {
    double bestStart = 0;
    double bestWidth = 0;
    double bestDrop = 0;
    for (double width = 3.5; width < 10.6; width += 0.02) {
      double last = family.activeEnd() - SIDE - 6 * width;
      for (double start = family.activeStart() + SIDE - width; start <= last; start += 0.1) {
        double drop = steepness(profile, start, width);
        if (drop > bestDrop) {
          bestDrop = drop;
          bestStart = start;
          bestWidth = width;
        }
      }
    }
    return bestDrop > 0 ? placed(profile, family, bestStart, bestWidth) : Optional.empty();
  }

  /**
   * Over the five edges between colours. It is greatest where each is hit squarely, and has its
   * share of the fall.
   */
  private static double steepness(DoubleUnaryOperator profile, double start, double width) {
    double least = Double.MAX_VALUE;
    double sum = 0;
    for (int edge = 2; edge <= 6; edge++) {
      double at = start + edge * width;
      double drop =
          profile.applyAsDouble(at - SIDE)
              - profile.applyAsDouble(at + SIDE)
              + profile.applyAsDouble(at - SIDE / 3)
              - profile.applyAsDouble(at + SIDE / 3);
      least = Math.min(least, drop / (LUMINANCE[edge - 2] - LUMINANCE[edge - 1]));
      sum += drop;
    }
    return least > 0 ? least + sum / 4 : 0;
  }

  /**
   * Each edge lies where a sharp step of the same area would. A line through them gives the width.
   */
  private static Optional<Staircase> placed(
      DoubleUnaryOperator profile, Family family, double start, double width) {
    double[] late =
        IntStream.rangeClosed(2, 6)
            .mapToDouble(
                edge -> {
                  double at = start + edge * width;
                  double after = profile.applyAsDouble(at + SIDE);
                  double mean =
                      IntStream.range(-20, 20)
                          .mapToDouble(step -> profile.applyAsDouble(at + (step + 0.5) / 20 * SIDE))
                          .average()
                          .orElseThrow();
                  return SIDE
                      * Math.max(
                          -1,
                          Math.min(
                              1,
                              2 * (mean - after) / (profile.applyAsDouble(at - SIDE) - after) - 1));
                })
            .toArray();
    double wider = (2 * (late[4] - late[0]) + late[3] - late[1]) / 10;
    return fitted(
        profile,
        family,
        start + DoubleStream.of(late).average().orElseThrow() - 4 * wider,
        width + wider);
  }

  private static Optional<Staircase> fitted(
      DoubleUnaryOperator profile, Family family, double start, double width) {
    List<DoubleSummaryStatistics> bars =
        IntStream.range(0, 7)
            .mapToObj(
                bar -> {
                  double from = Math.max(start + bar * width, family.activeStart()) + 1.2;
                  double to = Math.min(start + (bar + 1) * width, family.activeEnd()) - 1.2;
                  return DoubleStream.iterate(from, at -> at < to, at -> at + 0.1)
                      .map(profile)
                      .summaryStatistics();
                })
            .toList();
    int[] seen =
        IntStream.range(0, LUMINANCE.length)
            .filter(bar -> bars.get(bar + 1).getCount() > 0)
            .toArray();
    double meanStep = IntStream.of(seen).mapToDouble(bar -> LUMINANCE[bar]).average().orElseThrow();
    double meanLevel =
        IntStream.of(seen)
            .mapToDouble(bar -> bars.get(bar + 1).getAverage())
            .average()
            .orElseThrow();
    double gain =
        IntStream.of(seen)
                .mapToDouble(bar -> (LUMINANCE[bar] - meanStep) * bars.get(bar + 1).getAverage())
                .sum()
            / IntStream.of(seen).mapToDouble(bar -> Math.pow(LUMINANCE[bar] - meanStep, 2)).sum();
    double black = meanLevel - gain * meanStep;
    double misfit =
        IntStream.of(seen)
                .mapToDouble(
                    bar -> Math.abs(bars.get(bar + 1).getAverage() - black - gain * LUMINANCE[bar]))
                .max()
                .orElseThrow()
            / gain;
    boolean flat =
        IntStream.of(seen)
            .allMatch(bar -> bars.get(bar + 1).getMax() - bars.get(bar + 1).getMin() < 0.07 * gain);
    OptionalDouble white =
        bars.get(0).getCount() > 0
            ? OptionalDouble.of(bars.get(0).getAverage() - black)
            : OptionalDouble.empty();
    return Optional.of(new Staircase(start, width, black, gain, white, misfit))
        .filter(any -> flat && gain > 0 && white.orElse(gain) > 0.8 * gain);
  }

  /** SMPTE bars have no black one. */
  int count(Family family) {
    return start + 7.5 * width > family.activeEnd() ? 7 : 8;
  }
}
