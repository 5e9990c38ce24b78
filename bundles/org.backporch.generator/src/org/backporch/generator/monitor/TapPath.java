package org.backporch.generator.monitor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.design.Weights;
import org.backporch.language.quantity.Quantity;

/** The nodes that carry a signal from one channel to another, as against those that control it. */
final class TapPath {
  /** In hertz. */
  private static final double FAST = 200e3;

  private final Graph graph;
  private final int from;
  private final int to;
  private final boolean clocked;
  private final Set<Integer> members = new HashSet<>();
  private final Set<Integer> terms = new HashSet<>();
  private final List<Node> order = new ArrayList<>();

  /** By the end of each stage that is skipped, its start. */
  private final Map<Integer, Integer> skipped = new HashMap<>();

  private TapPath(Graph graph, int from, int to, boolean clocked) {
    this.clocked = clocked;
    this.graph = graph;
    this.from = from;
    this.to = to;
    terms.addAll(graph.cone(List.of(to), this::isSumOrScale));
    members.add(from);
    for (List<Integer> group : Components.of(graph.cone(List.of(to)), this::signalInputs)) {
      if (!group.contains(from)
          && group.stream().flatMap(id -> signalInputs(id).stream()).anyMatch(members::contains)) {
        members.addAll(group);
        group.forEach(id -> order.add(graph.node(id)));
      }
    }
    Set<Integer> needed = new HashSet<>(List.of(to));
    for (int index = order.size() - 1; index >= 0; index--) {
      if (needed.contains(order.get(index).id())) {
        needed.addAll(feeds(order.get(index)));
      }
    }
    order.removeIf(node -> !needed.contains(node.id()));
  }

  /**
   * A register is taken as a control, such as a clamp's, unless there is no way but through one.
   */
  static TapPath of(Graph graph, int from, int to) {
    TapPath direct = new TapPath(graph, from, to, false);
    TapPath path = direct.members.contains(to) ? direct : new TapPath(graph, from, to, true);
    if (!path.members.contains(to)) {
      throw new Unwatchable("the video does not reach 'outer' through delays and sums");
    }
    path.requireNoHiddenTap();
    path.requireNoLoop();
    path.requireNoDelayBetweenRegisters();
    path.skipNeighbours();
    return path;
  }

  /** The impulses cannot follow the video through a store, or through a register beside a delay. */
  private void requireNoHiddenTap() {
    for (int id :
        graph.cone(
            List.of(to), node -> node.id() != from && node.type().is(ChannelType.Kind.ANALOGUE))) {
      Node node = graph.node(id);
      boolean stores =
          node.element() instanceof Element.Store || !members.contains(id) && isFastRegister(node);
      if (id != from && stores && graph.cone(node.inputs().subList(1, 2)).contains(from)) {
        throw new Unwatchable(
            "a tap passes a store or a clocked register, at " + node.origin().place());
      }
    }
  }

  /** One that a clamp or a gain control uses is clocked about once a line. */
  private boolean isFastRegister(Node node) {
    return node.element() instanceof Element.Register
        && !node.inputs().isEmpty()
        && graph.cone(List.of(node.input(0)), Node::isPulse).stream()
            .anyMatch(
                id ->
                    graph.node(id).element() instanceof Element.Clock clock
                        && clock.frequency().nominal().toDouble() > FAST);
  }

  /**
   * Sums of neighbouring samples that every way passes are a filter, if the taps are made
   * elsewhere.
   */
  private void skipNeighbours() {
    Map<Integer, Integer> starts = new HashMap<>();
    Set<Integer> within = new HashSet<>();
    Set<Integer> stage = new HashSet<>();
    Map<Integer, Set<Double>> lags = new HashMap<>(Map.of(from, Set.of(0.0)));
    int start = from;
    boolean tapped = false;
    for (Node node : order) {
      double own = lagOf(node);
      Set<Double> ways =
          feeds(node).stream()
              .flatMap(id -> lags.get(id).stream())
              .map(lag -> lag + own)
              .collect(Collectors.toSet());
      boolean branches = ways.size() > 1 || stage.size() > 0;
      lags.put(node.id(), ways);
      if (!isOnEveryWay(node)) {
        stage.add(node.id());
        continue;
      }
      if (ways.size() > 1 && Collections.max(ways) - Collections.min(ways) == ways.size() - 1) {
        starts.put(node.id(), start);
        within.addAll(stage);
      } else {
        tapped |=
            branches || node.element() instanceof Weights weights && weights.values().contains(0.0);
      }
      stage.clear();
      start = node.id();
      lags.put(start, Set.of(0.0));
    }
    if (tapped) {
      skipped.putAll(starts);
      order.removeIf(node -> within.contains(node.id()));
    }
  }

