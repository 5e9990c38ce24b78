package org.backporch.circuit.elaborate;

import java.util.List;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Origin;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Types each operation, and either folds it or wires it, all at one place in the source. */
final class Arithmetic {
  private static final int MAX_EXPONENT = 64;

  private final Wiring wiring;
  private final Origin origin;

  Arithmetic(Wiring wiring, Origin origin) {
    this.wiring = wiring;
    this.origin = origin;
  }

  Value.Typed apply(Operation operation, Value... values) {
    Value.Typed a = Types.wired(values[0], origin);
    Value.Typed b = Types.wired(values[values.length - 1], origin);
    return switch (operation) {
      case ADD -> additive(operation, a, b, "add");
      case SUBTRACT -> additive(operation, a, b, "subtract");
      case MIN, MAX -> additive(operation, a, b, "compare");
      case MULTIPLY, DIVIDE -> product(operation, a, b);
      case NEGATE, ABS -> make(operation, analogue(a).type(), List.of(a));
      case SQRT -> root(analogue(a));
      case FLOOR, EXP, LOG ->
          make(operation, ChannelType.NUMBER, List.of(operand(a, ChannelType.NUMBER)));
      case POWER -> power(analogue(a), operand(b, ChannelType.NUMBER));
      case SIN -> make(operation, ChannelType.NUMBER, List.of(operand(a, ChannelType.ANGLE)));
      case ATAN2 ->
          make(
              operation,
              ChannelType.ANGLE,
              Types.alike(analogue(a), analogue(b), "take the angle of", origin));
      case GREATER, AT_LEAST ->
          make(
              operation,
              ChannelType.LOGIC,
              Types.alike(analogue(a), analogue(b), "compare", origin));
      case EQUAL -> equal(a, b);
      case AND, OR -> connective(operation, a, b);
      case NOT -> make(operation, ChannelType.LOGIC, List.of(operand(a, ChannelType.LOGIC)));
      case SELECT ->
          select(
              Types.require(a, ChannelType.LOGIC, "the condition", origin),
              Types.wired(values[1], origin),
              b);
    };
  }

  private Value.Typed analogue(Value.Typed value) {
    return Types.analogue(value, "the operand", origin);
  }

  private Value.Typed operand(Value.Typed value, ChannelType wanted) {
    return Types.require(value, wanted, "the operand", origin);
  }

  private Value.Typed additive(Operation operation, Value.Typed a, Value.Typed b, String verb) {
    List<Value.Typed> both = Types.alike(analogue(a), analogue(b), verb, origin);
    boolean sum = operation == Operation.ADD || operation == Operation.SUBTRACT;
    if (sum && has(both.get(1), 0) && both.get(0) instanceof Value.Signal) {
      return both.get(0);
    }
    return make(operation, both.get(0).type(), both);
  }

  private Value.Typed product(Operation operation, Value.Typed left, Value.Typed right) {
    Value.Typed a = asGain(analogue(left), right);
    Value.Typed b = asGain(analogue(right), left);
    if (a.is(ChannelType.Kind.UNKNOWN) || b.is(ChannelType.Kind.UNKNOWN)) {
      return make(operation, ChannelType.UNKNOWN, List.of(a, b));
    }
    if (operation == Operation.DIVIDE && b instanceof Value.Known by && by.quantity().isZero()) {
      throw new ArithmeticException("division by zero");
    }
    Dimension first = a.type().dimension();
    Dimension second = b.type().dimension();
    ChannelType type =
        ChannelType.analogue(
            operation == Operation.MULTIPLY ? first.times(second) : first.over(second));

    if (has(b, 1) && a instanceof Value.Signal && type.equals(a.type())) {
      return a;
    }
    return make(operation, type, List.of(a, b));
  }

  /** Twice 3 dB is 6 dB, but a channel or a voltage times 3 dB is a gain. */
  private Value.Typed asGain(Value.Typed value, Value.Typed other) {
    boolean scalesLevel =
        other instanceof Value.Known && other.type().equals(ChannelType.NUMBER)
            || other.type().equals(value.type());
    return Types.isFixedLevel(value) && !scalesLevel ? operand(value, ChannelType.NUMBER) : value;
  }

  private static boolean has(Value.Typed value, int number) {
    return value instanceof Value.Known known
        && !known.quantity().isVaried()
        && known.quantity().as(Dimension.NUMBER).equals(Quantity.of(number));
  }

