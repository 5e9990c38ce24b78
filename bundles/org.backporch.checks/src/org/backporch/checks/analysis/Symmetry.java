package org.backporch.checks.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Filter;
import org.backporch.language.quantity.Quantity;

/** Whether inverting a path's input only inverts its output, as far as the wiring shows. */
public final class Symmetry {
  private enum Parity {
    ZERO,
    ODD,
    EVEN,
    NEITHER
  }

  private final Graph graph;
  private final Map<Integer, Parity> parities = new HashMap<>();

  private Symmetry(Graph graph) {
    this.graph = graph;
  }

  public static boolean isOdd(Graph graph, Node from, Node to) {
    Symmetry symmetry = new Symmetry(graph);
    List<Integer> path = graph.cone(List.of(to.id()), node -> node.id() != from.id());
    for (List<Integer> group :
        Components.of(path, id -> id == from.id() ? List.of() : graph.node(id).inputs())) {
      group.forEach(
          id ->
              symmetry.parities.put(
                  id, id == from.id() ? Parity.ODD : symmetry.of(graph.node(id))));
    }
    return symmetry.parities.get(to.id()) == Parity.ODD;
  }

  private Parity of(Node node) {
    List<Parity> inputs =
        node.inputs().stream().map(id -> parities.getOrDefault(id, Parity.NEITHER)).toList();
    if (node.fixedValue().filter(Exact::isZero).isPresent()) {
      return Parity.ZERO;
    } else if (node.element() == Operation.MULTIPLY || node.element() == Operation.DIVIDE) {
      return product(inputs.get(0), inputs.get(1));
    } else if (node.element() == Operation.ADD || node.element() == Operation.SUBTRACT) {
      return sum(inputs.get(0), inputs.get(1));
    } else if (node.element() instanceof Filter
        || node.element() == Operation.NEGATE
        || node.element() instanceof Element.Glide && inputs.get(1) == Parity.EVEN) {
      return inputs.get(0);
    }
    return bent(node, inputs);
  }

  private Parity bent(Node node, List<Parity> inputs) {
    if (node.element() == Operation.SELECT && inputs.get(0) == Parity.EVEN) {
      return sum(inputs.get(1), inputs.get(2));
    } else if (node.element() == Operation.POWER && inputs.get(0) == Parity.ODD) {
      return graph
          .input(node, 1)
          .fixedValue()
          .filter(Quantity::isWhole)
          .map(exponent -> exponent.times(Exact.HALF).isWhole() ? Parity.EVEN : Parity.ODD)
          .orElse(Parity.NEITHER);
    } else if (node.element() == Operation.SIN && inputs.get(0) == Parity.ODD
        || isEvenClamp(node)) {
      return Parity.ODD;
    }
    boolean untouched =
        inputs.stream().allMatch(parity -> parity == Parity.EVEN || parity == Parity.ZERO);
    return untouched || node.element() == Operation.ABS && inputs.get(0) == Parity.ODD
        ? Parity.EVEN
        : Parity.NEITHER;
  }

  /** A limiter with opposite limits, on a signal that is odd. */
  private boolean isEvenClamp(Node outer) {
    if (outer.element() != Operation.MIN && outer.element() != Operation.MAX) {
      return false;
    }
    Node inner = graph.input(outer, 0);
    Operation opposite = outer.element() == Operation.MIN ? Operation.MAX : Operation.MIN;
    return inner.element() == opposite
        && parities.get(inner.input(0)) == Parity.ODD
        && graph
            .input(outer, 1)
            .fixedValue()
            .filter(limit -> limit.signum() == (opposite == Operation.MAX ? 1 : -1))
            .flatMap(limit -> graph.input(inner, 1).fixedValue().map(limit::plus))
            .filter(Exact::isZero)
            .isPresent();
  }

  private static Parity product(Parity a, Parity b) {
    if (a == Parity.ZERO || b == Parity.ZERO) {
      return Parity.ZERO;
    } else if (a == Parity.NEITHER || b == Parity.NEITHER) {
      return Parity.NEITHER;
    }
    return a == b ? Parity.EVEN : Parity.ODD;
  }

  private static Parity sum(Parity a, Parity b) {
    if (a == Parity.ZERO || b == Parity.ZERO) {
      return a == Parity.ZERO ? b : a;
    }
    return a == b ? a : Parity.NEITHER;
  }
}
