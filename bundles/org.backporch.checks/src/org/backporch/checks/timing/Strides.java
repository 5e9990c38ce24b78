package org.backporch.checks.timing;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.backporch.circuit.Operation;

/**
 * Decides whether a step of many samples is right in a circuit with {@link Feedback}. In a loop,
 * some cell must be worked out before its input is known, and takes that input to stay as it was.
 */
final class Strides {
  private final Layout layout;
  private final Cell[] cells;
  private final int[] signals;

  /** The cells that store a signal from a loop, or one that is worked out after them. */
  private final int[] storing;

  Strides(Layout layout, Cell[] cells, int[] signals) {
    this.layout = layout;
    this.cells = cells.clone();
    this.signals = signals.clone();
    storing =
        Arrays.stream(signals)
            .filter(slot -> cells[slot] instanceof Cell.Storing && layout.inputs[slot].length > 0)
            .filter(slot -> layout.followsFeedback(slot) || readsAhead(slot))
            .toArray();
  }

  private boolean readsAhead(int slot) {
    int input = layout.inputs[slot][0];
    return input >= slot && !layout.ticks(layout.nodes.get(input));
  }

  /** Needs a step whose signals have been worked out. */
  boolean allow(Step step) {
    if (storing.length == 0 || step.length == 1) {
      return true;
    }
    double[] increases = increases(step);
    for (int slot : storing) {
      int input = layout.inputs[slot][0];
      boolean right =
          cells[slot] instanceof CounterCell counter
              ? counter.guessedRight(
                  step,
                  Double.isNaN(increases[input])
                      ? OptionalDouble.empty()
                      : OptionalDouble.of(increases[input]))
              : holdsStill(step, slot, input);
      if (!right) {
        return false;
      }
    }
    return true;
  }

  /** A concrete run would store only the middle of a range, and so would no longer be exact. */
  private boolean holdsStill(Step step, int slot, int input) {
    return (!readsAhead(slot) || step.from.values[input].contains(step.now[input], 0))
        && (!step.isConcrete() || step.now[input].isPoint());
  }

  /**
   * By slot, how much a value grows at every sample of the step. It is no number where it may vary.
   */
  private double[] increases(Step step) {
    double[] increases = new double[step.now.length];
    Arrays.setAll(
        increases, slot -> step.now[slot] == null || step.now[slot].isPoint() ? 0 : Double.NaN);
    for (int slot : signals) {
      if (cells[slot] instanceof CounterCell counter && counter.increase(step) != 0) {
        increases[slot] = counter.increase(step);
      } else if (layout.operations[slot] != null && !step.now[slot].isPoint()) {
        increases[slot] = increaseOf(slot, step.now, increases);
      }
    }
    return increases;
  }

  private double increaseOf(int slot, Enclosure[] values, double[] increases) {
    int[] in = layout.inputs[slot];
    int a = in[0];
    int b = in[in.length - 1];
    return switch (layout.operations[slot]) {
      case ADD -> increases[a] + increases[b];
      case SUBTRACT -> increases[a] - increases[b];
      case NEGATE -> -increases[a];
      case MULTIPLY ->
          values[a].isPoint()
              ? values[a].centre() * increases[b]
              : values[b].isPoint() ? values[b].centre() * increases[a] : Double.NaN;
      case SELECT ->
          values[a].isPoint() ? increases[values[a].centre() != 0 ? in[1] : b] : Double.NaN;
      case MIN, MAX -> {
        boolean lower = values[a].max() <= values[b].min();
        boolean apart = lower || values[b].max() <= values[a].min();
        yield apart
            ? increases[lower == (layout.operations[slot] == Operation.MIN) ? a : b]
            : Double.NaN;
      }
      case DIVIDE,
          ABS,
          SQRT,
          FLOOR,
          EXP,
          LOG,
          POWER,
          SIN,
          ATAN2,
          GREATER,
          AT_LEAST,
          EQUAL,
          AND,
          OR,
          NOT ->
          Double.NaN;
    };
  }
}
