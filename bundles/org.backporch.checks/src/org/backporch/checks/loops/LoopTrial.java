package org.backporch.checks.loops;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.backporch.circuit.Element;
import org.backporch.circuit.ElementKind;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.Node;
import org.backporch.circuit.evaluate.Evaluator;
import org.backporch.circuit.evaluate.Surroundings;
import org.backporch.language.quantity.Quantity;

/**
 * A simulation of one loop with its own pulses, and a step in place of each signal that enters it.
 *
 * @param ranAway whether it grew exponentially
 * @param keptStepping whether its states still took pulses in the second half
 */
record LoopTrial(Quantity duration, double peak, boolean ranAway, boolean keptStepping) {
  private static final double HUGE = 1e30;

  /**
   * From one quarter of the run to the next. No chain of integrators of a usual length grows as
   * fast.
   */
  private static final double RAPID = 8;

  private static final long MOST_WORK = 8_000_000;

  /** Noise, for pulses that are made from the system's inputs. */
  private static final Surroundings NOISE =
      new Surroundings() {
        @Override
        public double signal(String port, long sample) {
          return new SplittableRandom(sample + port.hashCode()).nextDouble(-1, 1);
        }
      };

  /** Empty where the loop waits for a measure. */
  static Optional<LoopTrial> of(LinearLoop loop) {
    Graph graph = Lowering.of(stepped(loop), loop.members());
    List<Node> cone = graph.cone(loop.members()).stream().map(graph::node).toList();
    if (cone.stream().map(Node::kind).anyMatch(ElementKind::needsAnalysis)) {
      return Optional.empty();
    }
    boolean leaps = cone.stream().allMatch(node -> graph.ticks(node.id()));
    long steps = MOST_WORK / cone.stream().mapToInt(LoopTrial::cost).sum();
    int[] members = loop.members().stream().mapToInt(Integer::intValue).toArray();
    int[] clocks =
        loop.nodes().filter(LinearLoop::isState).mapToInt(node -> node.input(0)).toArray();
    Evaluator evaluator = new Evaluator(graph, loop.members(), NOISE);
    double[] peaks = new double[4];
    boolean ranAway = false;
    boolean keptStepping = false;
    long sample = 0;
    for (long step = 0; step < steps && !ranAway; step++) {
      evaluator.stepTo(sample);
      int quarter = (int) (peaks.length * step / steps);
      peaks[quarter] = Math.max(peaks[quarter], largest(evaluator, members));
      ranAway = peaks[quarter] >= HUGE;
      keptStepping |= step > steps / 2 && largest(evaluator, clocks) >= 1;
      long due = leaps ? evaluator.due() : 0;
      sample = due == Long.MAX_VALUE ? sample + 1 : Math.max(sample + 1, due);
    }
    ranAway |= peaks[1] > 0 && peaks[2] > RAPID * peaks[1] && peaks[3] > RAPID * peaks[2];
    return Optional.of(
        new LoopTrial(
            Quantity.of(sample).over(graph.sampleRate()),
            Arrays.stream(peaks).max().orElseThrow(),
            ranAway,
            keptStepping));
  }

  private static int cost(Node node) {
    return node.element() instanceof Element.Fir fir ? 1 + fir.weights().size() / 8 : 1;
  }

  /** An absent pulse is no finite number. */
  private static double largest(Evaluator evaluator, int[] nodes) {
    double largest = 0;
    for (int node : nodes) {
      double value = Math.abs(evaluator.value(node));
      largest = Double.isFinite(value) ? Math.max(largest, value) : largest;
    }
    return largest;
  }

  /** The steps differ in height, so that they do not cancel. */
  private static Graph stepped(LinearLoop loop) {
    GraphEditor editor = new GraphEditor(loop.graph());
    long height = 0;
    for (Node node : loop.nodes().filter(node -> !LinearLoop.hasSetting(node)).toList()) {
      List<Integer> inputs = new ArrayList<>(node.inputs());
      for (int input = 0; input < inputs.size(); input++) {
        if (!loop.holds(node, input) && !loop.graph().input(node, input).isPulse()) {
          inputs.set(input, editor.addFixed(node, Quantity.ONE.over(Quantity.of(++height))));
        }
      }
      editor.replace(node.id(), node.element(), inputs);
    }
    return editor.toGraph();
  }
}
