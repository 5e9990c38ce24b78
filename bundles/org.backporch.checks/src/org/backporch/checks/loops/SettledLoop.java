package org.backporch.checks.loops;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.backporch.checks.analysis.FilterGain;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Filter;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * A loop of states and filters, such as a keyed clamp, with each filter as a plain gain. That is
 * exact where the filters have settled by the time that the next pulse comes.
 *
 * @param settling the time that all of the filters together take
 */
record SettledLoop(LinearLoop loop, Quantity settling) {
  /** A recursive filter has settled once so little is left of its start. */
  private static final double LEFT = 1e-12;

  /** Empty unless the filters lie between states on one clock, and all of them settle. */
  static Optional<SettledLoop> of(LinearLoop wired) {
    Graph graph = wired.graph();
    IntFunction<List<Integer>> withoutStates =
        id -> LinearLoop.isState(graph.node(id)) ? List.of() : graph.node(id).inputs();
    if (Components.of(wired.members(), withoutStates).stream()
        .anyMatch(group -> Components.isLoop(group, withoutStates))) {
      return Optional.empty();
    }
    GraphEditor editor = new GraphEditor(graph);
    double samples = 1;
    for (Node node : wired.nodes().toList()) {
      if (node.element() instanceof Filter filter) {
        if (FilterGain.figuresOf(filter).stream().anyMatch(Quantity::isVaried)) {
          return Optional.empty();
        }
        List<Element> stages = filter.realise(graph.sampleRate(), true);
        samples += stages.stream().mapToDouble(SettledLoop::lengthOf).sum();
        double gain = stages.stream().mapToDouble(SettledLoop::gainOf).reduce(1, (a, b) -> a * b);
        if (!Double.isFinite(samples + gain)) {
          return Optional.empty();
        }
        editor.replace(
            node.id(),
            Operation.MULTIPLY,
            List.of(node.input(0), editor.addFixed(node, Quantity.near(gain, Dimension.NUMBER))));
      }
    }
    Quantity settling = Quantity.of((long) Math.ceil(samples)).over(graph.sampleRate());
    return Optional.of(new SettledLoop(new LinearLoop(editor.toGraph(), wired.members()), settling))
        .filter(settled -> Clocking.onlyClock(settled.loop).isPresent());
  }

  /** In samples. */
  private static double lengthOf(Element stage) {
    if (stage instanceof Element.Biquad q) {
      return q.poleRadius() < 1
          ? 2 + Math.log(LEFT) / Math.log(q.poleRadius())
          : Double.POSITIVE_INFINITY;
    }
    return stage instanceof Element.Fir fir
        ? fir.weights().size()
        : ((Element.Shift) stage).samples();
  }

  private static double gainOf(Element stage) {
    if (stage instanceof Element.Biquad q) {
      return (q.b0() + q.b1() + q.b2()) / (1 + q.a1() + q.a2());
    }
    return stage instanceof Element.Fir fir
        ? fir.weights().stream().mapToDouble(Double::doubleValue).sum()
        : 1;
  }

  /** The least time between two of its pulses, where they all come from one steady clock. */
  Optional<Quantity> pace() {
    Graph graph = loop.graph();
    Node pulse = Clocking.onlyClock(loop).orElseThrow();
    while (pulse.element() instanceof Element.Gate
        || pulse.element() instanceof Element.Timer
            && graph.input(pulse, 1).fixedValue().isPresent()) {
      pulse = graph.input(pulse, 0);
    }
    return pulse.element() instanceof Element.Clock clock && clock.frequency().signum() > 0
        ? Optional.of(Quantity.ONE.over(clock.frequency()))
        : Optional.empty();
  }
}
