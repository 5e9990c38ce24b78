package org.backporch.generator.plan;

import java.util.List;

/** One piece of a schedule. Every step works on a range of samples within a block. */
public interface Step {
  /** Arithmetic in a single vector loop, its intermediate values in registers. */
  record Fused(List<Integer> units) implements Step {}

  /** One call of a runtime kernel. */
  record Kernel(int unit) implements Step {}

  /** Logic that runs once for each pulse that concerns it. */
  record PerTick(List<Integer> units) implements Step {}

  /** A loop too tight for anything but one sample at a time. */
  record PerSample(List<Integer> units) implements Step {}

  /**
   * Arithmetic on the time since a pulse, whose results are kept and used again. The first unit is
   * the timer.
   */
  record Tabled(List<Integer> units, List<Step> body) implements Step {}

  /** A loop closed through clocked logic: the body runs as blocks between that logic's pulses. */
  record BetweenTicks(PerTick head, List<Step> body) implements Step {}

  /** A loop closed through delays: the body runs in stretches no longer than they are. */
  record WithinDelay(int samples, List<Integer> delays, List<Step> body) implements Step {}
}
