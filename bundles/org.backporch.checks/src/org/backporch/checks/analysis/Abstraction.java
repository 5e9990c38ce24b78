package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Quantity;

/**
 * The circuit as rules see it: each {@code assume} in force, noise silent, and every scanned colour
 * an uncertain steady value from 0 to 1. Changed copies keep the circuit's node ids.
 */
public final class Abstraction {
  private static final int MAX_UNCERTAIN = 6;

  private final Graph graph;
  private final Map<Integer, Integer> standIns;

  private Abstraction(Graph graph, Map<Integer, Integer> standIns) {
    this.graph = graph;
    this.standIns = standIns;
  }

  public static Abstraction of(Circuit circuit) {
    GraphEditor editor = new GraphEditor(circuit.graph()).redirect(circuit.assumptions());
    for (Node node : circuit.graph().nodes()) {
      if (node.element() instanceof Element.Scan) {
        editor.replace(node.id(), new Element.Uncertain(Quantity.ZERO, Quantity.ONE), List.of());
      } else if (node.element() instanceof Element.Noise) {
        editor.replace(node.id(), new Element.Fixed(Quantity.ZERO), List.of());
      }
    }
    return new Abstraction(editor.toGraph(), circuit.assumptions());
  }

  public Graph graph() {
    return graph;
  }

  /** The node, or what is assumed in its place. */
  public Node node(int id) {
    return graph.node(standIns.getOrDefault(id, id));
  }

  /** With a logic channel's readers wired to another channel, or to its inverse. */
  public Abstraction following(Node channel, Node leader, boolean inverted) {
    GraphEditor editor = new GraphEditor(graph);
    int source =
        inverted
            ? editor.add(leader, Operation.NOT, List.of(leader.id()), ChannelType.LOGIC)
            : leader.id();
    return new Abstraction(editor.redirect(Map.of(channel.id(), source)).toGraph(), standIns);
  }

  /** On a changed graph that keeps every node's id. */
  Abstraction on(Graph changed) {
    return new Abstraction(changed, standIns);
  }

  /** At another sample rate, to resolve logic more finely. */
  public Abstraction sampledAt(Quantity rate) {
    return new Abstraction(new Graph(rate, graph.nodes()), standIns);
  }

  /** With a channel held at one value. */
  public Abstraction pinned(Node channel, Quantity value) {
    return new Abstraction(
        new GraphEditor(graph).replace(channel.id(), new Element.Fixed(value), List.of()).toGraph(),
        standIns);
  }

  /** With a flip-flop starting in its other state. */
  public Abstraction flipped(Node flipFlop) {
    if (!(graph.node(flipFlop.id()).element() instanceof Element.Register register)) {
      throw new NotAnalysable(
          flipFlop.label() + " must be a state, so that both of its start values can be tried");
    }
    Element other = new Element.Register(Quantity.ONE.minus(register.initial()));
    return new Abstraction(
        new GraphEditor(graph)
            .replace(flipFlop.id(), other, graph.node(flipFlop.id()).inputs())
            .toGraph(),
        standIns);
  }

  /** One copy for each combination of the bounds of the uncertain values that a node depends on. */
  public List<Abstraction> corners(Node root) {
    List<Node> uncertain =
        graph.cone(List.of(root.id())).stream()
            .map(graph::node)
            .filter(node -> node.element() instanceof Element.Uncertain)
            .toList();
    if (uncertain.size() > MAX_UNCERTAIN) {
      throw new NotAnalysable(
          root.label() + " depends on more than " + MAX_UNCERTAIN + " uncertain values");
    }
    List<Abstraction> corners = new ArrayList<>();
    for (int corner = 0; corner < 1 << uncertain.size(); corner++) {
      GraphEditor editor = new GraphEditor(graph);
      for (int index = 0; index < uncertain.size(); index++) {
        Element.Uncertain range = (Element.Uncertain) uncertain.get(index).element();
        editor.replace(
            uncertain.get(index).id(),
            new Element.Fixed((corner >> index & 1) == 0 ? range.low() : range.high()),
            List.of());
      }
      corners.add(new Abstraction(editor.toGraph(), standIns));
    }
    return corners;
  }
}
