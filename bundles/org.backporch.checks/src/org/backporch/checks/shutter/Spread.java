package org.backporch.checks.shutter;

import java.util.OptionalDouble;

/**
 * What one figure of the shutter comes to over many cycles, in turns.
 *
 * @param low no cycle's figure is below this
 * @param reachedLow some cycle's figure is surely no more than this
 */
public record Spread(double low, double high, double reachedLow, double reachedHigh) {
  static final Spread NONE =
      new Spread(
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY);

  /** With one more cycle, whose figure lies within a range. */
  Spread with(double least, double most) {
    return new Spread(
        Math.min(low, least),
        Math.max(high, most),
        Math.min(reachedLow, most),
        Math.max(reachedHigh, least));
  }

  /** Whether every cycle surely lies within the limits. */
  public boolean keeps(double least, double most) {
    return low >= least && high <= most;
  }

  /** The figure of a cycle that surely lies outside them. */
  public OptionalDouble breach(double least, double most) {
    if (reachedLow < least) {
      return OptionalDouble.of(Shutter.rounded(Math.max(0, (low + reachedLow) / 2)));
    }
    return reachedHigh > most
        ? OptionalDouble.of(Shutter.rounded((high + reachedHigh) / 2))
        : OptionalDouble.empty();
  }
}
