package org.backporch.checks.timing;

import java.util.HashMap;
import java.util.Map;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;

/**
 * A stretch of samples, with the values that each channel may have in it. Pulses come only in its
 * first sample.
 */
public final class Step {
  final State from;
  final Enclosure[] now;
  final Memory[] memories;
  long length;

  /** Whether its values were worked out for more than one sample. */
  final boolean wasLong;

  /** The time of a pulse that is added from outside, if there is one. */
  Enclosure extra;

  /** What the clockwork does here, once a cell has looked it up. */
  Schedule.Change played;

  private final Layout layout;
  private final Choices choices;
  private Map<Integer, Enclosure> sampled;

  Step(Layout layout, State from, long length, Choices choices) {
    this.layout = layout;
    this.from = from;
    this.length = length;
    wasLong = length > 1;
    this.choices = choices;
    now = from.values.clone();
    memories = from.memories.clone();
  }

  /** The first sample, counted from the start of the run. */
  public long start() {
    return from.time();
  }

  public long end() {
    return start() + length;
  }

  /** For a pulse, its time in samples after {@link #lineStart}; null where it is absent. */
  public Enclosure value(Node node) {
    return now[layout.slot(node.id())];
  }

  public long lineStart() {
    return from.base;
  }

  /** Whether a pulse is present, or a logic channel can be true. */
  public boolean mayBeOn(Node node) {
    Enclosure value = value(node);
    return node.isPulse() ? value != null : value.max() != 0 && (!isConcrete() || value.isPoint());
  }

  public boolean mayBeOff(Node node) {
    Enclosure value = value(node);
    return node.isPulse() ? value == null : value.min() == 0 && (!isConcrete() || value.isPoint());
  }

  /** Whether a logic channel can be either. */
  public boolean isOpen(Node node) {
    return mayBeOn(node) && mayBeOff(node);
  }

  public boolean hasPulse() {
    for (int slot : layout.pulses) {
      if (now[slot] != null) {
        return true;
      }
    }
    return false;
  }

  public boolean isConcrete() {
    return layout.precision.concrete();
  }

  /** One of two ways to go on. The step is run again for the other, unless the run is concrete. */
  boolean choose() {
    return !isConcrete() && choices.next();
  }

  /**
   * What a pulse reads: the value in the sample before. Logic that could be either is chosen, once
   * for all of its readers.
   */
  Enclosure sampled(int slot) {
    Enclosure value = from.values[slot];
    if (value.isPoint()) {
      return value;
    }
    sampled = sampled == null ? new HashMap<>() : sampled;
    if (!sampled.containsKey(slot)) {
      Enclosure narrowed = layout.followsChoices(slot) ? recomputed(slot) : value;
      sampled.put(
          slot, layout.isLogic(slot) && !narrowed.isPoint() ? Enclosure.of(choose()) : narrowed);
    }
    return sampled.get(slot);
  }

  private Enclosure recomputed(int slot) {
    int[] inputs = layout.inputs[slot];
    Enclosure first = sampled(inputs[0]);
    if (layout.operations[slot] == Operation.SELECT) {
      return sampled(inputs[first.centre() != 0 ? 1 : 2]);
    }
    return Operations.apply(
        layout.operations[slot], first, sampled(inputs[inputs.length - 1]), Enclosure.ZERO);
  }

  State result(long pace) {
    return new State(from.base, from.sample + length, now, memories, pace, false);
  }
}
