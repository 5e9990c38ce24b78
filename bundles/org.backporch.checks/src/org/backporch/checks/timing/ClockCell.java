package org.backporch.checks.timing;

import org.backporch.circuit.Element;
import org.backporch.language.quantity.Quantity;

/** A clock. Its pulses follow from the time alone, so it needs no memory. */
final class ClockCell implements Cell.Scheduled {
  private final double start;
  private final double period;
  private final long cycle;

  ClockCell(Element.Clock clock, Quantity sampleRate) {
    start = clock.start().times(sampleRate).toDouble();
    boolean once = clock.frequency().isZero();
    period = once ? Double.POSITIVE_INFINITY : sampleRate.over(clock.frequency()).toDouble();
    cycle = once ? 1 : Cycle.of(clock.frequency(), sampleRate);
  }

  long cycle() {
    return cycle;
  }

  /** From this sample on, it does the same in every cycle. */
  long settledAt() {
    return Math.max(0, Cell.seenAt(start)) + 1;
  }

  private double nextTime(State state) {
    if (state.time() < settledAt()) {
      return start - state.base;
    } else if (Double.isInfinite(period)) {
      return period;
    }
    // Leaving whole cycles out keeps the numbers small, and so every cycle alike.
    double first = start - (state.base - Math.max(0, state.base - settledAt()) / cycle * cycle);
    double count = Math.floor((state.sample - 1 - first) / period);
    while (Cell.seenAt(first + count * period) < state.sample) {
      count++;
    }
    return first + count * period;
  }

  @Override
  public long due(State state) {
    return Math.max(state.sample, Cell.seenAt(nextTime(state)));
  }

  @Override
  public Enclosure output(Step step) {
    double time = nextTime(step.from);
    return Cell.seenAt(time) <= step.from.sample ? Enclosure.of(time) : null;
  }
}