  private Value.Typed root(Value.Typed value) {
    ChannelType type =
        value.is(ChannelType.Kind.UNKNOWN)
            ? value.type()
            : ChannelType.analogue(
                value
                    .type()
                    .dimension()
                    .squareRoot()
                    .orElseThrow(
                        () ->
                            Fault.of(
                                Code.UNIT_MISMATCH, origin, value.type() + " has no square root")));
    return make(Operation.SQRT, type, List.of(value));
  }

  private Value.Typed power(Value.Typed base, Value.Typed exponent) {
    if (has(exponent, 2)) {
      return product(Operation.MULTIPLY, base, base);
    }
    ChannelType type = base.type();
    if (!type.dimension().equals(Dimension.NUMBER)) {
      Quantity whole = Types.constant(exponent, "the exponent of " + type, origin).quantity();
      if (!whole.isWhole() || whole.abs().compareTo(Quantity.of(MAX_EXPONENT)) > 0) {
        throw Fault.of(
            Code.UNIT_MISMATCH,
            origin,
            "the exponent of " + type + " must be a whole number up to " + MAX_EXPONENT);
      }
      type = ChannelType.analogue(type.dimension().power((int) whole.toDouble()));
    }
    return make(Operation.POWER, type, List.of(base, exponent));
  }

  private Value.Typed equal(Value.Typed a, Value.Typed b) {
    if (b instanceof Value.Known target && target.allowance().isPresent()) {
      Value.Typed low = Value.Known.of(target.allowed().low());
      Value.Typed high = Value.Known.of(target.allowed().high());
      return apply(
          Operation.AND, apply(Operation.AT_LEAST, a, low), apply(Operation.AT_LEAST, high, a));
    }
    return make(
        Operation.EQUAL,
        ChannelType.LOGIC,
        levels(Types.alike(a, b, "compare", origin), "compared"));
  }

  private List<Value.Typed> levels(List<Value.Typed> both, String participle) {
    if (both.get(0).is(ChannelType.Kind.PULSE) || both.get(0).is(ChannelType.Kind.PICTURE)) {
      throw Fault.of(Code.TYPE_MISMATCH, origin, both.get(0).type() + " cannot be " + participle);
    }
    return both;
  }

  private Value.Typed connective(Operation operation, Value.Typed a, Value.Typed b) {
    if (a.is(ChannelType.Kind.PULSE) || b.is(ChannelType.Kind.PULSE)) {
      if (operation == Operation.AND) {
        throw Fault.of(
            Code.TYPE_MISMATCH, origin, "'and' joins logic levels; gate a pulse with 'when'");
      }
      return wiring.add(
          new Element.Merge(), ChannelType.PULSE, origin, Types.alike(a, b, "join", origin));
    }
    if (operation == Operation.OR
        && a.is(ChannelType.Kind.UNKNOWN)
        && b.is(ChannelType.Kind.UNKNOWN)) {
      return a;
    }
    List<Value.Typed> both = List.of(operand(a, ChannelType.LOGIC), operand(b, ChannelType.LOGIC));
    for (int side = 0; side < 2; side++) {
      if (both.get(side) instanceof Value.Known known && !known.quantity().isVaried()) {
        return known.isTrue() == (operation == Operation.AND) ? both.get(1 - side) : known;
      }
    }
    return make(operation, ChannelType.LOGIC, both);
  }

  private Value.Typed select(Value.Typed condition, Value.Typed a, Value.Typed b) {
    List<Value.Typed> both = Types.alike(a, b, "switch between", origin);
    if (condition instanceof Value.Known known) {
      return both.get(known.isTrue() ? 0 : 1);
    }
    if (both.get(0).is(ChannelType.Kind.PULSE)) {
      return connective(
          Operation.OR,
          gate(both.get(0), condition),
          gate(both.get(1), apply(Operation.NOT, condition)));
    }
    levels(both, "switched; scan it first");
    return make(Operation.SELECT, both.get(0).type(), List.of(condition, both.get(0), both.get(1)));
  }

  Value.Typed gate(Value.Typed pulse, Value.Typed condition) {
    return wiring.add(new Element.Gate(), ChannelType.PULSE, origin, List.of(pulse, condition));
  }

  private Value.Typed make(Operation operation, ChannelType type, List<Value.Typed> operands) {
    if (!operands.stream().allMatch(Value.Known.class::isInstance)) {
      return wiring.add(operation, type, origin, operands);
    }
    return Folding.apply(operation, type, operands.stream().map(Value.Known.class::cast).toList());
  }
}
