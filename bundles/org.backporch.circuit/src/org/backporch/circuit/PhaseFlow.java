package org.backporch.circuit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * Where carriers' phases go. A phase stands for an angle that grows for ever, but its value wraps
 * at each turn. It stops being one where it is divided by an angle, limited, or taken modulo a
 * span.
 */
final class PhaseFlow {
  private static final Set<Operation> CARRYING =
      Set.of(
          Operation.ADD,
          Operation.SUBTRACT,
          Operation.NEGATE,
          Operation.MULTIPLY,
          Operation.DIVIDE,
          Operation.SELECT);

  /** {@code angle - span * floor(angle / span + offset)}, as {@code mod} and {@code wrap} are. */
  record Remainder(Node angle, Quantity span, Quantity offset) {}

  private final Graph graph;
  private final Map<Integer, List<Node>> readers = new HashMap<>();
  private final BitSet phases;
  private final BitSet jumping;

  PhaseFlow(Graph graph, List<Node> nodes) {
    this.graph = graph;
    for (Node node : nodes) {
      node.inputs().forEach(id -> readers.computeIfAbsent(id, key -> new ArrayList<>()).add(node));
    }
    phases = spread(nodes, PhaseFlow::isCarrier, this::carries);
    jumping =
        spread(
            nodes,
            node -> isPhase(node) && !keepsWholeTurns(node),
            node -> isPhase(node) && !isCarrier(node));
  }

  boolean isPhase(Node node) {
    return phases.get(node.id());
  }

  /** Whether the wraps of its carriers may move it by something other than whole turns. */
  boolean jumps(Node node) {
    return jumping.get(node.id());
  }

  Optional<Quantity> constant(Node node) {
    return constant(graph, node);
  }

  static Optional<Quantity> constant(Graph graph, Node node) {
    try {
      return Constants.valueOf(graph, node).map(value -> value.as(Dimension.NUMBER));
    } catch (ArithmeticException noNumber) {
      return Optional.empty();
    }
  }

  Optional<Remainder> remainder(Node node) {
    if (node.element() != Operation.SUBTRACT) {
      return Optional.empty();
    }
    Node product = graph.input(node, 1);
    if (product.element() != Operation.MULTIPLY
        || graph.input(product, 1).element() != Operation.FLOOR) {
      return Optional.empty();
    }
    Node rounded = graph.input(graph.input(product, 1), 0);
    boolean shifted = rounded.element() == Operation.ADD;
    Node quotient = shifted ? graph.input(rounded, 0) : rounded;
    if (quotient.element() != Operation.DIVIDE || quotient.input(0) != node.input(0)) {
      return Optional.empty();
    }
    Optional<Quantity> offset =
        shifted ? constant(graph.input(rounded, 1)) : Optional.of(Quantity.ZERO);
    return constant(graph.input(product, 0))
        .filter(span -> constant(graph.input(quotient, 1)).filter(by -> same(span, by)).isPresent())
        .flatMap(span -> offset.map(shift -> new Remainder(graph.input(node, 0), span, shift)));
  }

  private static boolean same(Quantity span, Quantity divisor) {
    return !span.nominal().isZero() && span.nominal().equals(divisor.nominal());
  }

  private BitSet spread(List<Node> nodes, Predicate<Node> source, Predicate<Node> passes) {
    BitSet reached = new BitSet();
    Deque<Node> open = new ArrayDeque<>(nodes.stream().filter(source).toList());
    while (!open.isEmpty()) {
      Node node = open.pop();
      if (!reached.get(node.id())) {
        reached.set(node.id());
        readers.getOrDefault(node.id(), List.of()).stream().filter(passes).forEach(open::push);
      }
    }
    return reached;
  }

  private static boolean isCarrier(Node node) {
    return node.element() instanceof Element.Phase;
  }

  private boolean carries(Node node) {
    Element element = node.element();
    return node.type().dimension().turns() != 0
        && (element instanceof Operation && CARRYING.contains(element)
            || element instanceof Filter
            || element instanceof Element.Glide
            || element instanceof Element.Register
            || element instanceof Element.Store)
        && remainder(node).isEmpty();
  }

  private boolean keepsWholeTurns(Node node) {
    Element element = node.element();
    if (element == Operation.MULTIPLY) {
      return node.inputs().stream()
          .map(graph::node)
          .anyMatch(factor -> !isPhase(factor) && WholeNumbers.holdsOnly(graph, factor));
    } else if (element instanceof Delay delay) {
      return WholeNumbers.isWhole(delay.samples());
    }
    return !(element == Operation.DIVIDE
        || element instanceof Filter
        || element instanceof Element.Glide);
  }
}
