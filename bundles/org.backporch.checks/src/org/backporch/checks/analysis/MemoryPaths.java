package org.backporch.checks.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.circuit.Components;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Filter;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * The delay between two taps of one signal: at the taps, and wherever a switch or a sum first
 * brings what comes from them together.
 */
public final class MemoryPaths {
  /**
   * How much later the delayed signal is than the direct one.
   *
   * @param place the switch or the sum; empty at the taps themselves
   * @param isComb whether the sum goes on to take in the delayed tap as it is
   */
  public record Meeting(Optional<Node> place, Quantity delay, boolean isComb) {}

  /**
   * What lies between a tap and a channel.
   *
   * @param shaping the filters that do not delay all frequencies alike, which must match
   * @param known false behind a loop, a store or a varying delay
   */
  private record Lateness(Quantity first, Quantity last, List<FilterGain> shaping, boolean known) {
    static final Lateness NONE = new Lateness(Quantity.ZERO, Quantity.ZERO, List.of(), true);

    Lateness or(Lateness other) {
      Bounds both =
          new Bounds(Optional.of(first), Optional.of(last))
              .or(new Bounds(Optional.of(other.first), Optional.of(other.last)));
      return new Lateness(
          both.low().orElseThrow(),
          both.high().orElseThrow(),
          shaping,
          known && other.known && isShapedLike(other));
    }

    boolean isShapedLike(Lateness other) {
      List<FilterGain> rest = new ArrayList<>(other.shaping);
      for (FilterGain filter : shaping) {
        rest.stream()
            .filter(each -> each.isFor(filter.filter()))
            .findFirst()
            .ifPresent(rest::remove);
      }
      return shaping.size() == other.shaping.size() && rest.isEmpty();
    }

    Lateness unknown() {
      return new Lateness(first, last, shaping, false);
    }
  }

  private final Graph graph;
  private final Node delayed;
  private final Map<Integer, Lateness> fromDirect = new HashMap<>();
  private final Map<Integer, Lateness> fromDelayed = new HashMap<>();
  private final Set<Integer> mixed = new HashSet<>();
  private final List<Meeting> meetings = new ArrayList<>();
  private final Map<Integer, List<Node>> readers = new HashMap<>();
  private boolean complete = true;

  public MemoryPaths(Graph graph, Node direct, Node delayed) {
    this.graph = graph;
    this.delayed = delayed;
    graph
        .nodes()
        .forEach(
            node ->
                signalsInto(node)
                    .forEach(
                        id -> readers.computeIfAbsent(id, key -> new ArrayList<>()).add(node)));
    List<Node> early = chain(direct);
    List<Node> late = chain(delayed);
    Node fork =
        early.stream()
            .filter(node -> late.stream().anyMatch(other -> other.id() == node.id()))
            .findFirst()
            .orElseThrow(
                () ->
                    new NotAnalysable(
                        "'direct' and 'delayed' must come from one channel through delays, filters"
                            + " and gains alone"));
    fromDirect.put(direct.id(), along(early, fork));
    fromDelayed.put(delayed.id(), along(late, fork));
    meet(Optional.empty(), fromDirect.get(direct.id()), fromDelayed.get(delayed.id()));
    if (direct.id() != delayed.id()) {
      follow(
          Stream.concat(early.stream(), late.stream()).map(Node::id).collect(Collectors.toSet()));
    }
  }

  /** The taps come first. */
  public List<Meeting> meetings() {
    return List.copyOf(meetings);
  }

  /** Whether every place at which they come together could be judged. */
  public boolean isComplete() {
    return complete;
  }

  /** What sets a switch, and whatever only changes at pulses, is control and not signal. */
  private List<Integer> signalsInto(Node node) {
    if (node.isPulse()
        || node.element() instanceof Element.Measured
        || node.element() instanceof Element.Register
        || node.element() instanceof Element.Display) {
      return List.of();
    }
    return node.element() == Operation.SELECT ? node.inputs().subList(1, 3) : node.inputs();
  }

  /** The channel, and those ahead of it for as long as each is made from one other. */
  private List<Node> chain(Node end) {
    List<Node> chain = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    for (Optional<Node> at = Optional.of(end);
        at.isPresent() && seen.add(at.get().id());
        at = ahead(at.get())) {
      chain.add(at.get());
    }
    return chain;
  }

