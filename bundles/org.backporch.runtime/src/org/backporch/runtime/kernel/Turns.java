package org.backporch.runtime.kernel;

/** Double-precision trigonometry in turns, the same on every machine. */
public final class Turns {
  private Turns() {}

  public static double sin(double turns) {
    return 2 * turns == Math.rint(2 * turns)
        ? 0
        : StrictMath.sin(2 * Math.PI * (turns - Math.rint(turns)));
  }

  /** A negative zero counts as zero. */
  public static double atan2(double y, double x) {
    return StrictMath.atan2(y + 0.0, x + 0.0) / (2 * Math.PI);
  }
}
