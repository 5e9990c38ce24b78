package org.backporch.checks.timing;

import java.util.OptionalDouble;

/**
 * A delay of one sample in or behind a loop, as in {@code previous(n) + 1}. Over a long step it
 * guesses that its input goes on by the same whole number as before. {@link Strides} checks that.
 */
final class CounterCell implements Cell.Storing {
  /** Beyond this, sums of whole numbers are no longer exact. */
  private static final double LARGEST = 0x1p50;

  /** The input in the last sample. The increase is only a guess, and so no part of the key. */
  private record Last(Enclosure value, double increase, Grid grid) implements Memory {
    @Override
    public Object key() {
      return isWhole(value) ? value : grid.bin(value.centre());
    }

    @Override
    public Memory joined(Memory sameKey) {
      Enclosure both = value.widened(((Last) sameKey).value, grid.margin());
      return both == value ? this : new Last(both, 0, grid);
    }

    @Override
    public Memory rebased(long samples) {
      return this;
    }
  }

  private final int input;
  private final int memory;
  private final Grid grid;

  CounterCell(int input, int memory, Grid grid) {
    this.input = input;
    this.memory = memory;
    this.grid = grid;
  }

  private static boolean isWhole(Enclosure value) {
    return value.isPoint()
        && value.centre() == Math.rint(value.centre())
        && value.magnitude() < LARGEST;
  }

  private Last last(Step step) {
    return (Last) step.from.memories[memory];
  }

  /** By how much it is taken to grow from one sample to the next. */
  double increase(Step step) {
    return last(step).increase;
  }

  @Override
  public Memory initial() {
    return new Last(Enclosure.ZERO, 0, grid);
  }

  @Override
  public Enclosure output(Step step) {
    return over(step, 0);
  }

  /** Its values over the step, so many samples later. */
  private Enclosure over(Step step, int later) {
    Last last = last(step);
    if (last.increase == 0) {
      return last.value;
    }
    double first = last.value.centre() + later * last.increase;
    double end = first + (step.length - 1) * last.increase;
    return Enclosure.between(Math.min(first, end), Math.max(first, end));
  }

  /** Given by how much its input grows at each sample of the step, where that is known. */
  boolean guessedRight(Step step, OptionalDouble inputIncrease) {
    Enclosure fed = step.now[input];
    return increase(step) == 0
        ? last(step).value.contains(fed, 0)
        : inputIncrease.equals(OptionalDouble.of(increase(step))) && fed.equals(over(step, 1));
  }

  @Override
  public Memory next(Step step) {
    Last last = last(step);
    Enclosure fed = step.now[input];
    if (last.increase != 0 && !fed.isPoint() && step.wasLong) {
      return new Last(
          Enclosure.of(last.value.centre() + step.length * last.increase), last.increase, grid);
    }
    grid.note(fed);
    boolean counts = isWhole(fed) && isWhole(last.value);
    return new Last(fed, counts ? fed.centre() - last.value.centre() : 0, grid);
  }
}
