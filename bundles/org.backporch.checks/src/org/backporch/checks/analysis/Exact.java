package org.backporch.checks.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * Tests on quantities that hold over all tolerances at once, and so give a proof nothing to check.
 */
final class Exact {
  static final Quantity HALF = Quantity.ONE.over(Quantity.of(2));

  private Exact() {}

  static boolean isZero(Quantity value) {
    return !value.isVaried() && value.isZero();
  }

  static boolean same(Quantity a, Quantity b) {
    return a.isVaried() || b.isVaried()
        ? isZero(a.as(Dimension.NUMBER).minus(b.as(Dimension.NUMBER)))
        : a.as(Dimension.NUMBER).equals(b.as(Dimension.NUMBER));
  }

  /** Drops the error that a weight took on when it was stored or summed as a double. */
  static Quantity rounded(double value) {
    if (!Double.isFinite(value)) {
      throw new NotAnalysable("a gain or a frequency has no finite value");
    }
    return Math.abs(value) < 1e-14
        ? Quantity.ZERO
        : Quantity.of(new BigDecimal(value, new MathContext(13)), Dimension.NUMBER);
  }
}
