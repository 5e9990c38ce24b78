package org.backporch.checks.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * The range that a channel cannot leave, as plain numbers. An end is absent where the wiring sets
 * none.
 */
public record Bounds(Optional<Quantity> low, Optional<Quantity> high) {
  private static final Bounds ANY = new Bounds(Optional.empty(), Optional.empty());

  /** Needs a graph with no loop of immediate readings. */
  public static Bounds of(Graph graph, Node root) {
    Map<Integer, Bounds> known = new HashMap<>();
    for (List<Integer> group :
        graph.immediateOrder(
            graph.cone(List.of(root.id()), node -> node.element() instanceof Operation))) {
      Node node = graph.node(group.get(0));
      Bounds bounds = node.fixedValue().map(value -> between(value, value)).orElse(ANY);
      if (node.element() instanceof Operation operation) {
        bounds = apply(operation, node.inputs().stream().map(known::get).toList());
      } else if (node.element() instanceof Element.Uncertain range) {
        bounds = between(range.low(), range.high());
      }
      known.put(node.id(), bounds);
    }
    return known.get(root.id());
  }

  private static Bounds between(Quantity low, Quantity high) {
    return new Bounds(
        Optional.of(low.as(Dimension.NUMBER)), Optional.of(high.as(Dimension.NUMBER)));
  }

  private static Bounds apply(Operation operation, List<Bounds> operands) {
    Bounds a = operands.get(0);
    Bounds b = operands.get(operands.size() - 1);
    return switch (operation) {
      case ADD -> new Bounds(both(operation, a.low, b.low), both(operation, a.high, b.high));
      case SUBTRACT -> new Bounds(both(operation, a.low, b.high), both(operation, a.high, b.low));
      case NEGATE -> new Bounds(a.high.map(Quantity::negated), a.low.map(Quantity::negated));
      case MIN -> new Bounds(both(operation, a.low, b.low), either(operation, a.high, b.high));
      case MAX -> new Bounds(either(operation, a.low, b.low), both(operation, a.high, b.high));
      case MULTIPLY -> atCorners(operation, a, b);
      case DIVIDE ->
          both(Operation.MULTIPLY, b.low, b.high)
                  .filter(product -> product.signum() > 0)
                  .isPresent()
              ? atCorners(operation, a, b)
              : ANY;
      case SELECT ->
          new Bounds(
              both(Operation.MIN, operands.get(1).low, b.low),
              both(Operation.MAX, operands.get(1).high, b.high));
      case SIN -> between(Quantity.of(-1), Quantity.ONE);
      case ABS -> new Bounds(Optional.of(Quantity.ZERO), a.magnitude());
      default -> ANY;
    };
  }

  private static Optional<Quantity> both(
      Operation operation, Optional<Quantity> a, Optional<Quantity> b) {
    return a.flatMap(left -> b.map(right -> Constants.apply(operation, List.of(left, right))));
  }

  private static Optional<Quantity> either(
      Operation operation, Optional<Quantity> a, Optional<Quantity> b) {
    return both(operation, a, b).or(() -> a).or(() -> b);
  }

  private static Bounds atCorners(Operation operation, Bounds a, Bounds b) {
    List<Optional<Quantity>> corners =
        Stream.of(a.low, a.high)
            .flatMap(left -> Stream.of(b.low, b.high).map(right -> both(operation, left, right)))
            .toList();
    return new Bounds(
        corners.stream().reduce((x, y) -> both(Operation.MIN, x, y)).orElseThrow(),
        corners.stream().reduce((x, y) -> both(Operation.MAX, x, y)).orElseThrow());
  }

  public Optional<Quantity> magnitude() {
    return both(Operation.MAX, low.map(Quantity::abs), high.map(Quantity::abs));
  }
}
