package org.backporch.circuit.elaborate;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Arithmetic on constants, which keeps their allowed errors and remembers percentages. */
final class Folding {
  private Folding() {}

  static Value.Known apply(Operation operation, ChannelType type, List<Value.Known> operands) {
    Quantity result =
        Constants.apply(operation, operands.stream().map(Value.Known::quantity).toList())
            .as(type.dimension());
    if (type.is(ChannelType.Kind.LOGIC)) {
      return new Value.Known(result, type, Optional.empty(), Optional.empty());
    }
    return new Value.Known(
        result,
        ChannelType.analogue(type.dimension()),
        allowance(operation, operands, type.dimension()),
        type.equals(ChannelType.NUMBER) ? percent(operation, operands, result) : Optional.empty());
  }

  /** A level as an amplitude ratio. */
  static Value.Known ratio(Value.Known level) {
    return new Value.Known(
        Constants.ratioOf(level.quantity()),
        ChannelType.NUMBER,
        level
            .allowance()
            .map(
                range ->
                    Tolerance.between(
                        Constants.ratioOf(range.low()), Constants.ratioOf(range.high()))),
        Optional.empty());
  }

  private static Optional<Tolerance> allowance(
      Operation operation, List<Value.Known> operands, Dimension unit) {
    if (operands.stream().allMatch(operand -> operand.allowance().isEmpty())) {
      return Optional.empty();
    }
    Tolerance a = operands.get(0).allowed();
    Tolerance b = operands.get(operands.size() - 1).allowed();
    return switch (operation) {
      case NEGATE -> Optional.of(new Tolerance(a.nominal().negated(), a.spread()));
      case ADD, SUBTRACT ->
          Optional.of(
              new Tolerance(
                  Constants.apply(operation, List.of(a.nominal(), b.nominal())).as(unit),
                  a.spread().plus(b.spread())));
      case MULTIPLY, DIVIDE ->
          operation == Operation.DIVIDE && b.spread().isAtLeast(b.nominal().abs())
              ? Optional.empty()
              : Optional.of(atCorners(operation, a, b, unit));
      default -> Optional.empty();
    };
  }

  private static Tolerance atCorners(
      Operation operation, Tolerance a, Tolerance b, Dimension unit) {
    List<Quantity> corners =
        Stream.of(a.low(), a.high())
            .flatMap(
                left ->
                    Stream.of(b.low(), b.high())
                        .map(right -> Constants.apply(operation, List.of(left, right))))
            .toList();
    return Tolerance.between(
        extreme(Operation.MIN, corners).as(unit), extreme(Operation.MAX, corners).as(unit));
  }

  private static Quantity extreme(Operation choice, List<Quantity> values) {
    return values.stream().reduce((a, b) -> Constants.apply(choice, List.of(a, b))).orElseThrow();
  }

  private static Optional<Quantity> percent(
      Operation operation, List<Value.Known> operands, Quantity result) {
    Value.Known a = operands.get(0);
    Value.Known b = operands.get(operands.size() - 1);
    if (a.percent().isEmpty() && b.percent().isEmpty()) {
      return Optional.empty();
    }
    boolean whole =
        switch (operation) {
          case ADD, SUBTRACT -> a.isPercentage() && b.isPercentage();
          case MULTIPLY, MIN, MAX -> a.isPercentage() || b.isPercentage();
          case DIVIDE -> a.isPercentage() && !b.isPercentage();
          case NEGATE, ABS, SQRT, POWER -> a.isPercentage();
          default -> false;
        };
    if (whole) {
      return Optional.of(result);
    }
    return operation == Operation.ADD || operation == Operation.SUBTRACT
        ? Optional.of(
            Constants.apply(
                operation,
                List.of(a.percent().orElse(Quantity.ZERO), b.percent().orElse(Quantity.ZERO))))
        : Optional.empty();
  }
}
