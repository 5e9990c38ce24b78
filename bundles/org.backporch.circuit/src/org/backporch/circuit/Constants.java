package org.backporch.circuit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Works out the nodes that are arithmetic on constants, exactly where the result is rational. */
public final class Constants {
  private static final int MAX_BITS = 20_000;

  private Constants() {}

  /** Empty where the node changes as the circuit runs, or waits for a measure. */
  public static Optional<Quantity> valueOf(Graph graph, Node node) {
    if (!(node.element() instanceof Operation) || !graph.ticks(node.id())) {
      return node.fixedValue();
    }
    Map<Integer, Quantity> known = new HashMap<>();
    List<Integer> arithmetic =
        graph.cone(List.of(node.id()), reached -> reached.element() instanceof Operation);
    for (List<Integer> group : graph.immediateOrder(arithmetic)) {
      Node at = graph.node(group.get(0));
      Optional<Quantity> value =
          at.element() instanceof Operation operation
              ? Optional.of(
                  apply(operation, at.inputs().stream().map(known::get).toList())
                      .as(at.type().dimension()))
              : at.fixedValue();
      if (value.isEmpty()) {
        return Optional.empty();
      }
      known.put(at.id(), value.get());
    }
    return Optional.of(known.get(node.id()));
  }

  /** Dimensions are the caller's business: the result is a plain number. */
  public static Quantity apply(Operation operation, List<Quantity> operands) {
    Quantity result =
        compute(operation, operands.stream().map(operand -> operand.as(Dimension.NUMBER)).toList());
    if (result.bits() > MAX_BITS) {
      throw new ArithmeticException("the number has too many digits");
    }
    return result;
  }

  private static Quantity compute(Operation operation, List<Quantity> values) {
    Quantity a = values.get(0);
    Quantity b = values.get(values.size() - 1);
    return switch (operation) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.over(b);
      case NEGATE -> a.negated();
      case ABS -> a.abs();
      // Without a comparison, which a tolerance proof would have to keep on one side.
      case MIN -> a.plus(b).minus(a.minus(b).abs()).over(Quantity.of(2));
      case MAX -> a.plus(b).plus(a.minus(b).abs()).over(Quantity.of(2));
      case FLOOR -> a.floor();
      case SELECT -> a.isZero() ? b : values.get(1);
      case GREATER, AT_LEAST, EQUAL -> Quantity.of((long) operation.apply(a.compareTo(b), 0, 0));
      case POWER ->
          b.isWhole() && b.abs().toDouble() * a.bits() < 2 * MAX_BITS
              ? a.power((int) b.toDouble())
              : rounded(operation, values);
      case SQRT, EXP, LOG, SIN ->
          a.through(Quantity.Curve.valueOf(operation.name()), x -> operation.apply(x, 0, 0));
      case ATAN2, AND, OR, NOT -> rounded(operation, values);
    };
  }

  private static Quantity rounded(Operation operation, List<Quantity> values) {
    return Quantity.near(
        operation.apply(values.stream().mapToDouble(Quantity::toDouble).toArray()),
        Dimension.NUMBER);
  }
}
