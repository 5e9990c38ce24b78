package org.backporch.checks;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.rules.Rules;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Replaces measures by their values. */
final class Measures {
  private Measures() {}

  /**
   * Those that the roots depend on. Empty, with the reason added to {@code problems}, where one has
   * no value.
   */
  static Optional<Circuit> resolve(
      Circuit circuit, Collection<Integer> roots, List<Problem> problems) {
    Graph graph = circuit.graph();
    List<Integer> cone = graph.cone(roots);
    if (cone.stream().noneMatch(id -> graph.node(id).element() instanceof Element.Measured)) {
      return Optional.of(circuit);
    }
    Circuit resolved = circuit;
    for (int id :
        Components.of(cone, each -> graph.node(each).inputs()).stream()
            .flatMap(List::stream)
            .toList()) {
      Node node = graph.node(id);
      if (node.element() instanceof Element.Measured measured) {
        try {
          resolved = withValue(resolved, node, measured);
        } catch (NotAnalysable | ArithmeticException unfit) {
          Code code = unfit instanceof NotAnalysable known ? known.code() : Code.NOT_ANALYSABLE;
          problems.add(
              Problem.of(
                  code,
                  node.origin(),
                  "cannot work out '" + measured.name() + "': " + unfit.getMessage()));
          return Optional.empty();
        }
      }
    }
    return Optional.of(resolved);
  }

  private static Circuit withValue(Circuit circuit, Node node, Element.Measured measured) {
    Map<String, Integer> arguments = new HashMap<>();
    measured
        .parameters()
        .forEach(name -> arguments.put(name, node.input(measured.parameters().indexOf(name))));
    Quantity value =
        Rules.measure(
            circuit, new Claim(measured.name(), arguments, circuit.scanning(), node.origin()));
    Dimension declared = node.type().dimension();
    if (!value.dimension().equals(Dimension.NUMBER) && !value.dimension().equals(declared)) {
      throw new NotAnalysable(
          "its extension gives " + value + ", which is not of the type that is declared");
    }
    return circuit.on(
        new GraphEditor(circuit.graph())
            .replace(node.id(), new Element.Fixed(value.as(declared)), List.of())
            .toGraph());
  }
}
