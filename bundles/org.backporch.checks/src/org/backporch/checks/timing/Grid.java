package org.backporch.checks.timing;

/**
 * Sorts one stored analogue value into bins, in proportion to the largest that it has been. States
 * in one bin are merged into a state that holds them both, so the bins affect the precision of a
 * proof and never its truth.
 */
final class Grid {
  private static final int BIN = -4;
  private static final int MARGIN = -10;
  private static final int ROUNDING = -15;

  /** A concrete run merges nothing, so its states must agree to about nine figures. */
  private static final int CONCRETE_BIN = -32;

  private final boolean concrete;
  private double largest = 1e-200;

  Grid(Precision precision) {
    concrete = precision.concrete();
  }

  void note(Enclosure value) {
    double size = value.magnitude();
    if (size > largest && Double.isFinite(size)) {
      largest = size;
    }
  }

  private double step(int bits) {
    return Math.scalb(1.0, Math.getExponent(largest) + 1 + bits);
  }

  long bin(double value) {
    return Math.round(value / step(concrete ? CONCRETE_BIN : BIN));
  }

  double margin() {
    return step(MARGIN);
  }

  /** Leaves finitely many values, so that a settling filter comes to repeat exactly. */
  Enclosure rounded(Enclosure value) {
    return concrete ? value : value.rounded(step(ROUNDING));
  }
}
