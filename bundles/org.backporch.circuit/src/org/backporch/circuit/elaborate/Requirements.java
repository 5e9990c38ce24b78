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
  /** A condition's value, with its operands and the error allowed where it is a comparison. */
  record Sides(Value result, List<Value.Typed> operands, Quantity tolerance) {
    /** The operands, where both are quantities. */
    List<Value.Typed> compared() {
      return operands.stream().allMatch(operand -> operand.is(ChannelType.Kind.ANALOGUE))
          ? operands
          : List.of();
    }
  }

  private Requirements() {}

  static Sides evaluate(Expression condition, Instance scope) {
    Expressions expressions = new Expressions(scope);
    if (!(condition instanceof Binary comparison
        && Demand.RELATIONS.containsKey(comparison.getOperator()))) {
      return new Sides(expressions.evaluate(condition), List.of(), Quantity.ZERO);
    }
    List<Value.Typed> operands =
        Stream.of(comparison.getLeft(), comparison.getRight())
            .map(side -> Types.wired(expressions.evaluate(side), scope.origin(side)))
            .toList();
    Value result = expressions.combine(comparison, operands.get(0), operands.get(1));
    if (PlusOrMinus.EQUALITIES.contains(comparison.getOperator())
        && operands.get(1) instanceof Value.Known target
        && target.allowance().isPresent()) {
      return new Sides(
          result,
          List.of(operands.get(0), Value.Known.of(target.allowed().nominal())),
          target.allowed().spread());
    }
    return new Sides(result, operands, Quantity.ZERO);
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
