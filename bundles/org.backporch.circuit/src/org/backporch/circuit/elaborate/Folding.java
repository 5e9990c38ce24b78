package org.backporch.circuit.elaborate;

import java.util.Collections;
import java.util.List;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Operations on constants: exact, unless the result is irrational. */
final class Folding {
  private static final int MAX_BITS = 20_000;

  private Folding() {}

  static Value.Known apply(Operation operation, List<Value.Typed> operands, ChannelType type) {
    List<Quantity> values =
        operands.stream()
            .map(operand -> ((Value.Known) operand).quantity().as(Dimension.NUMBER))
            .toList();
    Quantity result = compute(operation, values);
    if (bits(result) > MAX_BITS) {
      throw new ArithmeticException("the number has too many digits");
    }
    return type.is(ChannelType.Kind.LOGIC)
        ? Value.Known.of(!result.isZero())
        : Value.Known.of(result.as(type.dimension()));
  }

  private static int bits(Quantity quantity) {
    return quantity.value().getNumerator().bitLength()
        + quantity.value().getDenominator().bitLength();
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
      case MIN -> Collections.min(values);
      case MAX -> Collections.max(values);
      case FLOOR -> a.floor();
      case GREATER, AT_LEAST, EQUAL -> Quantity.of((long) operation.apply(a.compareTo(b), 0, 0));
      case POWER ->
          b.isWhole() && b.abs().toDouble() * bits(a) < 2 * MAX_BITS
              ? a.power((int) b.toDouble())
              : rounded(operation, values);
      case SQRT, EXP, LOG, SIN, ATAN2, AND, OR, NOT, SELECT -> rounded(operation, values);
    };
  }

  private static Quantity rounded(Operation operation, List<Quantity> values) {
    return Quantity.near(
        operation.apply(values.stream().mapToDouble(Quantity::toDouble).toArray()),
        Dimension.NUMBER);
  }
}