  /** In samples. It is no number where it is not a whole one. */
  private static double lagOf(Node node) {
    if (node.element() instanceof Delay delay) {
      return delay.samples().nominal().isWhole()
          ? delay.samples().nominal().toDouble()
          : Double.NaN;
    }
    return node.element() instanceof Operation ? 0 : Double.NaN;
  }

  /** Whether the impulses go round the stage that ends here. */
  boolean isSkipped(Node node) {
    return skipped.containsKey(node.id());
  }

  /** The next register would round such a delay to its clock. */
  private void requireNoDelayBetweenRegisters() {
    Set<Integer> held = new HashSet<>();
    Set<Integer> delayed = new HashSet<>();
    for (Node node : order) {
      boolean register = node.element() instanceof Element.Register;
      boolean afterDelay = feeds(node).stream().anyMatch(delayed::contains);
      if (register && afterDelay) {
        throw new Unwatchable("a delay or a filter lies between two registers");
      } else if (register || feeds(node).stream().anyMatch(held::contains)) {
        held.add(node.id());
        if (afterDelay || !register && !(node.element() instanceof Operation)) {
          delayed.add(node.id());
        }
      }
    }
  }

  /** The frequency of the one steady clock that moves the signal through the path's registers. */
  Quantity shiftRate() {
    List<Element> clocks =
        order.stream()
            .filter(node -> node.element() instanceof Element.Register)
            .map(register -> graph.input(register, 0).element())
            .distinct()
            .toList();
    if (clocks.size() == 1
        && clocks.get(0) instanceof Element.Clock clock
        && clock.frequency().signum() > 0) {
      return clock.frequency();
    }
    throw new Unwatchable("the video passes registers that are not on one steady clock");
  }

  private void requireNoLoop() {
    Set<Integer> earlier = new HashSet<>(List.of(from));
    for (Node node : order) {
      if (!earlier.containsAll(feeds(node))) {
        throw new Unwatchable("the taps lie in a feedback loop, so there is no last one");
      }
      earlier.add(node.id());
    }
  }

  private boolean isSumOrScale(Node node) {
    Element element = node.element();
    if (element == Operation.MULTIPLY || element == Operation.DIVIDE) {
      return node.inputs().stream().filter(id -> graph.cone(List.of(id)).contains(from)).count() < 2
          && (element == Operation.MULTIPLY || !graph.cone(List.of(node.input(1))).contains(from));
    }
    return element instanceof Delay
        || List.of(Operation.ADD, Operation.SUBTRACT, Operation.NEGATE, Operation.ABS)
            .contains(element);
  }

  /** A comparison feeds a switch, and a rectifier a gain control unless it is a term of the sum. */
  private List<Integer> signalInputs(int id) {
    Node node = graph.node(id);
    Element element = node.element();
    if (id == from
        || !node.type().is(ChannelType.Kind.ANALOGUE)
        || element == Operation.ABS && !terms.contains(id)) {
      return List.of();
    } else if (element instanceof Filter || element instanceof Element.Glide) {
      return node.inputs().subList(0, 1);
    } else if (clocked && element instanceof Element.Register && node.inputs().size() == 2) {
      return node.inputs().subList(1, 2);
    }
    return element instanceof Operation ? node.inputs() : List.of();
  }

  /** Each after those that feed it, and without the first channel. */
  List<Node> nodes() {
    return order;
  }

  /** The inputs on which the signal comes to a node. */
  List<Integer> feeds(Node node) {
    return isSkipped(node)
        ? List.of(skipped.get(node.id()))
        : signalInputs(node.id()).stream().filter(members::contains).toList();
  }

  /** Whether every way from one end to the other passes such an element equally often. */
  boolean isCommon(Element element) {
    return passesEqually(node -> node.element().equals(element));
  }

  /** Whether every way from one end to the other passes this very node. */
  boolean isOnEveryWay(Node node) {
    return passesEqually(other -> other.id() == node.id());
  }

  private boolean passesEqually(Predicate<Node> counted) {
    Map<Integer, Set<Integer>> passes = new HashMap<>(Map.of(from, Set.of(0)));
    for (Node node : order) {
      int own = counted.test(node) ? 1 : 0;
      passes.put(
          node.id(),
          feeds(node).stream()
              .flatMap(id -> passes.get(id).stream())
              .map(count -> count + own)
              .collect(Collectors.toSet()));
    }
    return passes.get(to).size() == 1;
  }
}
