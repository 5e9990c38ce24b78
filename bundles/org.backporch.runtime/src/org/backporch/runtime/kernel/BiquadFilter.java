package org.backporch.runtime.kernel;

import java.util.Optional;
import org.backporch.runtime.BlockAware;

/**
 * (b0 + b1/z + b2/z²) / (1 + a1/z + a2/z²). Slow poles, and single samples, run in double
 * precision.
 */
public final class BiquadFilter implements BlockAware {
  /** A decay is cut off here, long before it reaches the slow subnormal floats. */
  private static final double SILENCE = 1e-25;

  private final double b0;
  private final double b1;
  private final double b2;
  private final double a1;
  private final double a2;
  private final Optional<LookAhead> blockwise;
  private double in1;
  private double in2;
  private double out1;
  private double out2;

  public BiquadFilter(double b0, double b1, double b2, double a1, double a2) {
    this.b0 = b0;
    this.b1 = b1;
    this.b2 = b2;
    this.a1 = a1;
    this.a2 = a2;
    blockwise = LookAhead.of(new double[] {b0, b1, b2}, new double[] {1, a1, a2});
  }

  /** A filter is run either by this or by {@link #step}, never by both. */
  public void process(float[] in, float[] out, int from, int to) {
    if (blockwise.isPresent()) {
      blockwise.get().process(in, out, from, to);
      return;
    }
    // In locals, the recursion stays in registers.
    double x1 = in1;
    double x2 = in2;
    double y1 = out1;
    double y2 = out2;
    for (int i = from; i < to; i++) {
      double x = in[i];
      double y = b0 * x + b1 * x1 + b2 * x2 - a2 * y2 - a1 * y1;
      x2 = x1;
      x1 = x;
      y2 = y1;
      y1 = y;
      out[i] = (float) y;
    }
    keep(x1, x2, y1, y2);
  }

  public double step(double x) {
    keep(x, in1, b0 * x + b1 * in1 + b2 * in2 - a2 * out2 - a1 * out1, out1);
    return out1;
  }

  private void keep(double x1, double x2, double y1, double y2) {
    in1 = x1;
    in2 = x2;
    out1 = y1;
    out2 = y2;
  }

  @Override
  public void endBlock(int count) {
    if (blockwise.isPresent()) {
      blockwise.get().endBlock(count);
    }
    if (Math.abs(out1) < SILENCE && Math.abs(out2) < SILENCE) {
      keep(in1, in2, 0, 0);
    }
  }
}
