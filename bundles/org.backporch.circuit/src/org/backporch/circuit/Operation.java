package org.backporch.circuit;

/** Elements without memory. Logic is 0 or 1, and angles are in turns. */
public enum Operation implements Element {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  NEGATE,
  ABS,
  MIN,
  MAX,
  SQRT,
  FLOOR,
  EXP,
  LOG,
  POWER,
  SIN,
  /** Of y, then x. */
  ATAN2,
  GREATER,
  AT_LEAST,
  EQUAL,
  AND,
  OR,
  NOT,
  /** The second input while the first is true, otherwise the third. */
  SELECT;

  /** The defining arithmetic. Operands beyond the operation's own are ignored. */
  public double apply(double a, double b, double c) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case ABS -> Math.abs(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case SQRT -> Math.sqrt(a);
      case FLOOR -> Math.floor(a);
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case POWER -> StrictMath.pow(a, b);
      case SIN -> 2 * a == Math.rint(2 * a) ? 0 : StrictMath.sin(2 * Math.PI * (a - Math.rint(a)));
      case ATAN2 -> StrictMath.atan2(a + 0.0, b + 0.0) / (2 * Math.PI);
      case GREATER -> truth(a > b);
      case AT_LEAST -> truth(a >= b);
      case EQUAL -> truth(a == b);
      case AND -> truth(a != 0 && b != 0);
      case OR -> truth(a != 0 || b != 0);
      case NOT -> truth(a == 0);
      case SELECT -> a != 0 ? b : c;
    };
  }

  /** Takes as many operands as the operation has. */
  public double apply(double[] operands) {
    return apply(
        operands[0], operands.length > 1 ? operands[1] : 0, operands.length > 2 ? operands[2] : 0);
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
