package org.backporch.checks.timing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Repeats pulses later. One whose time is a range may come at any sample of that range. */
final class TimerCell implements Cell.Storing, Cell.Scheduled {
  private final int source;
  private final int delay;
  private final int memory;
  private final double rate;
  private final Times none;

  TimerCell(int[] inputs, int memory, double rate, Times none) {
    source = inputs[0];
    delay = inputs[1];
    this.memory = memory;
    this.rate = rate;
    this.none = none;
  }

  @Override
  public Memory initial() {
    return none;
  }

  @Override
  public long due(State state) {
    List<Enclosure> owed = ((Times) state.memories[memory]).all();
    return owed.isEmpty() ? Long.MAX_VALUE : Math.max(state.sample, Cell.seenAt(owed.get(0).min()));
  }

  @Override
  public Enclosure output(Step step) {
    long sample = step.from.sample;
    if (due(step.from) > sample) {
      return null;
    }
    Enclosure fired = null;
    List<Enclosure> later = new ArrayList<>();
    for (Enclosure time : ((Times) step.from.memories[memory]).all()) {
      if (Cell.seenAt(time.min()) > sample) {
        later.add(time);
      } else if (Cell.seenAt(time.max()) > sample && step.choose()) {
        later.add(
            Enclosure.between(
                sample + 2 * TIME_SLACK, Math.max(time.max(), sample + 2 * TIME_SLACK)));
      } else if (fired == null) {
        fired =
            Enclosure.between(
                time.min(), Math.max(time.min(), Math.min(time.max(), sample + TIME_SLACK)));
      }
    }
    step.memories[memory] = none.with(later);
    return fired;
  }

  @Override
  public Memory next(Step step) {
    Times owed = (Times) step.memories[memory];
    if (step.now[source] == null) {
      return owed;
    }
    Enclosure wait = step.sampled(delay);
    List<Enclosure> more = new ArrayList<>(owed.all());
    more.add(
        step.now[source].moved(Math.max(0, wait.min()) * rate, Math.max(0, wait.max()) * rate));
    more.sort(Comparator.comparingDouble(Enclosure::min));
    return none.with(more);
  }
}
