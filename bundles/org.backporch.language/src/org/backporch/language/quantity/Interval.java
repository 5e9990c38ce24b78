package org.backporch.language.quantity;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * A closed range of reals. Every operation rounds outwards, so the true result is always inside.
 */
public record Interval(double low, double high) {
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * For a value that was rounded to reach a double, or came from a function accurate to a few
   * units.
   */
  public static Interval around(double low, double high) {
    if (Double.isNaN(low) || Double.isNaN(high)) {
      return ALL;
    }
    return new Interval(
        Double.isFinite(low) ? low - 4 * Math.ulp(low) : Math.nextDown(low),
        Double.isFinite(high) ? high + 4 * Math.ulp(high) : Math.nextUp(high));
  }

  public boolean holds(double value) {
    return low <= value && value <= high;
  }

  public Interval plus(Interval other) {
    return around(low + other.low, high + other.high);
  }

  public Interval times(Interval other) {
    DoubleSummaryStatistics corners =
        DoubleStream.of(low * other.low, low * other.high, high * other.low, high * other.high)
            .summaryStatistics();
    return around(corners.getMin(), corners.getMax());
  }

  public Interval square() {
    Interval size = abs();
    return new Interval(Math.max(0, size.times(size).low), size.times(size).high);
  }

  public Interval reciprocal() {
    return holds(0) ? ALL : around(1 / high, 1 / low);
  }

  public Interval abs() {
    return new Interval(
        holds(0) ? 0 : Math.min(Math.abs(low), Math.abs(high)),
        Math.max(Math.abs(low), Math.abs(high)));
  }

  public Interval sqrt() {
    return around(Math.sqrt(low), Math.sqrt(high));
  }

  public Interval exp() {
    return around(Math.exp(low), Math.exp(high));
  }

  public Interval log() {
    return around(Math.log(low), Math.log(high));
  }

  /** Of an angle in turns. */
  public Interval sin() {
    if (!(high - low < 1)) {
      return new Interval(-1, 1);
    }
    double first = Math.sin(2 * Math.PI * (low - Math.rint(low)));
    double last = Math.sin(2 * Math.PI * (high - Math.rint(high)));
    double slack = 1e-14;
    return new Interval(
        passes(0.75) ? -1 : Math.min(first, last) - slack,
        passes(0.25) ? 1 : Math.max(first, last) + slack);
  }

  private boolean passes(double turn) {
    return Math.floor(high - turn) >= Math.ceil(low - turn);
  }
}
