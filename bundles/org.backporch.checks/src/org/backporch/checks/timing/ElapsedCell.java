package org.backporch.checks.timing;

import java.util.List;

/** The time from the first input's pulse: to each sample, or to each pulse of a second input. */
final class ElapsedCell implements Cell.Storing {
  private final int[] inputs;
  private final int slot;
  private final int memory;
  private final double rate;
  private final Times none;

  ElapsedCell(int[] inputs, int slot, int memory, double rate, Times none) {
    this.inputs = inputs.clone();
    this.slot = slot;
    this.memory = memory;
    this.rate = rate;
    this.none = none;
  }

  @Override
  public Memory initial() {
    return none.with(List.of(Enclosure.ZERO));
  }

  @Override
  public Enclosure output(Step step) {
    Enclosure earlier = ((Times) step.from.memories[memory]).all().get(0);
    Enclosure started = step.now[inputs[0]] == null ? earlier : step.now[inputs[0]];
    if (inputs.length == 1) {
      return seconds(
          Enclosure.between(step.from.sample, step.from.sample + step.length - 1), started);
    }
    Enclosure stopped = step.now[inputs[1]];
    if (stopped == null) {
      return step.from.values[slot];
    } else if (started.max() < stopped.min() - TIME_SLACK) {
      return seconds(stopped, started);
    }
    return seconds(
        stopped, started.min() >= stopped.max() - TIME_SLACK ? earlier : earlier.hull(started));
  }

  private Enclosure seconds(Enclosure end, Enclosure start) {
    return Enclosure.between((end.min() - start.max()) / rate, (end.max() - start.min()) / rate);
  }

  @Override
  public Memory next(Step step) {
    return step.now[inputs[0]] == null
        ? step.memories[memory]
        : none.with(List.of(step.now[inputs[0]]));
  }
}
