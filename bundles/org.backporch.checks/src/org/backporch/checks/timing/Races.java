package org.backporch.checks.timing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;

/**
 * Looks for events that a fine run takes one after the other, but that one real sample would merge:
 * two pulses on one register, or a pulse and a change of what it reads. It remembers, by slot, the
 * age of each event that is younger than a real sample.
 */
public final class Races implements Watcher<Map<Integer, Long>> {
  private final Layout layout;
  private final double realSample;
  private final int[] followed;
  private final int[] readers;
  private OptionalLong first = OptionalLong.empty();
  private Optional<Node> where = Optional.empty();

  /** A real sample is as long as so many of the machine's. */
  public Races(Machine machine, double realSample) {
    layout = machine.layout();
    this.realSample = realSample;
    followed = layout.where(node -> layout.ticks(node) || node.type().is(ChannelType.Kind.LOGIC));
    readers =
        layout.where(
            node ->
                node.element() instanceof Element.Register
                    || node.element() instanceof Element.Gate
                    || node.element() instanceof Element.Merge);
  }

  @Override
  public List<Path<Map<Integer, Long>>> starts(Machine machine) {
    return List.of(new Path<>(machine.initial(), Map.of()));
  }

  @Override
  public Map<Integer, Long> see(Map<Integer, Long> ages, Step step) {
    for (int index = 0; index < readers.length && !ages.isEmpty() && first.isEmpty(); index++) {
      if (races(layout.inputs[readers[index]], ages, step)) {
        first = OptionalLong.of(step.start());
        where = Optional.of(layout.nodes.get(readers[index]));
      }
    }
    // Rounding to the machine's samples can shorten a gap of one real sample by one of those.
    long young = (long) realSample - 2;
    if (step.length > young) {
      return Map.of();
    }
    Map<Integer, Long> later = new HashMap<>(ages);
    for (int slot : followed) {
      boolean pulse = layout.nodes.get(slot).isPulse();
      if (step.start() > 0
          && (pulse ? step.now[slot] != null : !step.now[slot].equals(step.from.values[slot]))) {
        later.put(slot, 0L);
      }
    }
    later.replaceAll((slot, age) -> age + step.length);
    later.values().removeIf(age -> age > young);
    return later;
  }

  private boolean races(int[] inputs, Map<Integer, Long> ages, Step step) {
    return Arrays.stream(inputs)
            .anyMatch(slot -> layout.nodes.get(slot).isPulse() && step.now[slot] != null)
        && Arrays.stream(inputs).anyMatch(ages::containsKey);
  }

  @Override
  public OptionalLong suspicion() {
    return first;
  }

  /** Throws if it has seen one. */
  public void requireNone() {
    if (where.isPresent()) {
      throw new NotAnalysable(
          "two events come less than a sample apart at "
              + where.get().origin().place()
              + ", and the samples decide which counts");
    }
  }
}
