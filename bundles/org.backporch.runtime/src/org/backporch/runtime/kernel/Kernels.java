package org.backporch.runtime.kernel;

/**
 * The inner loops. The vector and scalar forms do the same operations in the same order, so their
 * results agree to the bit. All may write up to {@code Simulator.SLACK} samples past {@code to}.
 */
public interface Kernels {
  /** Whether the JVM was given the Vector API, and {@code -Dbackporch.scalar=true} was not. */
  boolean VECTORS = VectorSupport.available();

  Kernels SCALAR = new ScalarKernels();

  Kernels BEST = VECTORS ? VectorSupport.kernels() : SCALAR;

  /** {@code out[i]} is the sum of {@code weights[k] * in[i + offset - k]}. */
  void fir(float[] weights, float[] in, int offset, float[] out, int from, int to);

  /** {@code out[i]} is {@code first + (i - from) * step}. */
  void ramp(float first, float step, float[] out, int from, int to);

  /** Of an angle in turns; within 3e-7. */
  void sin(float[] turns, float[] out, int from, int to);

  /** In turns; within 1e-7. */
  void atan2(float[] y, float[] x, float[] out, int from, int to);

  void floor(float[] in, float[] out, int from, int to);
}
