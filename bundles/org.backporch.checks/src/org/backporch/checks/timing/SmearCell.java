package org.backporch.checks.timing;

/** See {@link Parts.Smear}. */
record SmearCell(int input, int extra, int memory) implements Cell.Storing {
  /** The value before an extra pulse, and the last sample at which that pulse can come. */
  private record Old(Enclosure value, double until) implements Memory {
    @Override
    public Object key() {
      return this;
    }

    @Override
    public Memory joined(Memory sameKey) {
      return this;
    }

    /** An extra pulse stands for times within one line. */
    @Override
    public Memory rebased(long samples) {
      return Held.NOTHING;
    }
  }

  @Override
  public Memory initial() {
    return Held.NOTHING;
  }

  @Override
  public Enclosure output(Step step) {
    return next(step) instanceof Old old ? old.value.hull(step.now[input]) : step.now[input];
  }

  @Override
  public Memory next(Step step) {
    Enclosure before = step.from.values[input];
    if (step.now[extra] != null && !before.equals(step.now[input])) {
      return new Old(before, step.now[extra].max());
    }
    return step.from.memories[memory] instanceof Old old && step.from.sample <= old.until
        ? old
        : Held.NOTHING;
  }
}
