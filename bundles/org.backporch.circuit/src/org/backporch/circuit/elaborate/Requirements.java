package org.backporch.circuit.elaborate;

import java.util.Map;
import java.util.Optional;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.model.Binary;
import org.backporch.model.Expression;
import org.backporch.model.Requirement;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Decides a {@code require} on constants at once, and hands a rule on to the validators. */
final class Requirements {
  private static final Map<String, String> RELATIONS =
      Map.of(
          "==",
          "",
          "!=",
          "other than ",
          "≠",
          "other than ",
          "<",
          "below ",
          ">",
          "above ",
          "<=",
          "at most ",
          "≤",
          "at most ",
          ">=",
          "at least ",
          "≥",
          "at least ");

  /** A condition's value, with its operands where it is a comparison. */
  record Sides(Value result, Optional<Value.Typed> left, Optional<Value.Typed> right) {}

  private Requirements() {}

  static Sides evaluate(Expression condition, Instance scope) {
    Expressions expressions = new Expressions(scope);
    if (!(condition instanceof Binary comparison
        && RELATIONS.containsKey(comparison.getOperator()))) {
      return new Sides(expressions.evaluate(condition), Optional.empty(), Optional.empty());
    }
    Value.Typed left =
        Types.wired(expressions.evaluate(comparison.getLeft()), scope.origin(comparison.getLeft()));
    Value.Typed right =
        Types.wired(
            expressions.evaluate(comparison.getRight()), scope.origin(comparison.getRight()));
    return new Sides(
        expressions.combine(comparison, left, right), Optional.of(left), Optional.of(right));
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
    Value.Typed holds = Types.require(sides.result, ChannelType.LOGIC, "a requirement", origin);
    if (!Types.constant(holds, "a requirement that is not a rule", origin).isTrue()) {
      scope.pass().breach(new Problem(failure(requirement, sides, origin), origin));
    }
  }

  private static Finding failure(Requirement requirement, Sides sides, Origin origin) {
    Finding finding =
        Finding.of(
            Code.REQUIREMENT_FAILED,
            origin.place(),
            textOf(requirement.getCondition()) + " does not hold");
    if (sides.left.orElse(null) instanceof Value.Known left
        && sides.right.orElse(null) instanceof Value.Known right
        && left.is(ChannelType.Kind.ANALOGUE)) {
      Binary comparison = (Binary) requirement.getCondition();
      String tolerance = right.tolerance().isZero() ? "" : " ± " + right.tolerance();
      finding =
          finding
              .withValues(left.quantity(), right.quantity())
              .withMessage(
                  textOf(comparison.getLeft())
                      + " is "
                      + left.quantity()
                      + ", but must be "
                      + RELATIONS.get(comparison.getOperator())
                      + right.quantity()
                      + tolerance);
    }
    if (requirement.getReason() != null) {
      finding = finding.withMessage(finding.message() + ": " + requirement.getReason());
    }
    return requirement.getCode() == null ? finding : finding.withCode(requirement.getCode());
  }

  private static String textOf(Expression expression) {
    INode node = NodeModelUtils.findActualNodeFor(expression);
    return node == null ? "the value" : NodeModelUtils.getTokenText(node);
  }
}
