package org.backporch.language.quantity;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** An interval without rounding, for a range that touches its limit. */
record ExactRange(BigFraction low, BigFraction high) {
  private static final int HIGHEST_POWER = 8;

  static ExactRange of(BigFraction only) {
    return new ExactRange(only, only);
  }

  static Optional<ExactRange> of(Interval range) {
    return Optional.of(range)
        .filter(Interval::isBounded)
        .map(ends -> new ExactRange(new BigFraction(ends.low()), new BigFraction(ends.high())));
  }

  private static ExactRange spanning(List<BigFraction> values) {
    return new ExactRange(Collections.min(values), Collections.max(values));
  }

  ExactRange plus(ExactRange other) {
    return new ExactRange(low.add(other.low), high.add(other.high));
  }

  ExactRange times(ExactRange other) {
    return spanning(
        List.of(
            low.multiply(other.low),
            low.multiply(other.high),
            high.multiply(other.low),
            high.multiply(other.high)));
  }

  /** Empty where it has no bounds, or they would take too many digits. */
  Optional<ExactRange> power(int exponent) {
    boolean holdsZero = low.signum() <= 0 && high.signum() >= 0;
    if (exponent < 0 && holdsZero || Math.abs(exponent) > HIGHEST_POWER) {
      return Optional.empty();
    }
    BigFraction first = low.pow(exponent);
    return Optional.of(
        spanning(List.of(first, high.pow(exponent), holdsZero ? BigFraction.ZERO : first)));
  }
}
