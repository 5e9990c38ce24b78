package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Quantity;

/** The range that a channel cannot leave, by interval arithmetic. It is infinite where unknown. */
public record Bounds(double low, double high) {
  private static final Bounds ANY = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** For every node. Needs a graph with no loop of immediate readings. */
  public static List<Bounds> of(Graph graph) {
    List<Bounds> bounds = new ArrayList<>(Collections.nCopies(graph.nodes().size(), ANY));
    for (List<Integer> group :
        graph.immediateOrder(graph.nodes().stream().map(Node::id).toList())) {
      Node node = graph.node(group.get(0));
      if (node.element() instanceof Operation operation) {
        Bounds result = apply(operation, node.inputs().stream().map(bounds::get).toList());
        bounds.set(node.id(), Double.isNaN(result.low) || Double.isNaN(result.high) ? ANY : result);
      }
      if (node.element() instanceof Element.Uncertain range) {
        bounds.set(node.id(), new Bounds(range.low().toDouble(), range.high().toDouble()));
      }
      node.fixedValue()
          .map(Quantity::toDouble)
          .ifPresent(value -> bounds.set(node.id(), new Bounds(value, value)));
    }
    return bounds;
  }

  private static Bounds apply(Operation operation, List<Bounds> operands) {
    Bounds a = operands.get(0);
    Bounds b = operands.get(operands.size() - 1);
    return switch (operation) {
      case ADD, SUBTRACT, MULTIPLY, MIN, MAX, NEGATE, FLOOR -> atCorners(operation, a, b);
      case DIVIDE -> b.low > 0 || b.high < 0 ? atCorners(operation, a, b) : ANY;
      case SELECT ->
          new Bounds(Math.min(operands.get(1).low, b.low), Math.max(operands.get(1).high, b.high));
      case SIN -> new Bounds(-1, 1);
      case ABS -> new Bounds(0, a.magnitude());
      default -> ANY;
    };
  }

  private static Bounds atCorners(Operation operation, Bounds a, Bounds b) {
    DoubleSummaryStatistics values =
        DoubleStream.of(a.low, a.high)
            .flatMap(
                left ->
                    DoubleStream.of(b.low, b.high).map(right -> operation.apply(left, right, 0)))
            .summaryStatistics();
    return new Bounds(values.getMin(), values.getMax());
  }

  public double magnitude() {
    return Math.max(Math.abs(low), Math.abs(high));
  }
}
