package org.backporch.circuit;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Works out the nodes that are arithmetic on constants, exactly where the result is rational. */
public final class Constants {
  private static final int MAX_BITS = 20_000;
  private static final Quantity NEPERS_PER_DECIBEL =
      Quantity.of(new BigDecimal("0.11512925464970228420089957273"), Dimension.NUMBER);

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
      case MIN -> a.min(b);
      case MAX -> a.max(b);
      // These stay varied where they may change, so that only their readers are in doubt.
      case FLOOR -> a.floored();
      case SELECT ->
          a.isVaried() ? b.plus(a.times(values.get(1).minus(b))) : values.get(a.isZero() ? 2 : 1);
      case GREATER, AT_LEAST, EQUAL, AND, OR, NOT -> truth(operation, a, b);
      case POWER -> power(a, b);
      case SQRT, EXP, LOG, SIN -> curve(operation, a);
      case ATAN2 -> a.angleWith(b, rounded(operation, values));
    };
  }

  private static Quantity truth(Operation operation, Quantity a, Quantity b) {
    return switch (operation) {
      case GREATER -> a.minus(b).aboveZero();
      case AT_LEAST -> not(b.minus(a).aboveZero());
      case EQUAL -> not(a.minus(b).aboveZero()).times(not(b.minus(a).aboveZero()));
      case AND -> isSet(a).times(isSet(b));
      case OR -> not(not(isSet(a)).times(not(isSet(b))));
      default -> not(isSet(a));
    };
  }

  private static Quantity isSet(Quantity level) {
    return level.abs().aboveZero();
  }

  private static Quantity not(Quantity truth) {
    return Quantity.ONE.minus(truth);
  }

  private static Quantity curve(Operation operation, Quantity x) {
    return x.through(Quantity.Curve.valueOf(operation.name()), at -> operation.apply(at, 0, 0));
  }

  private static Quantity power(Quantity base, Quantity exponent) {
    if (!exponent.isVaried()
        && exponent.isWhole()
        && exponent.abs().toDouble() * base.bits() < 2 * MAX_BITS) {
      return base.power((int) exponent.toDouble());
    }
    Quantity here = rounded(Operation.POWER, List.of(base, exponent));
    if (!base.isVaried() && !exponent.isVaried()) {
      return here;
    }
    return base.signum() > 0
        ? curve(Operation.EXP, exponent.times(curve(Operation.LOG, base))).roundedTo(here)
        : Quantity.near(
            Operation.POWER.apply(base.toDouble(), exponent.toDouble(), 0), Dimension.NUMBER);
  }

  /** A level in decibels as an amplitude ratio. */
  public static Quantity ratioOf(Quantity level) {
    Quantity here = Quantity.near(Math.pow(10, level.nominal().toDouble() / 20), Dimension.NUMBER);
    return level.isVaried()
        ? curve(Operation.EXP, level.as(Dimension.NUMBER).times(NEPERS_PER_DECIBEL)).roundedTo(here)
        : here;
  }

  /** At the centre of any ranges. */
  private static Quantity rounded(Operation operation, List<Quantity> values) {
    return Quantity.near(
        operation.apply(
            values.stream().map(Quantity::nominal).mapToDouble(Quantity::toDouble).toArray()),
        Dimension.NUMBER);
  }
}
