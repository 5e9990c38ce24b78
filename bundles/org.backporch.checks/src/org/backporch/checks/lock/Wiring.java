package org.backporch.checks.lock;

import java.util.List;
import java.util.Optional;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Scanning;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.design.Network;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/**
 * What feeds one channel, with its filters as they are simulated.
 *
 * @param wired the same nodes before their filters were designed
 * @param rate in samples a second
 * @param line in samples
 */
record Wiring(Graph wired, Graph graph, Scanning scanning, double rate, double line) {
  /** A constant at the centre of its range. */
  record Steady(double centre, Interval range) {}

  static Wiring of(Graph wired, Scanning scanning, Node root) {
    Graph lowered =
        Lowering.of(
            wired,
            List.of(root.id()),
            (filter, inLoop) -> design(filter, inLoop, wired.sampleRate()));
    return new Wiring(
        wired,
        Accumulators.asFilters(lowered),
        scanning,
        wired.sampleRate().toDouble(),
        scanning.line().times(wired.sampleRate()).toDouble());
  }

  /** Tolerances are followed on a delay outside the loop, and on an RC network within it. */
  private static List<Element> design(Filter filter, boolean inLoop, Quantity rate) {
    if (filter instanceof Delay delay && delay.time().isVaried() && !inLoop) {
      return List.of(filter);
    } else if (filter instanceof Network network && isVaried(network) && inLoop) {
      return new Network(
              network.numerator(), network.denominator(), network.at().nominal(), network.delay())
          .realise(rate, true);
    }
    return filter.realise(rate, inLoop);
  }

  private static boolean isVaried(Network network) {
    return network.at().isVaried() && network.delay().isZero();
  }

  /** Whether a node is a network that was designed for the centre of its frequency's range. */
  boolean isVaried(Node node) {
    return node.id() < wired.nodes().size()
        && wired.node(node.id()).element() instanceof Network network
        && isVaried(network);
  }

  /** How many times slower than it was designed a filter can be. */
  double slowing(Node filter) {
    if (!isVaried(filter)) {
      return 1;
    }
    Quantity at = ((Network) wired.node(filter.id()).element()).at();
    return at.nominal().toDouble() / Math.max(0, at.enclosure().low());
  }

  Node node(int id) {
    return graph.node(id);
  }

  /** Whether only the timing logic can say what a node does, unless it depends on the crystal. */
  boolean isTiming(Node node) {
    return node.isPulse()
        || node.element() instanceof Element.Register
        || node.element() instanceof Element.Stopwatch
        || node.element() instanceof Operation
            && node.type().is(ChannelType.Kind.LOGIC)
            && graph.ticks(node.id());
  }

  static Optional<Steady> steady(Node node) {
    if (node.element() instanceof Element.Uncertain range) {
      Interval all = range.low().enclosure().hull(range.high().enclosure());
      return Optional.of(new Steady((all.low() + all.high()) / 2, all));
    }
    return node.fixedValue()
        .map(value -> new Steady(value.nominal().toDouble(), value.enclosure()));
  }

  static NotAnalysable unfollowed(Node node, String what) {
    if (node.element() instanceof Element.Port port) {
      return new NotAnalysable(
          "it depends on the input '" + port.name() + "'; say with 'assume' what is received");
    }
    return new NotAnalysable("it cannot follow " + what + ", at " + node.origin().place());
  }
}
