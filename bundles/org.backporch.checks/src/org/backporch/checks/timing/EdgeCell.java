package org.backporch.checks.timing;

import org.backporch.circuit.Element;
import org.backporch.circuit.Operation;

/** A pulse as a logic level rises, or as a signal rises through zero. */
final class EdgeCell implements Cell.Storing {
  private final boolean crossing;
  private final Operation comparison;
  private final int input;
  private final int memory;
  private final Listeners listeners;

  EdgeCell(Element element, int input, int memory, Listeners listeners) {
    this.listeners = listeners;
    crossing = element instanceof Element.Crossing;
    comparison =
        element.equals(new Element.Crossing(true)) ? Operation.AT_LEAST : Operation.GREATER;
    this.input = input;
    this.memory = memory;
  }

  @Override
  public Memory initial() {
    return Held.NOTHING;
  }

  /**
   * Follows a signal through a step that is to have no pulses. False where it may cross zero in a
   * way that matters.
   */
  boolean passesQuietly(Step step) {
    if (!crossing) {
      return true;
    }
    Enclosure level = Operations.compared(comparison, step.now[input]);
    Held now = level.isPoint() ? Held.of(level.centre() != 0) : Held.UNSURE;
    Memory last = step.from.memories[memory];
    step.memories[memory] = now;
    return now == Held.LOW
        || now == Held.HIGH && last == now
        || !step.isConcrete() && listeners.areDeaf(step.now);
  }

  @Override
  public Enclosure output(Step step) {
    Enclosure level = Operations.compared(comparison, step.now[input]);
    boolean high = level.isPoint() ? level.centre() != 0 : step.choose();
    Memory last = step.from.memories[memory];
    step.memories[memory] = Held.of(high);
    if (!high || !wasLow(step, last)) {
      return null;
    }
    return crossing ? crossingTime(step) : anyTimeOf(step);
  }

  private boolean wasLow(Step step, Memory last) {
    if (last == Held.NOTHING) {
      return !crossing && step.sampled(input).centre() == 0;
    }
    return last == Held.UNSURE ? step.choose() : last == Held.LOW;
  }

  /** An edge that a pulse from outside has caused may be as late as that pulse. */
  private static Enclosure anyTimeOf(Step step) {
    return Enclosure.between(
        step.from.sample,
        step.extra == null ? step.from.sample : Math.max(step.from.sample, step.extra.max()));
  }

  private Enclosure crossingTime(Step step) {
    long sample = step.from.sample;
    Enclosure before = step.from.values[input];
    Enclosure now = step.now[input];
    if (before.isPoint() && now.isPoint() || step.isConcrete()) {
      return Enclosure.of(sample - Math.min(1, now.centre() / (now.centre() - before.max())));
    }
    return Enclosure.between(sample - 1, sample);
  }

  @Override
  public Memory next(Step step) {
    return step.memories[memory];
  }
}
