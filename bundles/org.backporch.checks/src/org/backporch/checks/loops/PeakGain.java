package org.backporch.checks.loops;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Delay;
import org.backporch.language.quantity.Interval;

/**
 * Shows that a loop of states and whole delays is stable whenever its pulses come: each of them has
 * a size that it keeps within, as long as the others keep within theirs.
 */
final class PeakGain {
  private static final int MOST_MEMORIES = 64;
  private static final int MOST_ROUNDS = 200;
  private static final double ROUNDING = 1 + 1e-12;

  /** A size is raised by a little more than it must be, so that the search comes to an end. */
  private static final double RAISE = 1.001;

  private PeakGain() {}

  static boolean isAtMostOne(LinearLoop loop) {
    List<Node> memories =
        loop.nodes().filter(node -> !(node.element() instanceof Operation)).toList();
    if (memories.size() > MOST_MEMORIES || !memories.stream().allMatch(PeakGain::onlyStores)) {
      return false;
    }
    Map<Integer, Map<Integer, Interval>> shares = shares(loop);
    Map<Integer, Double> sizes = new HashMap<>();
    memories.forEach(memory -> sizes.put(memory.id(), 1.0));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      boolean raised = false;
      for (Node memory : memories) {
        double needed =
            loop.fedBack(memory)
                .mapToDouble(input -> sizeOf(shares.get(memory.input(input)), sizes))
                .max()
                .orElseThrow();
        if (!Double.isFinite(needed)) {
          return false;
        } else if (needed > sizes.get(memory.id()) * ROUNDING) {
          sizes.put(memory.id(), needed * RAISE);
          raised = true;
        }
      }
      if (!raised) {
        return true;
      }
    }
    return false;
  }

  private static boolean onlyStores(Node node) {
    return LinearLoop.isState(node)
        || node.element() instanceof Delay delay && Gains.isWhole(delay);
  }

  private static double sizeOf(Map<Integer, Interval> shares, Map<Integer, Double> sizes) {
    return shares.entrySet().stream()
        .mapToDouble(share -> share.getValue().abs().high() * sizes.get(share.getKey()))
        .sum();
  }

  /** For each node, how much of each state and delay it holds. */
  private static Map<Integer, Map<Integer, Interval>> shares(LinearLoop loop) {
    Gains gains = new Gains(loop, true);
    Map<Integer, Map<Integer, Interval>> all = new HashMap<>();
    for (List<Integer> group : loop.graph().immediateOrder(loop.members())) {
      Node node = loop.graph().node(group.get(0));
      Map<Integer, Interval> own = new HashMap<>();
      if (node.element() instanceof Operation) {
        for (int input : loop.fedBack(node).toArray()) {
          Interval gain = gains.of(node, input);
          all.get(node.input(input))
              .forEach((memory, share) -> own.merge(memory, share.times(gain), Interval::plus));
        }
      } else {
        own.put(node.id(), new Interval(1, 1));
      }
      all.put(node.id(), own);
    }
    return all;
  }
}
