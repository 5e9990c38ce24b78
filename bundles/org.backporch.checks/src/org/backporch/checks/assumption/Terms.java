package org.backporch.checks.assumption;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * Writes channels as exact sums of delayed and filtered sources. A source is whatever is not
 * linear, or lies in a loop. Delays count as ideal, as they do for the measures.
 */
final class Terms {
  /** The source of a constant's term. */
  private static final int UNITY = -1;

  static final Term CONSTANT = new Term(UNITY, Quantity.ZERO, List.of());

  private static final int MOST_TERMS = 256;

  /** The filters are given by their places in one list, in rising order. */
  record Term(int source, Quantity delay, List<Integer> filters) implements Comparable<Term> {
    @Override
    public int compareTo(Term other) {
      return Comparator.comparingInt(Term::source)
          .thenComparing(term -> term.filters.toString())
          .thenComparing(Term::delay)
          .compare(this, other);
    }
  }

  private final Map<Integer, Map<Term, Quantity>> sums = new HashMap<>();
  private final List<Element> filters = new ArrayList<>();
  private final Folding folding;

  Terms(Graph graph, List<Integer> roots, Folding folding) {
    this.folding = folding;
    List<Integer> linear = graph.cone(roots, this::isLinear);
    for (List<Integer> group : Components.of(linear, id -> linearInputs(graph.node(id)))) {
      for (int id : group) {
        Node node = graph.node(id);
        Map<Term, Quantity> sum =
            isLinear(node) && !Components.isLoop(group, each -> linearInputs(graph.node(each)))
                ? sumOf(node)
                : source(id);
        sums.put(id, sum.size() > MOST_TERMS ? source(id) : sum);
      }
    }
  }

  /** The terms by which the first channel exceeds the second, with their weights. */
  Map<Term, Quantity> difference(int first, int second) {
    return plus(sums.get(first), scaled(sums.get(second), Quantity.ONE.negated()));
  }

  /** Without constants. */
  Set<Integer> sourcesOf(int channel) {
    return sums.get(channel).keySet().stream()
        .map(Term::source)
        .filter(source -> source != UNITY)
        .collect(Collectors.toSet());
  }

  private List<Integer> linearInputs(Node node) {
    return isLinear(node) ? node.inputs() : List.of();
  }

  private boolean isLinear(Node node) {
    Element element = node.element();
    if (folding.valueOf(node.id()).isPresent()) {
      return false;
    } else if (element instanceof Operation operation) {
      return switch (operation) {
        case ADD, SUBTRACT, NEGATE -> true;
        case MULTIPLY -> factor(node, 0).or(() -> factor(node, 1)).isPresent();
        case DIVIDE -> factor(node, 1).filter(divisor -> !divisor.isZero()).isPresent();
        case SELECT -> factor(node, 0).isPresent();
        default -> false;
      };
    }
    return element instanceof Filter;
  }

  private Optional<Quantity> factor(Node node, int input) {
    return folding.valueOf(node.input(input));
  }

  private Map<Term, Quantity> source(int id) {
    Optional<Quantity> constant = folding.valueOf(id);
    Term term = new Term(constant.isPresent() ? UNITY : id, Quantity.ZERO, List.of());
    return plus(Map.of(), Map.of(term, constant.orElse(Quantity.ONE)));
  }

  private Map<Term, Quantity> sumOf(Node node) {
    List<Map<Term, Quantity>> operands = node.inputs().stream().map(sums::get).toList();
    if (node.element() instanceof Delay delay) {
      Quantity time = delay.time().as(Dimension.NUMBER);
      return moved(
          operands.get(0),
          term ->
              term.source == UNITY
                  ? term
                  : new Term(term.source, term.delay.plus(time), term.filters));
    } else if (node.element() instanceof Filter filter) {
      if (!filters.contains(filter)) {
        filters.add(filter);
      }
      return moved(
          operands.get(0),
          term ->
              new Term(
                  term.source,
                  term.delay,
                  Stream.concat(term.filters.stream(), Stream.of(filters.indexOf(filter)))
                      .sorted()
                      .toList()));
    }
    return switch ((Operation) node.element()) {
      case ADD -> plus(operands.get(0), operands.get(1));
      case SUBTRACT -> difference(node.input(0), node.input(1));
      case NEGATE -> scaled(operands.get(0), Quantity.ONE.negated());
      case MULTIPLY -> {
        int gain = factor(node, 0).isPresent() ? 0 : 1;
        yield scaled(operands.get(1 - gain), factor(node, gain).orElseThrow());
      }
      case DIVIDE -> scaled(operands.get(0), Quantity.ONE.over(factor(node, 1).orElseThrow()));
      default -> operands.get(factor(node, 0).orElseThrow().isZero() ? 2 : 1);
    };
  }

  private static Map<Term, Quantity> moved(Map<Term, Quantity> sum, UnaryOperator<Term> move) {
    Map<Term, Quantity> result = new TreeMap<>();
    sum.forEach((term, weight) -> result.merge(move.apply(term), weight, Quantity::plus));
    return result;
  }

  private static Map<Term, Quantity> scaled(Map<Term, Quantity> sum, Quantity factor) {
    Map<Term, Quantity> result = new TreeMap<>(sum);
    result.replaceAll((term, weight) -> weight.times(factor));
    return result;
  }

  private static Map<Term, Quantity> plus(Map<Term, Quantity> a, Map<Term, Quantity> b) {
    Map<Term, Quantity> result = new TreeMap<>(a);
    b.forEach((term, weight) -> result.merge(term, weight, Quantity::plus));
    result.values().removeIf(Quantity::isZero);
    return result;
  }
}
