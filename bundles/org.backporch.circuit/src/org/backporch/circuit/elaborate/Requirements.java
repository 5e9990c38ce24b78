package org.backporch.circuit.elaborate;

import java.util.List;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Demand;
import org.backporch.circuit.Origin;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Binary;
import org.backporch.model.Expression;
import org.backporch.model.Requirement;

/** Hands each {@code require} on to the validators, as the use of a rule or as a condition. */
final class Requirements {
  /** A condition's value, with its two operands where it is a comparison. */
  record Sides(Value result, List<Value.Typed> operands) {
    /** The operands, where both are quantities. */
    List<Value.Typed> compared() {
      return operands.stream().allMatch(operand -> operand.is(ChannelType.Kind.ANALOGUE))
          ? operands
          : List.of();
    }

    Quantity tolerance() {
      return compared().size() == 2 && compared().get(1) instanceof Value.Known target
          ? target.tolerance()
          : Quantity.ZERO;
    }
  }

  private Requirements() {}

  static Sides evaluate(Expression condition, Instance scope) {
    Expressions expressions = new Expressions(scope);
    if (!(condition instanceof Binary comparison
        && Demand.RELATIONS.containsKey(comparison.getOperator()))) {
      return new Sides(expressions.evaluate(condition), List.of());
    }
    List<Value.Typed> operands =
        Stream.of(comparison.getLeft(), comparison.getRight())
            .map(side -> Types.wired(expressions.evaluate(side), scope.origin(side)))
            .toList();
    Origin origin = scope.origin(comparison);
    return new Sides(
        expressions.combine(
            comparison,
            undecided(operands.get(0), scope, origin),
            undecided(operands.get(1), scope, origin)),
        operands);
  }

  /**
   * Wires a varied value, so that a proof counts its comparison against this requirement and no
   * other.
   */
  private static Value.Typed undecided(Value.Typed value, Instance scope, Origin origin) {
    boolean varied =
        value instanceof Value.Known known
            && known.quantity().isVaried()
            && known.tolerance().isZero()
            && !Types.isFixedLevel(value);
    return varied
        ? new Value.Signal(scope.pass().wiring().idOf(value, origin), value.type())
        : value;
  }

  static void state(Requirement requirement, Instance scope) {
    Origin origin = scope.origin(requirement);
    Sides sides = evaluate(requirement.getCondition(), scope);
    if (sides.result instanceof Value.Claimed claimed) {
      if (requirement.getCode() != null || requirement.getReason() != null) {
        throw Fault.of(
            Code.BAD_ARGUMENT,
            origin,
            "a rule has its own codes and messages, so it takes no 'as' or 'because'");
      }
      scope.pass().draft().claim(claimed.claim());
      return;
    }
    Wiring wiring = scope.pass().wiring();
    int holds =
        wiring.idOf(
            Types.require(sides.result, ChannelType.LOGIC, "a requirement", origin), origin);

    scope
        .pass()
        .draft()
        .demand(
            new Demand(
                holds,
                sides.compared().stream().map(operand -> wiring.idOf(operand, origin)).toList(),
                sides.tolerance(),
                origin));
  }
}
