package org.backporch.runtime.event;

import org.backporch.runtime.kernel.Kernels;

/** Fires where a signal rises through zero, timed by a straight line between the two samples. */
public final class CrossingDetector {
  private final boolean zeroCounts;
  private double last = Double.NaN;

  /** Whether reaching zero is already a crossing. */
  public CrossingDetector(boolean zeroCounts) {
    this.zeroCounts = zeroCounts;
  }

  public void process(float[] in, Pulses out, int from, int to) {
    for (int i = from; i < to; ) {
      step(in[i], out, i);
      // Nothing can fire while the signal keeps its sign.
      int change =
          last == 0
              ? Kernels.BEST.firstOutside(0, 0, in, i + 1, to)
              : last > 0
                  ? Kernels.BEST.firstOutside(
                      Float.MIN_VALUE, Float.POSITIVE_INFINITY, in, i + 1, to)
                  : last < 0
                      ? Kernels.BEST.firstOutside(
                          Float.NEGATIVE_INFINITY, -Float.MIN_VALUE, in, i + 1, to)
                      : i + 1;
      last = in[change - 1];
      i = change;
    }
  }

  public void step(double value, Pulses out, int i) {
    if (zeroCounts ? last < 0 && value >= 0 : last <= 0 && value > 0) {
      out.fire(i, i - value / (value - last));
    }
    last = value;
  }
}
