package org.backporch.runtime.event;

import org.backporch.runtime.BlockAware;
import org.backporch.runtime.kernel.Kernels;

/** Measures time from the latest of a train of pulses, or from the start of the run. */
public final class Stopwatch implements BlockAware {
  private final Pulses start;
  private final double samplePeriod;
  private double started;

  public Stopwatch(Pulses start, double sampleRate) {
    this.start = start;
    samplePeriod = 1 / sampleRate;
  }

  /** The time to each sample. */
  public void process(float[] out, int from, int to) {
    for (int i = from; i < to; ) {
      int end = Math.min(to, start.next(i + 1));
      Kernels.BEST.ramp((float) step(i), (float) samplePeriod, out, i, end);
      i = end;
    }
  }

  /** Must be called at every start pulse. */
  public double step(int i) {
    if (start.at(i)) {
      started = start.time(i);
    }
    return (i - started) * samplePeriod;
  }

  /** Sets {@code out} at a stop pulse. Must be called at every pulse of either kind. */
  public void lap(Pulses stop, Track out, int i) {
    double earlier = started;
    step(i);
    if (stop.at(i)) {
      double stopped = stop.time(i);
      out.set(
          i,
          (stopped - (started < stopped - Pulses.TIME_SLACK ? started : earlier)) * samplePeriod);
    }
  }

  @Override
  public void endBlock(int count) {
    started -= count;
  }
}
