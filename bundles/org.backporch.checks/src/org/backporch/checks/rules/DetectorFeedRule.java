package org.backporch.checks.rules;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.finding.Code;

/**
 * A detector's signal has not passed a gain that a closed loop sets, which would hide what it must
 * measure.
 */
final class DetectorFeedRule implements Rule {
  @Override
  public Judgement judge(Subject subject) {
    Graph graph = subject.wired();
    Set<Integer> seen = new HashSet<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(subject.claim().argument("signal")));
    Evidence evidence = Evidence.proved("every signal path traced back to its source");
    while (!open.isEmpty()) {
      Node node = graph.node(open.remove());
      if (isControlledGain(graph, node)) {
        return subject.judgement(
            evidence,
            List.of(
                subject.problem(
                    Code.DETECTOR_BEHIND_CONTROL,
                    "this detector is fed from behind the gain at "
                        + node.origin().place()
                        + ", whose loop has already levelled the burst; feed it from ahead of"
                        + " that")));
      }
      signalsInto(graph, node).stream().filter(seen::add).forEach(open::add);
    }
    return subject.judgement(evidence, List.of());
  }

  /**
   * Timing, an oscillator's steering and a switch's setting are not signal. A held value is, but
   * only where nothing faster goes with it, as in a sample-and-hold.
   */
  private static List<Integer> signalsInto(Graph graph, Node node) {
    if (node.element() instanceof Element.Phase) {
      return List.of();
    }
    List<Integer> values =
        node.inputs().stream()
            .filter(id -> graph.node(id).type().is(ChannelType.Kind.ANALOGUE))
            .toList();
    List<Integer> fast = values.stream().filter(id -> !graph.ticks(id)).toList();
    return fast.isEmpty() ? values : fast;
  }

  private static boolean isControlledGain(Graph graph, Node node) {
    return !graph.ticks(node.id())
        && controlsOf(graph, node).stream()
            .anyMatch(id -> graph.cone(List.of(id)).contains(node.id()));
  }

  /** The inputs that may set this node's gain. */
  private static List<Integer> controlsOf(Graph graph, Node node) {
    List<Integer> varying =
        node.inputs().stream()
            .filter(id -> Constants.valueOf(graph, graph.node(id)).isEmpty())
            .toList();
    if (node.element() == Operation.SELECT) {
      // A stepped attenuator has one signal in both positions, at different sizes.
      boolean attenuates =
          node.input(1) != node.input(2)
              && unscaled(graph, node.input(1)) == unscaled(graph, node.input(2));
      return attenuates ? List.of(node.input(0)) : List.of();
    } else if (node.element() != Operation.MULTIPLY && node.element() != Operation.DIVIDE
        || varying.size() < 2) {
      return List.of();
    }
    // Where the units tell the gain from the signal, a loop in the signal alone is only a filter.
    List<Integer> gains =
        varying.stream().filter(id -> !graph.node(id).type().equals(node.type())).toList();
    return gains.isEmpty() ? varying : gains;
  }

  private static int unscaled(Graph graph, int id) {
    Node node = graph.node(id);
    if (node.element() == Operation.MULTIPLY || node.element() == Operation.DIVIDE) {
      for (int side = 0; side < 2; side++) {
        if (graph.input(node, side).fixedValue().isPresent()) {
          return node.input(1 - side);
        }
      }
    }
    return id;
  }
}
