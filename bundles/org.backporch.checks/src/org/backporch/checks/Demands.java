package org.backporch.checks;

import java.util.List;
import java.util.Optional;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Demand;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Binary;
import org.backporch.model.Requirement;

/** Decides a {@code require} on constants and measures. */
final class Demands {
  private Demands() {}

  static Judgement judge(Demand demand, Graph graph) {
    try {
      Optional<Quantity> holds = Constants.valueOf(graph, graph.node(demand.holds()));
      if (holds.isEmpty()) {
        return failed(
            Problem.of(
                Code.TYPE_MISMATCH,
                demand.origin(),
                "a requirement is a rule or a condition on constants and measures, but this changes"
                    + " as the circuit runs; use 'expect' in a scenario"));
      }
      List<Quantity> sides =
          demand.sides().stream()
              .map(side -> Constants.valueOf(graph, graph.node(side)).orElseThrow().nominal())
              .toList();
      return new Judgement(
          holds.get().isZero() ? List.of(demand.failure(sides)) : List.of(),
          sides.isEmpty() ? List.of() : margins(demand, sides),
          Evidence.proved("arithmetic on constants and measures"));
    } catch (ArithmeticException impossible) {
      return failed(Problem.of(Code.BAD_ARGUMENT, demand.origin(), impossible.getMessage()));
    }
  }

  private static Judgement failed(Problem problem) {
    return new Judgement(List.of(problem), List.of(), Evidence.refuted("arithmetic"));
  }

  private static List<Margin> margins(Demand demand, List<Quantity> sides) {
    Quantity value = Demand.inTermsOf(sides.get(1), sides.get(0));
    Quantity limit = sides.get(1).isZero() ? sides.get(1).as(value.dimension()) : sides.get(1);
    Binary comparison = (Binary) ((Requirement) demand.origin().element()).getCondition();
    String what = Demand.textOf(comparison.getLeft());
    if (!value.dimension().equals(limit.dimension())) {
      return List.of();
    }
    return switch (comparison.getOperator()) {
      case "<", "<=", "≤" -> List.of(Margin.atMost(what, value, limit));
      case ">", ">=", "≥" -> List.of(Margin.atLeast(what, value, limit));
      default ->
          demand.tolerance().nominal().isZero()
              ? List.of()
              : List.of(Margin.near(what, value, limit, demand.tolerance()));
    };
  }
}
