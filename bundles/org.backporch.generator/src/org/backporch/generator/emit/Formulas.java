package org.backporch.generator.emit;

import java.util.List;
import java.util.Optional;
import org.backporch.circuit.Operation;

/** Spells each operation in Java. Logic operands are booleans, or masks in the vector form. */
final class Formulas {
  private Formulas() {}

  static String inDoubles(Operation operation, List<String> operands) {
    return scalar(operation).formatted(operands.toArray());
  }

  /**
   * Against a constant, a limit is a branch. That is predicted, and so adds nothing to a loop's
   * latency.
   */
  static Optional<String> asLimit(Operation operation, String value, String limit) {
    return operation != Operation.MIN && operation != Operation.MAX
        ? Optional.empty()
        : Optional.of(
            value
                + (operation == Operation.MIN ? " > " : " < ")
                + limit
                + " ? "
                + limit
                + " : "
                + value);
  }

  /** Rounds as the vector form does. */
  static String inFloats(Operation operation, List<String> operands) {
    return (operation == Operation.SQRT ? "(float) " : "") + inDoubles(operation, operands);
  }

  private static String scalar(Operation operation) {
    return switch (operation) {
      case ADD -> "%s + %s";
      case SUBTRACT -> "%s - %s";
      case MULTIPLY -> "%s * %s";
      case DIVIDE -> "%s / %s";
      case NEGATE -> "-(%s)";
      case ABS -> "Math.abs(%s)";
      case MIN -> "Math.min(%s, %s)";
      case MAX -> "Math.max(%s, %s)";
      case SQRT -> "Math.sqrt(%s)";
      case FLOOR -> "Math.floor(%s)";
      case EXP -> "StrictMath.exp(%s)";
      case LOG -> "StrictMath.log(%s)";
      case POWER -> "StrictMath.pow(%s, %s)";
      case SIN -> "Turns.sin(%s)";
      case ATAN2 -> "Turns.atan2(%s, %s)";
      case GREATER -> "%s > %s";
      case AT_LEAST -> "%s >= %s";
      case EQUAL -> "%s == %s";
      case AND -> "%s && %s";
      case OR -> "%s || %s";
      case NOT -> "!%s";
      case SELECT -> "%s ? %s : %s";
    };
  }

  /** The operand whose method the vector form calls. The others may be plain floats. */
  static int receiver(Operation operation) {
    return operation == Operation.SELECT ? 2 : 0;
  }

  static String inVectors(Operation operation, List<String> operands) {
    String pattern =
        switch (operation) {
          case ADD -> "%s.add(%s)";
          case SUBTRACT -> "%s.sub(%s)";
          case MULTIPLY -> "%s.mul(%s)";
          case DIVIDE -> "%s.div(%s)";
          case NEGATE -> "%s.neg()";
          case ABS -> "%s.abs()";
          case MIN -> "%s.min(%s)";
          case MAX -> "%s.max(%s)";
          case SQRT -> "%s.sqrt()";
          case GREATER -> "%s.compare(VectorOperators.GT, %s)";
          case AT_LEAST -> "%s.compare(VectorOperators.GE, %s)";
          case EQUAL -> "%s.compare(VectorOperators.EQ, %s)";
          case AND -> "%s.and(%s)";
          case OR -> "%s.or(%s)";
          case NOT -> "%s.not()";
          case SELECT -> "%3$s.blend(%2$s, %1$s)";
          case FLOOR, EXP, LOG, POWER, SIN, ATAN2 ->
              throw new IllegalArgumentException(operation + " is never fused");
        };
    return pattern.formatted(operands.toArray());
  }
}
