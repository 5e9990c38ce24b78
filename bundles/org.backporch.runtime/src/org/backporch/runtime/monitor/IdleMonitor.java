package org.backporch.runtime.monitor;

import java.util.Map;

/** Stands where a monitor could not be attached, so that the gap is reported. */
public final class IdleMonitor extends Monitor {
  /** Why nothing is measured. */
  public record Spec(String why) implements MonitorSpec {
    @Override
    public Monitor start() {
      return new IdleMonitor(why);
    }
  }

  private final String why;

  private IdleMonitor(String why) {
    super(new Timebase(1, 0, 0, 0));
    this.why = why;
  }

  @Override
  public void observe(Map<String, float[]> outputs, long start, int count) {
    // It has no probes.
  }

  @Override
  protected Reading conclude() {
    return Reading.notMeasured(why);
  }
}
