package org.backporch.checks.lock;

import java.util.ArrayList;
import java.util.List;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;

/**
 * The loop, one step at a time. Its state is an array: the crystal's phase against the wanted
 * carrier in turns, how far that moved in the last sample, each state of the slow path, the next
 * and the last output of each one-sample delay, and what each filter holds.
 */
final class Model {
  static final int PHASE = 0;
  private static final int SPEED = 1;
  private static final int STATES = 2;

  /**
   * In samples: how soon feedback from one sample to the next must stand still, once left alone.
   */
  private static final int SETTLES_WITHIN = 4;

  /** An operation on three nodes, or else a filter whose states begin at {@code b}. */
  private record Stage(int id, Operation operation, Leaps filter, int a, int b, int c) {}

  private final SlowPath path;
  private final double offset;
  private final double gain;
  private final boolean smoothed;
  private final double[] values;
  private final double[] start;
  private final int[] states;
  private final int firstDelay;
  private final Stage[] stages;

  /**
   * @param offset how far the fixed part of the crystal's frequency lies above the wanted one
   * @param gain by which every comparator's output is multiplied
   * @param smoothed whether small steps in a comparator's characteristic are smoothed out
   */
  Model(SlowPath path, double offset, double gain, boolean smoothed) {
    this.gain = gain;
    this.smoothed = smoothed;
    this.path = path;
    this.offset = offset;
    values = new double[path.wiring().graph().nodes().size()];
    states = path.states().stream().mapToInt(Node::id).toArray();
    firstDelay = STATES + states.length;
    int next = firstDelay + 2 * path.delays().size();
    start = new double[next + Leaps.STATES * path.filters().size()];
    for (int index = 0; index < states.length; index++) {
      Element.Register state = (Element.Register) path.states().get(index).element();
      start[STATES + index] = state.initial().toDouble();
    }
    List<Stage> list = new ArrayList<>();
    for (Node node : path.order()) {
      Wiring.steady(node).ifPresent(steady -> values[node.id()] = steady.centre());
      int last = node.inputs().size() - 1;
      if (path.isArithmetic(node)) {
        int second = node.input(Math.min(1, last));
        Operation operation = (Operation) node.element();
        list.add(new Stage(node.id(), operation, null, node.input(0), second, node.input(last)));
      } else if (path.filters().stream().anyMatch(filter -> filter.id() == node.id())) {
        Leaps leaps = new Leaps((Element.Biquad) node.element());
        list.add(new Stage(node.id(), null, leaps, node.input(0), next, 0));
        next += Leaps.STATES;
      }
    }
    stages = list.toArray(Stage[]::new);
  }

  double[] startingAt(double phase) {
    double[] state = start.clone();
    state[PHASE] = phase;
    return state;
  }

  void advance(double[] state, Course.Step step) {
    int[] loads = step.loads();
    boolean evaluated = false;
    for (int index = 0; index < loads.length; index++) {
      if (loads[index] != Course.KEEP) {
        if (!evaluated) {
          read(path.sampled(), step.sampled(), state, 1);
          evaluate(state, step.before(), 0);
          evaluated = true;
        }
        state[STATES + index] = values[loads[index]];
      }
    }
    read(path.averaged(), step.averaged(), state, step.length());
    int left = step.length();
    for (boolean moving = !path.delays().isEmpty(); moving && left > 0; left--) {
      if (step.length() - left == SETTLES_WITHIN) {
        throw Wiring.unfollowed(path.delays().get(0), "feedback that changes at every sample");
      }
      moving = run(state, step, 1);
    }
    if (left > 0) {
      run(state, step, left);
    }
  }

  /** Returns whether a one-sample delay has taken a new value. */
  private boolean run(double[] state, Course.Step step, int samples) {
    evaluate(state, step.during(), samples);
    state[SPEED] = (offset + values[path.control()]) / path.wiring().rate();
    state[PHASE] += state[SPEED] * samples;
    boolean moved = false;
    for (int index = 0; index < path.delays().size(); index++) {
      int slot = firstDelay + 2 * index;
      state[slot + 1] = state[slot];
      state[slot] = values[path.delays().get(index).input(0)];
      moved |= state[slot] != state[slot + 1];
    }
    return moved;
  }

  /** Each comparator gives its mean over some samples, for the phase as it was a little earlier. */
  private void read(
      List<FastPath> from, List<Course.Reading> readings, double[] state, int samples) {
    for (int index = 0; index < readings.size(); index++) {
      FastPath comparator = from.get(index);
      double phase = state[PHASE] - state[SPEED] * comparator.lateness();
      values[comparator.root().id()] = gain * readings.get(index).at(phase, smoothed) / samples;
    }
  }

  /** Over no samples, filters give their last output. Otherwise they move on, and give the mean. */
  private void evaluate(double[] state, double[] timed, int samples) {
    for (int index = 0; index < states.length; index++) {
      values[states[index]] = state[STATES + index];
    }
    for (int index = 0; index < timed.length; index++) {
      values[path.timed().get(index).id()] = timed[index];
    }
    for (int index = 0; index < path.delays().size(); index++) {
      values[path.delays().get(index).id()] =
          state[firstDelay + 2 * index + (samples == 0 ? 1 : 0)];
    }
    for (Stage stage : stages) {
      if (stage.filter == null) {
        values[stage.id] = stage.operation.apply(values[stage.a], values[stage.b], values[stage.c]);
      } else if (samples == 0) {
        values[stage.id] = state[stage.b + Leaps.STATES - 1];
      } else {
        values[stage.id] = stage.filter.leap(state, stage.b, values[stage.a], samples);
      }
    }
  }

  /** Whether, in the last step, a limiter on the way to the crystal cut the loop's own signal. */
  boolean isLimited() {
    for (Stage stage : stages) {
      if ((stage.operation == Operation.MIN || stage.operation == Operation.MAX)
          && path.inLoop(stage.a) != path.inLoop(stage.b)
          && values[stage.id] != values[path.inLoop(stage.a) ? stage.a : stage.b]) {
        return true;
      }
    }
    return false;
  }
}
