package org.backporch.circuit.elaborate;

import java.math.BigDecimal;
import java.util.Map;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Origin;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.language.quantity.Units;
import org.backporch.model.Binary;
import org.backporch.model.Call;
import org.backporch.model.Conditional;
import org.backporch.model.CurrentRaster;
import org.backporch.model.Expression;
import org.backporch.model.ListLiteral;
import org.backporch.model.LogicLiteral;
import org.backporch.model.MemberAccess;
import org.backporch.model.Parenthesized;
import org.backporch.model.QuantityLiteral;
import org.backporch.model.Raster;
import org.backporch.model.Reference;
import org.backporch.model.Unary;

/** Evaluates expressions in one scope. */
final class Expressions {
  private static final int MAX_DIGITS = 300;
  private static final Map<String, Operation> OPERATORS =
      Map.of(
          "+",
          Operation.ADD,
          "-",
          Operation.SUBTRACT,
          "−",
          Operation.SUBTRACT,
          "*",
          Operation.MULTIPLY,
          "×",
          Operation.MULTIPLY,
          "/",
          Operation.DIVIDE,
          "^",
          Operation.POWER,
          "and",
          Operation.AND,
          "or",
          Operation.OR,
          "==",
          Operation.EQUAL);

  private final Instance scope;

  Expressions(Instance scope) {
    this.scope = scope;
  }

  Value evaluate(Expression expression) {
    try {
      return dispatch(expression, scope.origin(expression));
    } catch (ArithmeticException impossible) {
      throw Fault.of(Code.BAD_ARGUMENT, scope.origin(expression), impossible.getMessage());
    }
  }

  Value.Typed typed(Expression expression, ChannelType wanted, String what) {
    return Types.require(evaluate(expression), wanted, what, scope.origin(expression));
  }

  Quantity constant(Expression expression, ChannelType wanted, String what) {
    return Types.constant(typed(expression, wanted, what), what, scope.origin(expression))
        .quantity();
  }

  /**
   * A stand-in, evaluated once the present declaration is done, for inputs that may be fed back.
   */
  Value.Signal later(Expression expression, ChannelType wanted, String what) {
    return scope
        .pass()
        .later(wanted, scope.origin(expression), () -> typed(expression, wanted, what));
  }

  private Value dispatch(Expression expression, Origin origin) {
    if (expression instanceof QuantityLiteral literal) {
      return literal(literal, origin);
    } else if (expression instanceof LogicLiteral literal) {
      return Value.Known.of(literal.isValue());
    } else if (expression instanceof ListLiteral list) {
      return new Value.Listed(
          list.getElements().stream()
              .map(element -> constant(element, ChannelType.NUMBER, "a list's element"))
              .toList());
    } else if (expression instanceof CurrentRaster) {
      return scope.requireRaster(origin);
    } else if (expression instanceof Reference reference) {
      return reference.getTarget() instanceof Raster raster
          ? scope.pass().rasterOf(raster)
          : scope.valueOf(reference.getTarget());
    } else if (expression instanceof MemberAccess access) {
      return member(evaluate(access.getOwner()), access.getMember().getName(), origin);
    } else if (expression instanceof Call call) {
      return Calls.evaluate(call, scope);
    } else if (expression instanceof Parenthesized parenthesized) {
      return evaluate(parenthesized.getInner());
    } else if (expression instanceof Unary unary) {
      return unary(unary, origin);
    } else if (expression instanceof Binary binary) {
      return binary(binary, origin);
    }
    return conditional((Conditional) expression, origin);
  }

  private Value.Known literal(QuantityLiteral literal, Origin origin) {
    Quantity value = quantity(literal, origin);
    return "%".equals(literal.getUnit()) || "ppm".equals(literal.getUnit())
        ? Value.Known.percentage(value)
        : Value.Known.of(value);
  }

