package org.backporch.checks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.rules.Rules;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Components;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Demand;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/** Replaces each measure by its value, and then decides the requirements. */
final class Measures {
  /** Analyses are numerical, so their last digits mean nothing, and a null must come out as 0. */
  private static final MathContext PRECISION = new MathContext(10);

  private Measures() {}

  /**
   * Adds what it finds to {@code problems}. Empty where a measure that the circuit runs on has no
   * value.
   */
  static Optional<Circuit> resolve(Circuit circuit, List<Problem> problems) {
    Circuit resolved = circuit;
    Graph graph = circuit.graph();
    List<Integer> all = graph.nodes().stream().map(Node::id).toList();
    for (List<Integer> group : Components.of(all, id -> graph.node(id).inputs())) {
      for (int id : group) {
        if (graph.node(id).element() instanceof Element.Measured measured) {
          resolved = withValue(resolved, graph.node(id), measured, problems);
        }
      }
    }
    for (Demand demand : resolved.demands()) {
      decide(demand, resolved.graph()).ifPresent(problems::add);
    }
    return awaitsMeasure(resolved.graph(), circuit.observable())
        ? Optional.empty()
        : Optional.of(resolved);
  }

  private static boolean awaitsMeasure(Graph graph, List<Integer> roots) {
    return graph.cone(roots).stream()
        .anyMatch(id -> graph.node(id).element() instanceof Element.Measured);
  }

  private static Circuit withValue(
      Circuit circuit, Node node, Element.Measured measured, List<Problem> problems) {
    Map<String, Integer> arguments = new HashMap<>();
    measured
        .parameters()
        .forEach(name -> arguments.put(name, node.input(measured.parameters().indexOf(name))));
    try {
      double value =
          Rules.measure(
              circuit, new Claim(measured.name(), arguments, circuit.scanning(), node.origin()));
      if (!Double.isFinite(value)) {
        throw new NotAnalysable("it is not finite");
      }
      Element fixed =
          new Element.Fixed(Quantity.of(new BigDecimal(value, PRECISION), node.type().dimension()));
      return circuit.on(
          new GraphEditor(circuit.graph()).replace(node.id(), fixed, List.of()).toGraph());
    } catch (NotAnalysable | ArithmeticException unfit) {
      Code code = unfit instanceof NotAnalysable known ? known.code() : Code.NOT_ANALYSABLE;
      boolean knockOn =
          circuit.graph().cone(node.inputs()).stream()
              .anyMatch(
                  id ->
                      id != node.id()
                          && circuit.graph().node(id).element() instanceof Element.Measured);
      if (!knockOn || problems.isEmpty()) {
        problems.add(
            Problem.of(
                code,
                node.origin(),
                "cannot work out '" + measured.name() + "': " + unfit.getMessage()));
      }
      return circuit;
    }
  }

  private static Optional<Problem> decide(Demand demand, Graph graph) {
    try {
      Optional<Quantity> holds = Constants.valueOf(graph, graph.node(demand.holds()));
      if (holds.isEmpty() && !awaitsMeasure(graph, List.of(demand.holds()))) {
        return Optional.of(
            Problem.of(
                Code.TYPE_MISMATCH,
                demand.origin(),
                "a requirement is a rule or a condition on constants and measures, but this changes"
                    + " as the circuit runs; use 'expect' in a scenario"));
      }
      return holds
          .filter(Quantity::isZero)
          .map(
              broken ->
                  demand.failure(
                      demand.sides().stream()
                          .map(side -> Constants.valueOf(graph, graph.node(side)).orElseThrow())
                          .toList()));
    } catch (ArithmeticException impossible) {
      return Optional.of(Problem.of(Code.BAD_ARGUMENT, demand.origin(), impossible.getMessage()));
    }
  }
}
