package org.backporch.runtime.event;

/** Fires where a signal rises through zero, timed by a straight line between the two samples. */
public final class CrossingDetector {
  private final boolean zeroCounts;
  private double last = Double.NaN;

  /** Whether reaching zero is already a crossing. */
  public CrossingDetector(boolean zeroCounts) {
    this.zeroCounts = zeroCounts;
  }

  public void process(float[] in, Pulses out, int from, int to) {
    for (int i = from; i < to; i++) {
      step(in[i], out, i);
    }
  }

  public void step(double value, Pulses out, int i) {
    if (zeroCounts ? last < 0 && value >= 0 : last <= 0 && value > 0) {
      out.fire(i, i - value / (value - last));
    }
    last = value;
  }
}
