package org.backporch.generator.monitor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.design.Filter;

/** How long the analogue delays and filters ahead of some channels take to fill. */
final class Settling {
  /** A recursive filter has settled once its ringing has fallen to this share. */
  private static final double FADED = 1e-5;

  /** A filter that takes longer, such as an integrator, has no start-up to wait for. */
  private static final double LONGEST = 1 << 24;

  private Settling() {}

  /** In samples, along the slowest way. */
  static long of(Graph graph, List<Integer> channels) {
    Map<Integer, Double> taken = new HashMap<>();
    IntFunction<List<Integer>> needs =
        id -> isPassed(graph.node(id)) ? graph.node(id).inputs() : List.of();
    for (List<Integer> group : Components.of(graph.cone(channels, Settling::isPassed), needs)) {
      double before =
          group.stream()
              .flatMap(id -> needs.apply(id).stream())
              .mapToDouble(id -> taken.getOrDefault(id, 0.0))
              .max()
              .orElse(0);
      double own = group.stream().mapToDouble(id -> of(graph, graph.node(id))).sum();
      group.forEach(id -> taken.put(id, before + own));
    }
    return (long) Math.ceil(channels.stream().mapToDouble(taken::get).max().orElse(0));
  }

  /** A state has a start value of its own. */
  private static boolean isPassed(Node node) {
    return !(node.element() instanceof Element.Register);
  }

  private static double of(Graph graph, Node node) {
    return node.element() instanceof Filter filter && node.type().is(ChannelType.Kind.ANALOGUE)
        ? filter.realise(graph.sampleRate(), false).stream().mapToDouble(Settling::of).sum()
        : 0;
  }

  private static double of(Element stage) {
    if (stage instanceof Element.Shift shift) {
      return shift.samples();
    } else if (stage instanceof Element.Biquad q) {
      double pole = q.poleRadius();
      double samples = 2 + Math.log(FADED) / Math.log(pole);
      return pole < 1 && samples < LONGEST ? samples : 0;
    }
    return ((Element.Fir) stage).weights().size() - 1;
  }
}
