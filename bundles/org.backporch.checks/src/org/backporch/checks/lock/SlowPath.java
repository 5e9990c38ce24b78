package org.backporch.checks.lock;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Weights;

/**
 * The states, slow filters and arithmetic that steer a crystal. They read the fast signals through
 * comparators, which a state samples at a pulse, or which a filter or the crystal averages.
 */
final class SlowPath {
  /** In lines: a filter in the loop that remembers for longer is part of the loop filter. */
  private static final double SLOW_MEMORY = 1.5;

  /** In lines: a comparator that answers later than this adds a delay that the model lacks. */
  private static final double LATEST_ANSWER = 0.25;

  /** A filter smooths trains if it passes this much less of a sample than of the line rate. */
  private static final double SMOOTHING = 10;

  private final Wiring wiring;
  private final Node crystal;
  private final Set<Integer> loop;
  private final Set<Integer> slow = new HashSet<>();
  private final List<Node> order;
  private final List<Node> states = new ArrayList<>();
  private final List<Node> filters = new ArrayList<>();
  private final List<Node> delays = new ArrayList<>();
  private final List<Node> timed = new ArrayList<>();
  private final List<FastPath> sampled;
  private final List<FastPath> averaged;
  private final boolean needsEachSample;

  SlowPath(Wiring wiring, int crystalId) {
    this.wiring = wiring;
    crystal = wiring.node(crystalId);
    loop = loopThrough(wiring.graph(), crystalId);
    markSlow();
    List<Integer> ids = wiring.graph().cone(List.of(control()), this::isInside);
    order =
        wiring.graph().immediateOrder(ids).stream()
            .flatMap(List::stream)
            .map(wiring::node)
            .filter(node -> !node.isPulse())
            .toList();
    order.forEach(this::admit);
    sampled = comparatorsOf(states.stream().flatMap(SlowPath::newValues).toList());
    List<Integer> smoothed = new ArrayList<>(List.of(control()));
    filters.forEach(filter -> smoothed.add(filter.input(0)));
    delays.forEach(delay -> smoothed.add(delay.input(0)));
    averaged = comparatorsOf(smoothed);
    needsEachSample = !delays.isEmpty() || !isLinearUntilSmooth(smoothed);
  }

  /** The nodes that both depend on a node and feed it, with the node itself. */
  static Set<Integer> loopThrough(Graph graph, int id) {
    IntFunction<List<Integer>> inputs = each -> graph.node(each).inputs();
    List<List<Integer>> groups = Components.of(graph.cone(List.of(id)), inputs);
    return Set.copyOf(groups.get(groups.size() - 1));
  }

  private static Stream<Integer> newValues(Node state) {
    return state.inputsRead(Element.Reading.SAMPLED).stream();
  }

