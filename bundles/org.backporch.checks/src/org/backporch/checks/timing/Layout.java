package org.backporch.checks.timing;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;

/** The nodes of a prepared graph as slots of an array, each after those that it needs at once. */
final class Layout {
  final Clockwork clockwork;
  final Graph graph;
  final List<Integer> roots;
  final Precision precision;
  final List<Node> nodes;
  final int[][] inputs;

  /** Null where the node is no operation. */
  final Operation[] operations;

  final int[] pulses;

  private final int[] slots;
  private final Set<Integer> followers;
  private final boolean[] logic;
  private final boolean[] followsChoices;

  Layout(Clockwork clockwork, List<Integer> roots, Precision precision) {
    this.clockwork = clockwork;
    graph = Preparation.of(clockwork.rest(), roots, precision);
    this.roots = roots;
    this.precision = precision;
    nodes =
        Feedback.groups(graph, roots).stream()
            .flatMap(group -> graph.immediateOrder(group).stream())
            .flatMap(List::stream)
            .map(graph::node)
            .toList();
    followers = Feedback.followers(graph, roots);
    slots = new int[graph.nodes().size()];
    Arrays.fill(slots, -1);
    IntStream.range(0, nodes.size()).forEach(slot -> slots[nodes.get(slot).id()] = slot);
    inputs = new int[nodes.size()][];
    operations = new Operation[nodes.size()];
    logic = new boolean[nodes.size()];
    followsChoices = new boolean[nodes.size()];
    for (int slot = 0; slot < nodes.size(); slot++) {
      Node node = nodes.get(slot);
      inputs[slot] = node.inputs().stream().mapToInt(id -> slots[id]).toArray();
      operations[slot] = node.element() instanceof Operation operation ? operation : null;
      logic[slot] = node.type().is(ChannelType.Kind.LOGIC);
      followsChoices[slot] =
          operations[slot] != null
              && Arrays.stream(inputs[slot]).anyMatch(in -> logic[in] || followsChoices[in]);
    }
    pulses = where(Node::isPulse);
  }

  int[] where(Predicate<Node> test) {
    return IntStream.range(0, nodes.size()).filter(slot -> test.test(nodes.get(slot))).toArray();
  }

  int slot(int id) {
    return slots[id];
  }

  boolean ticks(Node node) {
    return graph.ticks(node.id());
  }

  /** Whether it is a signal in or behind a loop that closes at every sample. */
  boolean followsFeedback(int slot) {
    return followers.contains(nodes.get(slot).id());
  }

  boolean isLogic(int slot) {
    return logic[slot];
  }

  /** Whether it is an operation whose value becomes clearer once logic ahead of it is chosen. */
  boolean followsChoices(int slot) {
    return followsChoices[slot];
  }

  /** Whether nothing reads it but detectors of crossings. */
  boolean onlyCrosses(int slot) {
    int id = nodes.get(slot).id();
    return nodes.stream()
        .filter(node -> node.inputs().contains(id))
        .allMatch(node -> node.element() instanceof Element.Crossing);
  }

  /** The channels that change at every sample, and whose last value a pulse may need. */
  int[] sampledSignals() {
    Set<Integer> read = new HashSet<>();
    for (Node node : nodes) {
      read.addAll(
          graph.cone(
              node.inputsRead(Element.Reading.SAMPLED), at -> followsChoices[slot(at.id())]));
      read.addAll(node.element() instanceof Element.Crossing ? node.inputs() : List.of());
    }
    return where(node -> read.contains(node.id()) && !ticks(node));
  }
}