  private Optional<Node> ahead(Node node) {
    if (node.element() instanceof Filter || node.element() == Operation.NEGATE) {
      return Optional.of(graph.input(node, 0));
    } else if (!List.of(Operation.MULTIPLY, Operation.DIVIDE, Operation.ADD, Operation.SUBTRACT)
        .contains(node.element())) {
      return Optional.empty();
    }
    for (int side = node.element() == Operation.DIVIDE ? 1 : 0; side < 2; side++) {
      if (Constants.valueOf(graph, graph.input(node, side))
          .filter(value -> !value.isZero())
          .isPresent()) {
        return Optional.of(graph.input(node, 1 - side));
      }
    }
    return Optional.empty();
  }

  private Lateness along(List<Node> chain, Node fork) {
    Lateness sum = Lateness.NONE;
    for (int index = 0; chain.get(index).id() != fork.id(); index++) {
      sum = behind(chain.get(index), sum);
    }
    return sum;
  }

  private Lateness behind(Node node, Lateness input) {
    if (!(node.element() instanceof Filter filter)) {
      return node.element() instanceof Operation ? input : input.unknown();
    }
    FilterGain gain = new FilterGain(filter, graph.sampleRate());
    return gain.linearDelay()
        .map(
            time ->
                new Lateness(
                    input.first.plus(time), input.last.plus(time), input.shaping, input.known))
        .orElseGet(
            () ->
                new Lateness(
                    input.first,
                    input.last,
                    Stream.concat(input.shaping.stream(), Stream.of(gain)).toList(),
                    input.known));
  }

  /** Forwards from the taps, but not along the memory itself. */
  private void follow(Set<Integer> memory) {
    IntFunction<List<Integer>> needs =
        id -> memory.contains(id) ? List.of() : signalsInto(graph.node(id));
    for (List<Integer> group :
        Components.of(graph.nodes().stream().map(Node::id).toList(), needs)) {
      List<Integer> inputs = group.stream().flatMap(id -> needs.apply(id).stream()).toList();
      Optional<Lateness> early = arriving(fromDirect, inputs);
      Optional<Lateness> late = arriving(fromDelayed, inputs);
      Node node = graph.node(group.get(0));
      boolean loops = Components.isLoop(group, needs);
      if (early.isPresent() && late.isPresent()) {
        join(node, loops, early.get(), late.get());
        mixed.addAll(group);
      } else if (inputs.stream().anyMatch(mixed::contains)) {
        // A gain that both signals set would hide whatever is done to one of them behind it.
        complete &= early.isEmpty() && late.isEmpty() || !loops && joins(node);
        mixed.addAll(group);
      } else {
        for (int id : group) {
          early.ifPresent(
              input -> fromDirect.put(id, loops ? input.unknown() : behind(node, input)));
          late.ifPresent(
              input -> fromDelayed.put(id, loops ? input.unknown() : behind(node, input)));
        }
      }
    }
  }

  private static Optional<Lateness> arriving(Map<Integer, Lateness> reached, List<Integer> inputs) {
    return inputs.stream().filter(reached::containsKey).map(reached::get).reduce(Lateness::or);
  }

  private void join(Node node, boolean loops, Lateness early, Lateness late) {
    if (!loops && joins(node)) {
      meet(Optional.of(node), early, late);
    } else {
      complete = false;
    }
  }

  private static boolean joins(Node node) {
    return node.element() == Operation.SELECT || isSum(node);
  }

  private static boolean isSum(Node node) {
    return node.element() == Operation.ADD || node.element() == Operation.SUBTRACT;
  }

  private void meet(Optional<Node> place, Lateness early, Lateness late) {
    Quantity delay = late.first.minus(early.first);
    if (early.known
        && late.known
        && early.isShapedLike(late)
        && Exact.same(delay, late.last.minus(early.last))) {
      meetings.add(
          new Meeting(
              place,
              delay.as(Dimension.TIME),
              place.filter(MemoryPaths::isSum).filter(this::takesDelayed).isPresent()));
    } else if (place.isEmpty()) {
      throw new NotAnalysable(
          "'direct' and 'delayed' pass different filters, whose delay depends on the frequency");
    } else {
      complete = false;
    }
  }

  /** Whether arithmetic alone carries both this sum and the delayed tap into a later sum. */
  private boolean takesDelayed(Node sum) {
    Set<Integer> behindSum = reached(sum, Set.of());
    Set<Integer> behindTap = reached(delayed, Set.of(sum.id()));
    return behindSum.stream().anyMatch(id -> isSum(graph.node(id)) && behindTap.contains(id));
  }

  private Set<Integer> reached(Node start, Set<Integer> barred) {
    Set<Integer> seen = new HashSet<>();
    Deque<Node> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      for (Node reader : readers.getOrDefault(open.pop().id(), List.of())) {
        if (reader.element() instanceof Operation
            && !barred.contains(reader.id())
            && seen.add(reader.id())) {
          open.push(reader);
        }
      }
    }
    return seen;
  }
}
