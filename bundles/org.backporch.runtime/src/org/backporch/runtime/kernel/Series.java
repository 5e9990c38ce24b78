package org.backporch.runtime.kernel;

/** The Taylor coefficients that both forms of the kernels use, for angles in turns. */
final class Series {
  /** Adding and subtracting this rounds a float below {@link #ROUNDING_LIMIT} to a whole number. */
  static final float ROUNDER = 0x1.8p23f;

  static final float ROUNDING_LIMIT = 0x1p22f;
  static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

  /** Adding and subtracting this ends a decay long before it reaches the slow subnormal floats. */
  static final float FLUSH = 1e-18f;

  static final float TAN_SIXTEENTH_TURN = (float) Math.tan(Math.PI / 8);

  static final float SIN1 = sine(1);
  static final float SIN3 = sine(3);
  static final float SIN5 = sine(5);
  static final float SIN7 = sine(7);
  static final float SIN9 = sine(9);
  static final float SIN11 = sine(11);

  static final float ATAN1 = arctangent(1);
  static final float ATAN3 = arctangent(3);
  static final float ATAN5 = arctangent(5);
  static final float ATAN7 = arctangent(7);
  static final float ATAN9 = arctangent(9);
  static final float ATAN11 = arctangent(11);
  static final float ATAN13 = arctangent(13);

  private Series() {}

  private static float sine(int power) {
    return (float) sineTerm(power);
  }

  static double sineTerm(int power) {
    double term = sign(power);
    for (int factor = 1; factor <= power; factor++) {
      term *= 2 * Math.PI / factor;
    }
    return term;
  }

  private static float arctangent(int power) {
    return (float) (sign(power) / (2 * Math.PI * power));
  }

  private static int sign(int power) {
    return power % 4 == 1 ? 1 : -1;
  }
}
