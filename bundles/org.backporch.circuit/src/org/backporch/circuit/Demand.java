package org.backporch.circuit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Binary;
import org.backporch.model.Expression;
import org.backporch.model.Requirement;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/**
 * A {@code require} on constants and measures.
 *
 * @param holds the node of its condition
 * @param sides the nodes of its two operands, where it is a comparison; otherwise none
 * @param tolerance that of the right operand
 */
public record Demand(int holds, List<Integer> sides, Quantity tolerance, Origin origin) {
  /** How each comparison reads in a message. */
  public static final Map<String, String> RELATIONS =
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

  public Demand renumbered(IntUnaryOperator newId) {
    return new Demand(
        newId.applyAsInt(holds), sides.stream().map(newId::applyAsInt).toList(), tolerance, origin);
  }

  /** Its own code, or else its condition. */
  public String name() {
    Requirement requirement = (Requirement) origin.element();
    return requirement.getCode() != null
        ? requirement.getCode()
        : textOf(requirement.getCondition());
  }

  /** The finding for when it does not hold, given the values of its sides. */
  public Problem failure(List<Quantity> values) {
    Requirement requirement = (Requirement) origin.element();
    Finding finding =
        Finding.of(
            Code.REQUIREMENT_FAILED,
            origin.place(),
            textOf(requirement.getCondition()) + " does not hold");
    if (!values.isEmpty()) {
      Binary comparison = (Binary) requirement.getCondition();
      Quantity allowed = values.get(1);
      Quantity computed = inTermsOf(allowed, values.get(0));
      finding =
          finding
              .withValues(computed, allowed)
              .withMessage(mismatch(comparison, computed.toString(), allowed, tolerance));
    }
    if (requirement.getReason() != null) {
      finding = finding.withMessage(finding.message() + ": " + requirement.getReason());
    }
    return new Problem(
        requirement.getCode() == null ? finding : finding.withCode(requirement.getCode()), origin);
  }

  /** Says what a comparison's left side is, and what it must be. */
  public static String mismatch(
      Binary comparison, String value, Quantity allowed, Quantity tolerance) {
    return textOf(comparison.getLeft())
        + " is "
        + value
        + ", but must be "
        + allowance(comparison, allowed, tolerance);
  }

  /** Such as "at most 3 V". */
  public static String allowance(Binary comparison, Quantity allowed, Quantity tolerance) {
    return RELATIONS.get(comparison.getOperator())
        + allowed
        + (tolerance.nominal().isZero() ? "" : " ± " + tolerance);
  }

  /** A ratio that is compared with decibels is shown in decibels. */
  public static Quantity inTermsOf(Quantity allowed, Quantity value) {
    boolean asLevel =
        allowed.dimension().equals(Dimension.LEVEL)
            && value.dimension().equals(Dimension.NUMBER)
            && value.signum() > 0;
    return asLevel
        ? Quantity.of(
            new BigDecimal(20 * Math.log10(value.toDouble()), new MathContext(4)), Dimension.LEVEL)
        : value;
  }

  /** The expression as it was written. */
  public static String textOf(Expression expression) {
    INode node = NodeModelUtils.findActualNodeFor(expression);
    return node == null ? "the expression" : NodeModelUtils.getTokenText(node);
  }
}