  private Quantity quantity(QuantityLiteral literal, Origin origin) {
    Quantity value = number(literal.getDigits());
    if (literal.getDivisor() != null) {
      value = value.over(number(literal.getDivisor()));
    }
    String symbol = literal.getUnit();
    if (symbol == null) {
      return value;
    }
    return value.times(
        Units.fixed(symbol)
            .orElseGet(
                () ->
                    scope
                        .requireRaster(origin)
                        .unit(Units.ofRaster(symbol).orElseThrow(), origin)));
  }

  private static Quantity number(String digits) {
    boolean tame = digits.length() <= MAX_DIGITS && !digits.matches(".*[eE][+-]?0*[1-9]\\d{2,}");
    if (!tame) {
      throw new ArithmeticException(
          "a number may have " + MAX_DIGITS + " digits and an exponent up to 99");
    }
    return Quantity.of(new BigDecimal(digits), Dimension.NUMBER);
  }

  private static Value member(Value owner, String name, Origin origin) {
    if (owner instanceof RasterValue raster) {
      return raster.figure(name, origin);
    } else if (owner instanceof Instance instance) {
      return instance.member(name, origin);
    }
    throw Fault.of(Code.TYPE_MISMATCH, origin, owner.describe() + " has no channel '" + name + "'");
  }

  private Value unary(Unary unary, Origin origin) {
    Value operand = evaluate(unary.getOperand());
    return switch (unary.getOperator()) {
      case "not" -> arithmetic(origin).apply(Operation.NOT, operand);
      case "+" -> Types.analogue(operand, "the operand", origin);
      default -> arithmetic(origin).apply(Operation.NEGATE, operand);
    };
  }

  private Value binary(Binary binary, Origin origin) {
    if (binary.getOperator().equals("when")) {
      return arithmetic(origin)
          .gate(
              typed(binary.getLeft(), ChannelType.PULSE, "what stands before 'when'"),
              later(binary.getRight(), ChannelType.LOGIC, "the condition"));
    }
    return combine(binary, evaluate(binary.getLeft()), evaluate(binary.getRight()));
  }

  /** Applies the operator to operands that are already evaluated. */
  Value combine(Binary binary, Value left, Value right) {
    Origin origin = scope.origin(binary);
    Arithmetic arithmetic = arithmetic(origin);
    return switch (binary.getOperator()) {
      case "±", "+-" -> new PlusOrMinus(binary, scope).of(left, right);
      case ">" -> arithmetic.apply(Operation.GREATER, left, right);
      case "<" -> arithmetic.apply(Operation.GREATER, right, left);
      case ">=", "≥" -> arithmetic.apply(Operation.AT_LEAST, left, right);
      case "<=", "≤" -> arithmetic.apply(Operation.AT_LEAST, right, left);
      case "!=", "≠" ->
          arithmetic.apply(Operation.NOT, arithmetic.apply(Operation.EQUAL, left, right));
      default -> arithmetic.apply(OPERATORS.get(binary.getOperator()), left, right);
    };
  }

  /** A constant condition chooses what gets built, so its branches may be anything. */
  private Value conditional(Conditional conditional, Origin origin) {
    Value.Typed condition;
    try {
      condition = typed(conditional.getCondition(), ChannelType.LOGIC, "the condition");
    } catch (Fault fault) {
      tryUntaken(conditional.getWhenTrue());
      tryUntaken(conditional.getWhenFalse());
      throw fault;
    }
    if (condition instanceof Value.Known known) {
      tryUntaken(known.isTrue() ? conditional.getWhenFalse() : conditional.getWhenTrue());
      return evaluate(known.isTrue() ? conditional.getWhenTrue() : conditional.getWhenFalse());
    }
    return arithmetic(origin)
        .apply(
            Operation.SELECT,
            condition,
            evaluate(conditional.getWhenTrue()),
            evaluate(conditional.getWhenFalse()));
  }

  private void tryUntaken(Expression branch) {
    if (scope.pass().isProbed(branch)) {
      scope.pass().defer(scope.origin(branch), () -> evaluate(branch));
    }
  }

  private Arithmetic arithmetic(Origin origin) {
    return new Arithmetic(scope.pass().wiring(), origin);
  }
}