  private void markSlow() {
    List<Node> members =
        loop.stream().sorted().filter(id -> id != crystal.id()).map(wiring::node).toList();
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Node node : members) {
        if (node.isPulse() || node.element() instanceof Element.Stopwatch) {
          throw Wiring.unfollowed(node, "a pulse that depends on the crystal");
        } else if (remembers(node) || node.inputs().stream().anyMatch(slow::contains)) {
          grew |= slow.add(node.id());
        }
      }
    }
  }

  private boolean remembers(Node node) {
    if (Accumulators.ONE_SAMPLE.equals(node.element())) {
      return wiring
          .graph()
          .cone(node.inputs(), each -> each.element() instanceof Operation)
          .contains(node.id());
    }
    return node.element() instanceof Element.Register
        || node.element() instanceof Element.Biquad
            && Response.memoryOf(node.element()) > SLOW_MEMORY * wiring.line();
  }

  private boolean isInside(Node node) {
    return slow.contains(node.id()) || isArithmetic(node);
  }

  private boolean isFast(Node node) {
    return !slow.contains(node.id()) && !wiring.graph().ticks(node.id());
  }

  /** Whether the model works the node out from its inputs. */
  boolean isArithmetic(Node node) {
    return node.element() instanceof Operation
        && (slow.contains(node.id()) || !isFast(node) && !wiring.isTiming(node));
  }

  private void admit(Node node) {
    if (isFast(node) || isArithmetic(node) || Wiring.steady(node).isPresent()) {
      return;
    } else if (!slow.contains(node.id()) && wiring.isTiming(node)) {
      timed.add(node);
    } else if (node.element() instanceof Element.Register) {
      states.add(node);
    } else if (node.element() instanceof Element.Biquad) {
      filters.add(node);
    } else if (Accumulators.ONE_SAMPLE.equals(node.element())) {
      delays.add(node);
    } else {
      throw Wiring.unfollowed(node, "a delay or a transversal filter in the loop filter");
    }
  }

  private List<Node> readBy(Collection<Integer> roots, Predicate<Node> passable) {
    return wiring.graph().cone(roots, passable).stream().map(wiring::node).toList();
  }

  private List<FastPath> comparatorsOf(List<Integer> roots) {
    List<FastPath> paths = new ArrayList<>();
    for (Node node : readBy(roots, this::isArithmetic)) {
      if (isFast(node)) {
        FastPath path = new FastPath(wiring, node.id(), crystal.id());
        if (path.lateness() > LATEST_ANSWER * wiring.line()) {
          throw Wiring.unfollowed(node, "a comparator that takes over a quarter line to answer");
        }
        paths.add(path);
      }
    }
    return paths;
  }

  /** A mean can stand for a fast signal only where nothing bends the signal or samples it. */
  private boolean isLinearUntilSmooth(List<Integer> smoothed) {
    Set<Integer> steering = new HashSet<>(wiring.graph().cone(smoothed, this::isArithmetic));
    Set<Integer> rough = new HashSet<>();
    for (Node node : order) {
      boolean fedRough = node.inputs().stream().anyMatch(rough::contains);
      if (isFast(node) || fedRough && (isArithmetic(node) || passesTrains(node))) {
        rough.add(node.id());
      }
      if (fedRough && isArithmetic(node) && steering.contains(node.id()) && bends(node, rough)) {
        return false;
      }
    }
    return readBy(states.stream().flatMap(SlowPath::newValues).toList(), this::isArithmetic)
        .stream()
        .noneMatch(node -> rough.contains(node.id()) && !isFast(node) && !isArithmetic(node));
  }

  private boolean passesTrains(Node node) {
    return node.element() instanceof Element.Biquad q
        && SMOOTHING * Math.abs(q.b0()) * atLineRate(1, q.a1(), q.a2())
            > atLineRate(q.b0(), q.b1(), q.b2());
  }

  private double atLineRate(double first, double second, double third) {
    return Weights.responseOf(List.of(first, second, third), 1 / wiring.line()).norm();
  }

  private static boolean bends(Node node, Set<Integer> rough) {
    return switch ((Operation) node.element()) {
      case ADD, SUBTRACT, NEGATE -> false;
      case MULTIPLY -> rough.containsAll(node.inputs());
      case DIVIDE -> rough.contains(node.input(1));
      case SELECT -> rough.contains(node.input(0));
      default -> true;
    };
  }

  Wiring wiring() {
    return wiring;
  }

  Node crystal() {
    return crystal;
  }

  /** The part of the crystal's frequency that changes. */
  int control() {
    return crystal.input(0);
  }

  boolean inLoop(int id) {
    return loop.contains(id);
  }

  /** Each node after those that it reads at once. Pulses are left out. */
  List<Node> order() {
    return order;
  }

  List<Node> states() {
    return states;
  }

  List<Node> filters() {
    return filters;
  }

  /** Those of one sample, with which a channel holds or adds up its own value. */
  List<Node> delays() {
    return delays;
  }

  /** Whether a train must be followed sample by sample, because its mean will not do. */
  boolean needsEachSample() {
    return needsEachSample;
  }

  /** What it reads of the timing logic, apart from pulses. */
  List<Node> timed() {
    return timed;
  }

  List<FastPath> sampled() {
    return sampled;
  }

  List<FastPath> averaged() {
    return averaged;
  }
}
