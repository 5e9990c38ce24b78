package org.backporch.runtime.event;

import org.backporch.runtime.BlockAware;

/** Evenly spaced pulses. Each time is worked out afresh, so that no error builds up. */
public final class PulseClock implements BlockAware {
  private final double start;
  private final double period;
  private long fired;
  private long blockStart;

  /** Both in samples. An infinite period gives one pulse. */
  public PulseClock(double start, double period) {
    this.start = start;
    this.period = period;
  }

  public void process(Pulses out, int to) {
    for (double time = nextTime(); Pulses.seenAt(time) < to; time = nextTime()) {
      out.fire(Math.max(0, Pulses.seenAt(time)), time);
      fired++;
    }
  }

  private double nextTime() {
    return (fired == 0 ? start : start + fired * period) - blockStart;
  }

  @Override
  public void endBlock(int count) {
    blockStart += count;
  }
}
