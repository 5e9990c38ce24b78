package org.backporch.runtime.kernel;

import java.util.stream.IntStream;

/** Double-precision trigonometry in turns, the same on every machine. */
public final class Turns {
  /** Of the odd powers up to 19, which leave an error of 3e-16. */
  private static final double[] TERMS =
      IntStream.range(0, 10).mapToDouble(term -> Series.sineTerm(2 * term + 1)).toArray();

  private Turns() {}

  /** By Taylor's series over a quarter turn, in two halves that the processor can overlap. */
  public static double sin(double turns) {
    double part = turns - Math.rint(turns);
    double x = Math.copySign(0.25 - Math.abs(0.25 - Math.abs(part)), part);
    if (Math.abs(x) == 0.25) {
      return 4 * x;
    }
    double square = x * x;
    double fourth = square * square;
    double even = TERMS[TERMS.length - 2];
    double odd = TERMS[TERMS.length - 1];
    for (int term = TERMS.length - 4; term >= 0; term -= 2) {
      even = even * fourth + TERMS[term];
      odd = odd * fourth + TERMS[term + 1];
    }
    return (even + odd * square) * x;
  }

  /** A negative zero counts as zero. */
  public static double atan2(double y, double x) {
    return StrictMath.atan2(y + 0.0, x + 0.0) / (2 * Math.PI);
  }
}
