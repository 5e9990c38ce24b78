package org.backporch.checks;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.backporch.circuit.elaborate.Part;
import org.backporch.language.quantity.Doubt;
import org.backporch.language.quantity.Trace;

/** Gathers what stands in the way of a proof over one box. */
final class BoxRun {
  private static final int NODES_PER_COST = 100;
  private static final int STEPS_PER_COST = 2_000;

  /** For a rule that runs the circuit's logic, which can take a second. */
  private static final int COST_OF_EXPLORING = 30;

  /** For work that only a lucky point can settle. */
  private static final int COST_OF_SAMPLING = 60;

  private final List<Doubt> doubts = new ArrayList<>();
  private final Set<String> parts = new LinkedHashSet<>();
  private Optional<String> obstacle = Optional.empty();
  private boolean blind;
  private int cost;

  /** Whether building the circuit goes the same way throughout the box. */
  boolean addWiring(Variants.Branch branch) {
    cost +=
        1
            + branch.variant().circuit().map(built -> built.graph().nodes().size()).orElse(0)
                / NODES_PER_COST;
    if (!branch.isSound()) {
      boolean failed = branch.variant().circuit().isEmpty();
      addObstacle(
          branch,
          branch.wiring(),
          "a value may leave its allowed range, or change the wiring",
          failed || branch.wiring().isOpaque());
    }
    return branch.isSound();
  }

  /** Needs a branch whose wiring is sound. */
  void addInvariant(Variants.Branch branch, Invariant.Key key, Predicate<Judgement> passes) {
    List<Judgement> judgements = branch.variant().judge(key);
    Trace.Reliance own = branch.trace().take();
    Optional<Judgement> weak = judgements.stream().filter(passes.negate()).findFirst();
    cost +=
        (int) (own.effort() / STEPS_PER_COST)
            + (own.isOpaque() ? COST_OF_SAMPLING : own.isExploring() ? COST_OF_EXPLORING : 0);
    if (own.isOpaque()) {
      addObstacle(
          branch,
          own,
          "it rests on a simulation or a numerical search, which intervals cannot follow",
          true);
    } else if (weak.isPresent() || !own.holds()) {
      addObstacle(
          branch,
          own,
          weak.map(Judgement::evidence)
              .filter(evidence -> evidence.level() == Evidence.Level.TESTED)
              .map(evidence -> "over a range it is only " + evidence)
              .orElse("intervals could not separate it from its limit"),
          weak.isPresent());
    }
  }

  private void addObstacle(
      Variants.Branch branch, Trace.Reliance reliance, String why, boolean unexplained) {
    obstacle = Optional.of(why);
    blind |= unexplained;
    doubts.addAll(reliance.doubts());
    doubts.addAll(branch.trace().branchDoubts());
    parts.addAll(reliance.parametersIn(branch.trace()));
    doubts.forEach(doubt -> parts.addAll(doubt.pulls().keySet()));
    if (parts.isEmpty()) {
      branch.variant().elaboration().parts().stream().map(Part::id).forEach(parts::add);
    }
  }

  BoxSearch.Attempt result() {
    return new BoxSearch.Attempt(obstacle, doubts, parts, blind, cost);
  }
}
