package org.backporch.checks.analysis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.backporch.circuit.Components;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Delay;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Callable;
import org.eclipse.xtext.EcoreUtil2;

/**
 * All the ways from one channel to another, as weighted sums, delays and filters. Other inputs are
 * silent. Delays are ideal; filters are the very ones that get simulated.
 */
public final class LinearPath {
  /** One input of a stage, by its node id. */
  record Term(int source, Quantity weight) {}

  /**
   * A weighted sum, which then passes through a delay, an FIR filter or a biquad if there is one.
   */
  record Stage(int id, List<Term> terms, Optional<Element> filter) {}

  private final Graph graph;
  private final int from;
  private final int to;
  private final Map<Integer, Stage> stages = new HashMap<>();

  public LinearPath(Graph wired, Node from, Node to) {
    this.from = from.id();
    this.to = to.id();
    Graph cut =
        new GraphEditor(wired)
            .replace(from.id(), new Element.Port(from.name()), List.of())
            .toGraph();
    if (!cut.cone(List.of(to.id())).contains(from.id())) {
      throw new NotAnalysable("nothing leads from " + from.label() + " to " + to.label());
    }
    graph = Lowering.withIdealDelays(cut, to);
    Set<Integer> carrying = new HashSet<>(Set.of(from.id()));
    List<List<Integer>> upstreamFirst =
        Components.of(graph.cone(List.of(to.id())), id -> graph.node(id).inputs());
    upstreamFirst.stream()
        .filter(
            group ->
                group.stream()
                    .flatMap(id -> graph.node(id).inputs().stream())
                    .anyMatch(carrying::contains))
        .forEachOrdered(carrying::addAll);
    // From the output back, so that the complaint is about where the signal itself meets the
    // obstacle.
    Deque<Integer> open = new ArrayDeque<>(List.of(to.id()));
    while (!open.isEmpty()) {
      int id = open.remove();
      if (id != from.id() && !stages.containsKey(id)) {
        stages.put(id, stageOf(graph.node(id), carrying));
        stages.get(id).terms.forEach(term -> open.add(term.source));
      }
    }
  }

  private Stage stageOf(Node node, Set<Integer> carrying) {
    Element element = node.element();
    if (element instanceof Delay
        || element instanceof Element.Fir
        || element instanceof Element.Biquad) {
      return new Stage(
          node.id(), List.of(new Term(node.input(0), Quantity.ONE)), Optional.of(element));
    } else if (!(element instanceof Operation operation)) {
      throw notLinear(node, "it passes through pulse logic, a carrier or a store");
    } else {
      return new Stage(
          node.id(),
          terms(node, operation, carrying).stream()
              .filter(term -> carrying.contains(term.source))
              .toList(),
          Optional.empty());
    }
  }

  private List<Term> terms(Node node, Operation operation, Set<Integer> carrying) {
    Quantity minusOne = Quantity.ONE.negated();
    return switch (operation) {
      case ADD, SUBTRACT ->
          List.of(
              new Term(node.input(0), Quantity.ONE),
              new Term(node.input(1), operation == Operation.ADD ? Quantity.ONE : minusOne));
      case NEGATE -> List.of(new Term(node.input(0), minusOne));
      case MULTIPLY -> {
        int gain = carrying.contains(node.input(0)) && steady(node, 0).isEmpty() ? 1 : 0;
        yield List.of(
            new Term(
                node.input(1 - gain),
                steady(node, gain).orElseThrow(() -> varying(node, "multiplied by"))));
      }
      case DIVIDE ->
          List.of(
              new Term(
                  node.input(0),
                  Quantity.ONE.over(
                      steady(node, 1).orElseThrow(() -> varying(node, "divided by")))));
      case SELECT ->
          List.of(
              new Term(
                  node.input(
                      steady(node, 0).orElseThrow(() -> varying(node, "switched by")).isZero()
                          ? 2
                          : 1),
                  Quantity.ONE));
      default ->
          throw notLinear(
              node,
              "it passes through '"
                  + operation.name().toLowerCase(Locale.ROOT).replace('_', ' ')
                  + "'");
    };
  }

  private Optional<Quantity> steady(Node node, int input) {
    return Constants.valueOf(graph, graph.input(node, input))
        .map(value -> value.as(Dimension.NUMBER));
  }

  private static NotAnalysable varying(Node node, String verb) {
    return notLinear(
        node, "it is " + verb + " a channel that varies (an 'assume' can hold that still)");
  }

  static NotAnalysable notLinear(Node node, String why) {
    String blocks =
        node.origin()
            .chain()
            .map(at -> EcoreUtil2.getContainerOfType(at.element(), Callable.class))
            .filter(Objects::nonNull)
            .map(Callable::getName)
            .distinct()
            .collect(Collectors.joining(" in "));
    return new NotAnalysable(
        Code.NOT_LINEAR,
        "the path is not linear in " + blocks + ", at " + node.origin().place() + ": " + why);
  }

  int from() {
    return from;
  }

  int to() {
    return to;
  }

  double sampleRate() {
    return graph.sampleRate().toDouble();
  }

  /** Loops as one group, each group after those that feed it. */
  List<List<Stage>> groups() {
    return ordered(stage -> true);
  }

  /** Each stage after those that it needs within one instant. */
  List<Stage> inTimeOrder() {
    return ordered(stage -> !(stage.filter.orElse(null) instanceof Delay)).stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<List<Stage>> ordered(Predicate<Stage> waits) {
    IntFunction<List<Integer>> needs =
        id ->
            waits.test(stages.get(id))
                ? stages.get(id).terms.stream().map(Term::source).toList()
                : List.of();
    return Components.of(new TreeSet<>(stages.keySet()), needs).stream()
        .map(group -> group.stream().map(stages::get).toList())
        .toList();
  }
}
