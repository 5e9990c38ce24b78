package org.backporch.checks.extension;

import java.util.Collection;
import java.util.Optional;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Delay;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * A delay of zero, a gain of one and the like are left out of a circuit. An extension may count
 * elements, so a proof must know that none of those that it sees can go.
 */
final class SameWiring {
  private SameWiring() {}

  /** Each comparison here is one that the proof then has to keep throughout its ranges. */
  static void require(Graph graph, Collection<Integer> roots) {
    for (int id : graph.cone(roots)) {
      Node node = graph.node(id);
      if (node.element() instanceof Delay delay) {
        delay.samples().signum();
      } else if (node.element() instanceof Element.Timer) {
        graph.input(node, 1).fixedValue().ifPresent(Quantity::signum);
      } else if (node.element() == Operation.AND || node.element() == Operation.OR) {
        // A constant is left in these only while it varies, and this look leaves that undecided.
        node.inputs().forEach(input -> graph.node(input).fixedValue().ifPresent(Quantity::nominal));
      } else if (node.element() instanceof Operation operation) {
        graph
            .input(node, node.inputs().size() - 1)
            .fixedValue()
            .ifPresent(
                value -> neutralOf(operation).ifPresent(value.as(Dimension.NUMBER)::compareTo));
      }
    }
  }

  /** The last operand with which the operation is left out, or becomes another. */
  private static Optional<Quantity> neutralOf(Operation operation) {
    return switch (operation) {
      case ADD, SUBTRACT -> Optional.of(Quantity.ZERO);
      case MULTIPLY, DIVIDE -> Optional.of(Quantity.ONE);
      case POWER -> Optional.of(Quantity.of(2));
      default -> Optional.empty();
    };
  }
}
