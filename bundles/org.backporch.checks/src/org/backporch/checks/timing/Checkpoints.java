package org.backporch.checks.timing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.circuit.Element;
import org.backporch.circuit.Scanning;
import org.hipparchus.fraction.BigFraction;

/** Compares and merges states. A search does that as each line starts, and after each choice. */
public final class Checkpoints {
  /** As a share of a value. Rounding alone can move a signal by this much. */
  private static final double ROUNDING = 1e-9;

  private final Layout layout;
  private final BigFraction samplesPerLine;
  private final int[] memoryOf;

  /** The values that a later step can read. */
  private final int[] kept;

  private final Grid[] grids;
  private final Map<Integer, Growth> growths = new LinkedHashMap<>();
  private final long cycle;

  /** That of the clocks and carriers alone, without the lines. */
  private long ownCycle = 1;

  private long settledAt;

  Checkpoints(Layout layout, Scanning scanning, Cell[] cells, int[] memoryOf) {
    this.layout = layout;
    this.memoryOf = memoryOf.clone();
    samplesPerLine = Cycle.exactly(scanning.line().times(layout.graph.sampleRate()));
    kept =
        IntStream.concat(
                Arrays.stream(
                    layout.where(
                        node ->
                            node.element() instanceof Element.Register && !node.isPulse()
                                || node.element() instanceof Element.Stopwatch)),
                Arrays.stream(layout.sampledSignals()))
            .toArray();
    grids = Arrays.stream(kept).mapToObj(any -> new Grid(layout.precision)).toArray(Grid[]::new);

    for (int slot = 0; slot < cells.length; slot++) {
      if (cells[slot] instanceof ClockCell clock) {
        ownCycle = Cycle.common(ownCycle, clock.cycle());
        settledAt = Math.max(settledAt, clock.settledAt());
      } else if (cells[slot] instanceof CarrierCell carrier) {
        ownCycle = Cycle.common(ownCycle, carrier.cycle());
      }
      int growing = slot;
      Growth.of(layout, layout.nodes.get(slot)).ifPresent(found -> growths.put(growing, found));
    }
    cycle = Cycle.common(ownCycle, Cycle.of(scanning.lineRate(), layout.graph.sampleRate()));
  }

  /** The first sample of a line. Lines count from 0, at the start of the run. */
  public long startOf(long line) {
    BigInteger divisor = samplesPerLine.getDenominator();
    return samplesPerLine
        .getNumerator()
        .multiply(BigInteger.valueOf(line))
        .add(divisor.subtract(BigInteger.ONE))
        .divide(divisor)
        .longValue();
  }

  /**
   * With times counted from now, and what grows for ever put back to a value that acts the same.
   */
  State rebased(State state) {
    Memory[] memories = state.memories.clone();
    for (int index = 0; index < memories.length; index++) {
      memories[index] = memories[index].rebased(state.sample);
    }
    Enclosure[] values = state.values.clone();
    boolean changed = state.stale;
    for (Map.Entry<Integer, Growth> growth : growths.entrySet()) {
      int slot = growth.getKey();
      if (memoryOf[slot] < 0) {
        values[slot] = growth.getValue().folded(values[slot]);
        changed |= values[slot] != state.values[slot];
      } else {
        Times start = (Times) memories[memoryOf[slot]];
        Enclosure elapsed = growth.getValue().folded(start.all().get(0).times(-1));
        memories[memoryOf[slot]] = start.with(List.of(elapsed.times(-1)));
      }
    }
    return new State(state.time(), 0, values, memories, state.pace, changed);
  }

  /** Equal for states whose clocks stand alike, and whose exact contents are equal. */
  public List<Object> key(State state) {
    List<Object> key = new ArrayList<>(kept.length + state.memories.length + 1);
    key.add(clocksAt(state));
    key.add(layout.clockwork.schedule().folded(state.time()));
    for (int index = 0; index < kept.length; index++) {
      Enclosure value = state.values[kept[index]];
      grids[index].note(value);
      if (layout.isLogic(kept[index])
          || value.isPoint() && layout.ticks(layout.nodes.get(kept[index]))) {
        key.add(value);
      } else {
        key.add(grids[index].bin(value.centre()));
      }
    }
    for (Memory memory : state.memories) {
      key.add(memory.key());
    }
    return key;
  }

  /** The same wherever in a line the state stands. */
  List<Object> ownKey(State state) {
    List<Object> key = key(state);
    key.set(0, state.time() < settledAt ? clocksAt(state) : state.time() % ownCycle);
    return key;
  }

  private long clocksAt(State state) {
    return state.time() < settledAt ? -1 - state.time() : state.time() % cycle;
  }

  /** Equal only for states that will do the very same up to the end of their lines. */
  public List<Object> exactKey(State state, long end) {
    List<Object> key = new ArrayList<>(Arrays.asList(state.memories));
    key.add(clocksAt(state));
    key.add(layout.clockwork.script(state.time(), end));
    for (int slot : kept) {
      key.add(state.values[slot]);
    }
    return key;
  }

  /**
   * Of two states with one key: empty where the first holds the second, or else one that holds
   * both, at the time of the second.
   */
  Optional<State> joined(State known, State arriving) {
    if (layout.precision.concrete()) {
      return Optional.empty();
    }
    boolean grown = false;
    Enclosure[] values = arriving.values.clone();
    for (int index = 0; index < kept.length; index++) {
      Enclosure old = known.values[kept[index]];
      boolean holds =
          old.contains(values[kept[index]], old.isPoint() ? ROUNDING * old.magnitude() : 0);
      values[kept[index]] = holds ? old : old.widened(values[kept[index]], grids[index].margin());
      grown |= !holds;
    }
    Memory[] memories = new Memory[known.memories.length];
    for (int index = 0; index < memories.length; index++) {
      memories[index] = known.memories[index].joined(arriving.memories[index]);
      grown |= memories[index] != known.memories[index];
    }
    return grown ? Optional.of(arriving.changed(values, memories)) : Optional.empty();
  }
}
