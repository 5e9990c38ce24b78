package org.backporch.checks.assumption;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.language.quantity.Quantity;

/**
 * One of the ways in which a circuit may run, and in each of which an assumption must be true.
 *
 * @param setting to follow a message, such as ", when 'level' is 1 V"
 */
record Variant(Graph graph, String setting) {
  private static final int MOST_COMBINED = 2;
  private static final int MOST_UPSET = 3;

  /** In samples: how long a stepping input stays at each bound. */
  private static final int STEP = 211;

  /**
   * With each anyBetween ahead of the real channel at its bounds, and with each state that {@code
   * recovers} upsets starting wrong.
   *
   * @param inputs the stand-ins of inputs, for their names
   */
  static List<Variant> of(
      Graph graph, int real, int standIn, Set<Integer> upset, Map<Integer, Integer> inputs) {
    List<Node> ranges =
        graph.cone(List.of(real)).stream()
            .map(graph::node)
            .filter(node -> node.element() instanceof Element.Uncertain)
            .toList();
    List<Variant> all = new ArrayList<>();
    for (int corner = 0; corner < 1 << Math.min(ranges.size(), MOST_COMBINED); corner++) {
      Variant variant = new Variant(graph, "");
      for (int index = 0; index < ranges.size(); index++) {
        Node node = ranges.get(index);
        Element.Uncertain range = (Element.Uncertain) node.element();
        Quantity value = (corner >> index % MOST_COMBINED & 1) == 0 ? range.low() : range.high();
        variant =
            variant.with(
                node, new Element.Fixed(value), nameOf(graph, node, inputs) + " is " + value);
      }
      all.add(variant);
    }
    ranges.stream()
        .filter(range -> inputs.containsValue(range.id()))
        .limit(MOST_COMBINED)
        .forEach(range -> all.add(stepping(graph, range, nameOf(graph, range, inputs))));
    graph.cone(List.of(real, standIn)).stream()
        .filter(upset::contains)
        .limit(MOST_UPSET)
        .forEach(id -> all.add(new Variant(graph, "").startingWrong(graph.node(id))));
    return all;
  }

  /** An input may move within its range. */
  private static Variant stepping(Graph graph, Node input, String name) {
    Element.Uncertain range = (Element.Uncertain) input.element();
    Quantity half = Quantity.of(STEP).over(graph.sampleRate());
    GraphEditor editor = new GraphEditor(graph);
    List<Integer> updates = new ArrayList<>();
    for (Quantity level : List.of(range.high(), range.low())) {
      Quantity start = updates.isEmpty() ? half : half.plus(half);
      updates.add(
          editor.add(
              input,
              new Element.Clock(Quantity.ONE.over(half.plus(half)), start),
              List.of(),
              ChannelType.PULSE));
      updates.add(editor.addFixed(input, level));
    }
    return new Variant(
        editor.replace(input.id(), new Element.Register(range.low()), updates).toGraph(),
        ", when " + name + " steps between its bounds");
  }

  private static String nameOf(Graph graph, Node range, Map<Integer, Integer> inputs) {
    return inputs.entrySet().stream()
        .filter(entry -> entry.getValue() == range.id())
        .map(entry -> graph.node(entry.getKey()).label())
        .findFirst()
        .orElse(range.name().isEmpty() ? "an anyBetween" : range.label());
  }

  private Variant startingWrong(Node state) {
    Quantity usual = ((Element.Register) state.element()).initial();
    Quantity other = usual.isZero() ? Quantity.ONE.as(usual.dimension()) : usual.minus(usual);
    String value =
        state.type().is(ChannelType.Kind.LOGIC) ? String.valueOf(usual.isZero()) : other.toString();
    return with(
        state,
        new Element.Register(other),
        state.label() + " starts as " + value + ", which 'recovers' allows");
  }

  private Variant with(Node node, Element element, String change) {
    return new Variant(
        new GraphEditor(graph).replace(node.id(), element, node.inputs()).toGraph(),
        setting + (setting.isEmpty() ? ", when " : " and ") + change);
  }
}
