package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Network;
import org.backporch.circuit.design.Weights;
import org.backporch.language.quantity.Quantity;

/**
 * Takes out of a tap line the filters and limiters that are written as arithmetic, and that every
 * tap passes. A stage runs from one channel that the whole signal passes to the next such channel.
 */
final class SharedStages {
  private static final Set<Element> PLAIN =
      Set.of(
          Operation.ADD,
          Operation.SUBTRACT,
          Operation.NEGATE,
          Operation.MULTIPLY,
          Operation.DIVIDE,
          Operation.MIN,
          Operation.MAX);

  /** Beyond this, finding the stages would take long. */
  private static final int MOST_NODES = 600;

  private enum Role {
    /** The signal goes through it by one way only. */
    WIRE,
    FILTER,
    TAPS
  }

  private final Graph graph;
  private final Set<Integer> carrying = new HashSet<>();

  private SharedStages(Graph graph) {
    this.graph = graph;
  }

  /** Nothing is taken out unless some other stage has taps. Node ids are kept. */
  static Graph without(Graph graph, Node from, List<Node> channels) {
    return new SharedStages(graph).without(from.id(), channels.stream().map(Node::id).toList());
  }

  private Graph without(int from, List<Integer> ends) {
    carrying.add(from);
    List<Integer> order = new ArrayList<>();
    for (List<Integer> group :
        Components.of(
            graph.cone(ends, node -> node.id() != from),
            id -> id == from ? List.of() : graph.node(id).inputs())) {
      if (!group.contains(from)
          && group.stream()
              .flatMap(id -> graph.node(id).inputs().stream())
              .anyMatch(carrying::contains)) {
        carrying.addAll(group);
        order.addAll(group);
      }
    }
    if (order.size() > MOST_NODES) {
      return graph;
    }
    List<Integer> cuts =
        order.stream()
            .filter(
                id ->
                    !graph.cone(ends, node -> node.id() != id && node.id() != from).contains(from))
            .toList();
    GraphEditor editor = new GraphEditor(graph);
    boolean tapped = !Set.copyOf(cuts).containsAll(ends);
    int start = from;
    for (int cut : cuts) {
      Role role = roleOf(start, cut);
      tapped |= role == Role.TAPS;
      if (role == Role.FILTER) {
        editor.replace(
            cut,
            Operation.MULTIPLY,
            List.of(start, editor.addFixed(graph.node(cut), Quantity.ONE)));
      }
      start = cut;
    }
    return tapped ? editor.toGraph() : graph;
  }

  private Role roleOf(int start, int end) {
    List<Node> stage =
        graph
            .cone(List.of(end), node -> node.id() != start && carrying.contains(node.id()))
            .stream()
            .filter(id -> id != start && carrying.contains(id))
            .map(graph::node)
            .toList();
    if (stage.stream().allMatch(node -> feeds(node).count() < 2)) {
      return stage.stream().anyMatch(SharedStages::hasGaps) ? Role.TAPS : Role.WIRE;
    } else if (!stage.stream().allMatch(this::isPlain) || !passesSignal(start, end)) {
      return Role.TAPS;
    }
    List<Node> delays = stage.stream().filter(node -> node.element() instanceof Delay).toList();
    List<Integer> ids = stage.stream().map(Node::id).toList();
    IntFunction<List<Integer>> inputs = id -> graph.node(id).inputs();
    boolean recursive =
        stage.stream().anyMatch(node -> node.element() instanceof Network)
            || Components.of(ids, inputs).stream()
                .anyMatch(group -> Components.isLoop(group, inputs));
    if (recursive) {
      return delays.stream().mapToLong(SharedStages::samplesOf).sum() <= 2
          ? Role.FILTER
          : Role.TAPS;
    }
    return isOnNeighbours(start, end, ids) ? Role.FILTER : Role.TAPS;
  }

  private static boolean hasGaps(Node node) {
    return node.element() instanceof Weights weights
        && FilterGain.figuresOf(weights).stream().anyMatch(Exact::isZero);
  }

  /** A stage that cancels itself, or that a limiter holds still, must be seen to. */
  private boolean passesSignal(int start, int end) {
    Levels levels =
        new Levels(
            graph,
            node -> node.id() == start,
            node -> Optional.empty(),
            source -> {
              throw new IllegalStateException("a stage needs no spectrum");
            });
    return !levels.of(graph.node(end)).isConstant()
        && Intervals.width(levels.bounds(graph.node(end)).enclosure()) > 0;
  }

  private Stream<Integer> feeds(Node node) {
    return node.inputs().stream().filter(carrying::contains);
  }

  private boolean isPlain(Node node) {
    if (node.element() instanceof Delay delay) {
      return !delay.samples().isVaried() && delay.samples().isWhole();
    } else if (!PLAIN.contains(node.element())) {
      return node.element() instanceof Network network && network.delay().isZero();
    }
    Element operation = node.element();
    boolean scales = operation == Operation.MULTIPLY || operation == Operation.DIVIDE;
    return !scales
        || node.inputs().stream()
            .skip(operation == Operation.DIVIDE ? 1 : 0)
            .anyMatch(
                id ->
                    graph
                        .node(id)
                        .fixedValue()
                        .filter(gain -> !gain.enclosure().holds(0))
                        .isPresent());
  }

  private static long samplesOf(Node delay) {
    return (long) ((Delay) delay.element()).samples().toDouble();
  }

  /** Whether the ways through a stage without loops differ by whole samples, with no gap. */
  private boolean isOnNeighbours(int start, int end, List<Integer> stage) {
    Map<Integer, TreeSet<Long>> lags = new HashMap<>(Map.of(start, new TreeSet<>(List.of(0L))));
    for (List<Integer> group : Components.of(stage, id -> graph.node(id).inputs())) {
      Node node = graph.node(group.get(0));
      long own = node.element() instanceof Delay ? samplesOf(node) : 0;
      lags.put(
          node.id(),
          feeds(node)
              .flatMap(id -> lags.get(id).stream())
              .map(lag -> lag + own)
              .collect(Collectors.toCollection(TreeSet::new)));
    }
    return lags.get(end).last() - lags.get(end).first() < lags.get(end).size();
  }
}
