package org.backporch.checks.timing;

/** One channel of a {@link Clockwork}. */
record ReplayCell(Schedule schedule, int channel, boolean pulse) implements Cell {
  /** Null for a pulse. */
  Enclosure atRest() {
    return schedule.atRest().get(channel).orElse(null);
  }

  @Override
  public Enclosure output(Step step) {
    if (step.played == null) {
      step.played = schedule.at(step.start());
    }
    Enclosure value = step.played.values().get(channel).orElse(null);
    if (!pulse || value == null) {
      return value;
    }
    return step.played.sample() == step.start()
        ? value.moved(step.from.sample, step.from.sample)
        : null;
  }
}
