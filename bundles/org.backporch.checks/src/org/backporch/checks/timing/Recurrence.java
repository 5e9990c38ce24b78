package org.backporch.checks.timing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.backporch.checks.analysis.Reach;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;

/**
 * How often closed logic repeats itself, as seen from one of its gates. A search compares states
 * line by line, and so takes very long over logic that drifts against the lines.
 */
public final class Recurrence {
  private static final int MOST_EDGES = 6;

  private Recurrence() {}

  /** In samples. Empty if the state is not the same at two of the gate's first rising edges. */
  public static OptionalLong of(Graph graph, Scanning scanning, List<Node> watched, Node gate) {
    Machine machine = new Machine(graph, scanning, watched, Precision.coarse());
    if (machine.hasFilters()
        || !FreeSignals.behind(graph, watched).isEmpty()
        || Reach.isVaried(graph, watched)) {
      return OptionalLong.empty();
    }
    double end = (MOST_EDGES + 1) * scanning.field().times(graph.sampleRate()).toDouble();
    Map<List<Object>, Long> seen = new HashMap<>();
    State state = machine.initial();
    boolean wasOn = true;
    while (state.time() < end
        && seen.size() < MOST_EDGES
        && machine.work() < 2 * Decision.USUAL_BUDGET) {
      List<Machine.Move> moves = machine.advance(state, (long) end + 1);
      if (moves.size() > 1) {
        break;
      }
      boolean on = moves.get(0).step().mayBeOn(gate);
      state = moves.get(0).next();
      if (on && !wasOn) {
        state = machine.rebased(state);
        Long earlier = seen.putIfAbsent(machine.checkpoints().ownKey(state), state.time());
        if (earlier != null) {
          return OptionalLong.of(state.time() - earlier);
        }
      }
      wasOn = on;
    }
    return OptionalLong.empty();
  }
}
