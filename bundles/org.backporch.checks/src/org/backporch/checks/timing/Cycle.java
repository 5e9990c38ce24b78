package org.backporch.checks.timing;

import java.math.BigInteger;
import org.backporch.language.quantity.Quantity;
import org.hipparchus.fraction.BigFraction;

/** After how many whole samples something periodic is back where it was, between samples too. */
final class Cycle {
  /** Beyond any run. */
  static final long NEVER = 1L << 60;

  private Cycle() {}

  static BigFraction exactly(Quantity value) {
    // A search cannot follow a rate over a tolerance, and reading it as a double says so.
    value.toDouble();
    String[] parts = (value.toFraction() + "/1").split("/");
    return new BigFraction(new BigInteger(parts[0]), new BigInteger(parts[1]));
  }

  static long of(Quantity frequency, Quantity sampleRate) {
    return bounded(exactly(frequency.over(sampleRate)).getDenominator());
  }

  static long common(long a, long b) {
    BigInteger first = BigInteger.valueOf(a);
    BigInteger second = BigInteger.valueOf(b);
    return bounded(first.divide(first.gcd(second)).multiply(second));
  }

  private static long bounded(BigInteger samples) {
    return samples.min(BigInteger.valueOf(NEVER)).longValue();
  }
}
