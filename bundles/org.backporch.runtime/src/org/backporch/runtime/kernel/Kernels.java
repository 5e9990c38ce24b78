package org.backporch.runtime.kernel;

/**
 * The inner loops. The vector and scalar forms do the same operations in the same order, so their
 * results agree to the bit. All may write up to {@code Simulator.SLACK} samples past {@code to}.
 */
public interface Kernels {
  /** Whether the JVM was given the Vector API, and {@code -Dbackporch.scalar=true} was not. */
  boolean VECTORS = VectorSupport.available();

  /**
   * No vector is longer than this, so kernels that reach this far round alike on every processor.
   */
  int RECURSION = 16;

  Kernels SCALAR = new ScalarKernels();

  Kernels BEST = VECTORS ? VectorSupport.kernels() : SCALAR;

  /** {@code out[i]} is the sum of {@code weights[k] * in[i + offset - k]}. */
  void fir(float[] weights, float[] in, int offset, float[] out, int from, int to);

  /** The same for up to 16 taps, {@code spacing} samples apart. */
  void spacedFir(
      float[] weights, int spacing, float[] in, int offset, float[] out, int from, int to);

  /**
   * In place: takes away the weighted values one and two times {@link #RECURSION} samples earlier.
   */
  void recur(float back1, float back2, float[] values, int from, int to);

  /** {@code out[from + k]} is {@code a * first[k] + b * second[k]}. */
  void mix(float a, float[] first, float b, float[] second, float[] out, int from, int to);

  /**
   * Catmull-Rom: {@code out[from + k]} lies {@code t + k * drift} of the way from {@code in[at + k
   * + 1]} to the next.
   */
  void cubic(float[] in, int at, float t, float drift, float[] out, int from, int to);

  /**
   * The first sample that is not from {@code low} to {@code high}, or else {@code to}. It needs no
   * slack.
   */
  int firstOutside(float low, float high, float[] in, int from, int to);

  /**
   * Rounds {@code in[i] * scale} and adds {@code zero}, without limiting. It needs no slack.
   *
   * @return every code less {@code lowest}, joined by bitwise or, which shows whether all fit a
   *     width
   */
  int toCodes(float scale, int zero, int lowest, float[] in, short[] codes, int count);

  /** {@code out[i]} is {@code codes[i] / scale}. It needs no slack. */
  void fromCodes(float scale, short[] codes, float[] out, int count);

  /** {@code out[i]} is {@code first + (i - from) * step}. */
  void ramp(float first, float step, float[] out, int from, int to);

  /** Of an angle in turns; within 3e-7. */
  void sin(float[] turns, float[] out, int from, int to);

  /** In turns; within 1e-7. */
  void atan2(float[] y, float[] x, float[] out, int from, int to);

  void floor(float[] in, float[] out, int from, int to);
}
