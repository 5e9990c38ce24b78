package org.backporch.checks.timing;

import java.util.Arrays;
import org.backporch.language.quantity.Interval;

/**
 * The values that a channel may have: a range, plus a multiple of each steady unknown. Each unknown
 * lies from -1 to 1. Keeping them apart lets one cancel against itself, as red does in R - Y.
 */
public final class Enclosure {
  private static final double[] NO_SLOPES = {};

  static final Enclosure ZERO = new Enclosure(0, 0, NO_SLOPES);
  static final Enclosure ONE = new Enclosure(1, 1, NO_SLOPES);
  static final Enclosure EITHER = new Enclosure(0, 1, NO_SLOPES);
  static final Enclosure ANY =
      new Enclosure(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, NO_SLOPES);

  private final double low;
  private final double high;
  private final double[] slopes;

  /** How far the unknowns can move the value, either way. */
  private final double reach;

  private Enclosure(double low, double high, double[] slopes) {
    this.low = low;
    this.high = high;
    double sum = 0;
    for (double slope : slopes) {
      sum += Math.abs(slope);
    }
    reach = sum;
    this.slopes = sum == 0 ? NO_SLOPES : slopes;
  }

  private static Enclosure of(double low, double high, double[] slopes) {
    return low <= high ? new Enclosure(low, high, slopes) : ANY;
  }

  public static Enclosure of(double value) {
    return between(value, value);
  }

  public static Enclosure of(boolean truth) {
    return truth ? ONE : ZERO;
  }

  static Enclosure of(Interval range) {
    if (range.low() == 0 && (range.high() == 0 || range.high() == 1)) {
      return range.high() == 0 ? ZERO : EITHER;
    }
    return range.low() == 1 && range.high() == 1 ? ONE : between(range.low(), range.high());
  }

  public static Enclosure between(double low, double high) {
    return of(low, high, NO_SLOPES);
  }

  /** The steady unknown of this number, scaled to a range. */
  static Enclosure unknown(int number, Enclosure range) {
    double[] slopes = new double[number + 1];
    slopes[number] = range.width() / 2;
    return of(range.centre(), range.centre(), slopes);
  }

  public double min() {
    return low - reach;
  }

  public double max() {
    return high + reach;
  }

  /** All that it can be, whatever the unknowns are. */
  Interval range() {
    return min() <= max() ? new Interval(min(), max()) : Interval.ALL;
  }

  public boolean isPoint() {
    return low == high && reach == 0;
  }

  public double centre() {
    return low == high ? low : (low + high) / 2;
  }

  double width() {
    return max() - min();
  }

  double magnitude() {
    return range().magnitude();
  }

  boolean hasUnknowns() {
    return reach != 0;
  }

  Enclosure plus(Enclosure other) {
    return plus(other, 1);
  }

  /** This plus a multiple of the other. */
  Enclosure plus(Enclosure other, double factor) {
    if (factor == 0) {
      return this;
    }
    double[] sum = slopes;
    if (other.reach != 0) {
      sum = Arrays.copyOf(slopes, Math.max(slopes.length, other.slopes.length));
      for (int index = 0; index < other.slopes.length; index++) {
        sum[index] += factor * other.slopes[index];
      }
    }
    return factor > 0
        ? of(low + factor * other.low, high + factor * other.high, sum)
        : of(low + factor * other.high, high + factor * other.low, sum);
  }

  Enclosure times(double factor) {
    return factor == 1 ? this : ZERO.plus(this, factor);
  }

  /** With each end of the range moved by this much. */
  Enclosure moved(double lowBy, double highBy) {
    return of(low + lowBy, high + highBy, slopes);
  }

  /** Holds both. */
  Enclosure hull(Enclosure other) {
    double apart = slopesApart(other);
    if (2 * apart > reach) {
      return of(range().hull(other.range()));
    }
    return low <= other.low - apart && high >= other.high + apart
        ? this
        : of(Math.min(low, other.low - apart), Math.max(high, other.high + apart), slopes);
  }

  /** Whether it holds the other, whatever the unknowns are. */
  boolean contains(Enclosure other, double slack) {
    double apart = slopesApart(other) - slack;
    return low <= other.low - apart && high >= other.high + apart;
  }

  /** This where it holds the other already, or else both and a margin, so that growth ends. */
  Enclosure widened(Enclosure other, double margin) {
    return contains(other, 0) ? this : hull(other).moved(-margin, margin);
  }

  /** Outwards, to whole multiples of a step. */
  Enclosure rounded(double step) {
    double[] coarse = new double[slopes.length];
    double lost = 0;
    for (int index = 0; index < slopes.length; index++) {
      coarse[index] = Math.rint(slopes[index] / step) * step;
      lost += Math.abs(coarse[index] - slopes[index]);
    }
    return of(
        Math.floor((low - lost) / step) * step, Math.ceil((high + lost) / step) * step, coarse);
  }

  private double slopesApart(Enclosure other) {
    if (slopes == other.slopes) {
      return 0;
    }
    double apart = 0;
    for (int index = 0; index < Math.max(slopes.length, other.slopes.length); index++) {
      apart += Math.abs(slope(index) - other.slope(index));
    }
    return apart;
  }

  private double slope(int index) {
    return index < slopes.length ? slopes[index] : 0;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Enclosure that
        && low == that.low
        && high == that.high
        && slopesApart(that) == 0;
  }

  @Override
  public int hashCode() {
    // Adding zero makes the two zeros hash alike.
    return 31 * Double.hashCode(low + 0.0) + Double.hashCode(high + 0.0);
  }

  @Override
  public String toString() {
    return isPoint() ? String.valueOf(low) : min() + " to " + max();
  }
}
