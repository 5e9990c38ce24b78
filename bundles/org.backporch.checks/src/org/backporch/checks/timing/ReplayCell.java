package org.backporch.checks.timing;

import java.util.Optional;

/** See {@link Parts.Replay}. */
record ReplayCell(Parts.Replay replay, boolean pulse) implements Cell.Scheduled {
  @Override
  public long due(State state) {
    return replay.schedule().nextChange(state.time()) - state.base;
  }

  @Override
  public Enclosure output(Step step) {
    Schedule.Change change = replay.schedule().at(step.start());
    Optional<Enclosure> value = change.values().get(replay.channel());
    if (!pulse) {
      return value.orElseThrow();
    }
    return value
        .filter(any -> change.sample() == step.start())
        .map(early -> early.moved(step.from.sample, step.from.sample))
        .orElse(null);
  }
}
