package org.backporch.circuit;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Assumption;
import org.backporch.model.Expression;

/**
 * One {@code assume}.
 *
 * @param channel the node that is really wired
 * @param standIn the node that analyses see in its place
 * @param tests those that it states with {@code testedBy}; without any, the two must be equal
 */
public record Assumed(int channel, int standIn, List<Test> tests, Origin origin) {
  /**
   * A condition that must be true in every sample in which {@code during} is.
   *
   * @param sides the nodes of its two operands, where it is a comparison; otherwise none
   * @param tolerance that of the right operand
   */
  public record Test(
      int holds, int during, List<Integer> sides, Quantity tolerance, Expression condition) {
    public Test {
      sides = List.copyOf(sides);
    }

    public Test renumbered(IntUnaryOperator newId) {
      return new Test(
          newId.applyAsInt(holds),
          newId.applyAsInt(during),
          sides.stream().map(newId::applyAsInt).toList(),
          tolerance,
          condition);
    }
  }

  public Assumed {
    tests = List.copyOf(tests);
  }

  /** The channel, by the name that the statement gives it. */
  public String name() {
    return Demand.textOf(statement().getChannel());
  }

  /** Such as "gain = nominal". */
  public String text() {
    return name() + " = " + Demand.textOf(statement().getValue());
  }

  private Assumption statement() {
    return (Assumption) origin.element();
  }
}
