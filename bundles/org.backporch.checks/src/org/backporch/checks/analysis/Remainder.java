package org.backporch.checks.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.language.quantity.Interval;

/**
 * Bounds on what a signal holds besides the waves that are followed.
 *
 * @param tones the summed amplitudes of waves too weak to keep
 * @param stray the peak of signal that nothing is known of
 * @param cause of the stray signal, for messages
 */
record Remainder(double tones, double stray, List<Edges> edges, Optional<String> cause) {
  static final Remainder NONE = tones(0);

  /**
   * What a wave with sharp edges holds beyond its harmonics, because each edge waits for a sample.
   *
   * @param area in each period, the summed heights of the edges times their errors in samples
   * @param period in samples
   */
  record Edges(double area, Interval period) {
    private static final int PERIODS_TRIED = 32;

    /** Each edge leaves a copy of the impulse response, and the copies lie one period apart. */
    double through(FilterGain filter) {
      double[] impulse = filter.impulseRanges().stream().mapToDouble(Interval::magnitude).toArray();
      double worst = 0;
      for (int tried = 0; tried <= PERIODS_TRIED; tried++) {
        double apart = Math.max(1, period.low() + Intervals.width(period) * tried / PERIODS_TRIED);
        for (int first = 0; first < Math.min(apart, impulse.length); first++) {
          double sum = 0;
          for (double age = first; age < impulse.length; age += apart) {
            sum += impulse[(int) age];
          }
          worst = Math.max(worst, sum);
        }
      }
      return area * (filter.diesAway() ? worst : sumOfWeights(filter));
    }
  }

  static Remainder tones(double size) {
    return new Remainder(size, 0, List.of(), Optional.empty());
  }

  static Remainder stray(double size, String cause) {
    return new Remainder(0, size, List.of(), Optional.of(cause));
  }

  static Remainder edges(double area, Interval period) {
    return new Remainder(0, 0, List.of(new Edges(area, period)), Optional.empty());
  }

  double size() {
    return tones + stray + edges.stream().mapToDouble(Edges::area).sum();
  }

  Remainder plus(Remainder other) {
    return new Remainder(
        tones + other.tones,
        stray + other.stray,
        Stream.concat(edges.stream(), other.edges.stream()).toList(),
        other.stray > stray ? other.cause : cause);
  }

  Remainder times(double gain) {
    return gain == 0 || size() == 0
        ? NONE
        : new Remainder(
            tones == 0 ? 0 : tones * gain,
            stray == 0 ? 0 : stray * gain,
            edges.stream().map(each -> new Edges(each.area * gain, each.period)).toList(),
            cause);
  }

  Remainder through(FilterGain filter) {
    double passed = stray == 0 ? 0 : stray * sumOfWeights(filter);
    return new Remainder(
        (tones == 0 ? 0 : tones * filter.peakGain())
            + edges.stream().mapToDouble(each -> each.through(filter)).sum(),
        passed,
        List.of(),
        cause);
  }

  private static double sumOfWeights(FilterGain filter) {
    return filter
        .undershoot()
        .map(under -> filter.atDc().plus(under).plus(under).enclosure().magnitude())
        .orElse(Double.POSITIVE_INFINITY);
  }
}
