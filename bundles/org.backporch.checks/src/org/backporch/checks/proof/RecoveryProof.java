package org.backporch.checks.proof;

import java.util.List;
import java.util.Optional;
import org.backporch.checks.Evidence;
import org.backporch.checks.analysis.Abstraction;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.timing.Alignment;
import org.backporch.checks.timing.Feedback;
import org.backporch.checks.timing.FreeSignals;
import org.backporch.checks.timing.Machine;
import org.backporch.checks.timing.Precision;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;
import org.backporch.language.quantity.Quantity;

/**
 * Explores switch logic from every start state and with every single slip of its clock, until no
 * new state appears. That closes the search, so "and stays so" holds for all time.
 */
public final class RecoveryProof {
  /** What the proof takes for granted. */
  public static final String ABSTRACTION =
      "Every instant counts, and every value of each input and range. Filters and monostables start"
          + " at rest. A slip comes only once the last has had its time.";

  /** At a rate that never repeats, the search at that rate lasts two deadlines and these fields. */
  private static final int TESTED_FIELDS = 2;

  private final RecoverySearch.Goal goal;
  private final RecoverySearch search;

  /** The graph of the proof, where its rate is not the model's and the difference may matter. */
  private final Optional<Graph> otherRate;

  /** Throws {@link NotAnalysable} where it finds neither a proof nor a counterexample. */
  public RecoveryProof(Circuit circuit, Claim claim) {
    Graph graph = FreeSignals.viewOf(circuit);
    goal = goalOf(graph, Abstraction.of(circuit), claim);
    Scanning scanning = goal.scanning();
    boolean odd =
        Alignment.isOdd(graph, scanning) && !Feedback.isBehind(graph, List.of(goal.inStep()));
    Quantity tested =
        goal.within()
            .nominal()
            .times(Quantity.of(2))
            .plus(scanning.field().times(Quantity.of(TESTED_FIELDS)));
    RecoverySearch own =
        new RecoverySearch(
            graph, goal, odd ? (long) tested.times(graph.sampleRate()).toDouble() : Long.MAX_VALUE);
    if (odd && own.counterexample().isEmpty() && !own.isProved()) {
      Graph aligned = Alignment.aligned(graph, scanning);
      search = new RecoverySearch(aligned, goal, Long.MAX_VALUE);
      Machine undisturbed =
          new Machine(aligned, scanning, List.of(goal.inStep()), Precision.coarse());
      otherRate =
          Optional.of(aligned)
              .filter(any -> !Alignment.keepsClear(undisturbed, search.reach().samples()));
    } else {
      search = own;
      otherRate = Optional.empty();
    }
    if (!search.isProved() && own.counterexample().isEmpty()) {
      throw new NotAnalysable(own.obstacle());
    }
  }

  private static RecoverySearch.Goal goalOf(Graph graph, Abstraction abstraction, Claim claim) {
    Scanning scanning = claim.scanning().orElseThrow(() -> new NotAnalysable("it needs a raster"));
    Node held = abstraction.node(claim.argument("held"));
    Node inStep = abstraction.node(claim.argument("inStep"));
    if (!(held.element() instanceof Element.Register)
        || !graph.cone(List.of(inStep.id())).contains(held.id())) {
      throw new NotAnalysable("'held' must be a state that 'inStep' depends on");
    }
    Quantity within =
        Constants.valueOf(graph, graph.node(claim.argument("within")))
            .orElseThrow(() -> new NotAnalysable("'within' must be a constant"));
    return new RecoverySearch.Goal(
        scanning, held, inStep, StartStates.of(graph, scanning, inStep, held), within);
  }

  public Optional<Counterexample> counterexample() {
    return search.counterexample();
  }

  /** How sure the result is. */
  public Evidence evidence() {
    if (counterexample().isPresent()) {
      return Evidence.refuted("a run of the logic");
    }
    return otherRate
        .map(Alignment::evidenceAt)
        .orElse(Evidence.proved("every start state, slip and instant, until the state repeats"));
  }

  /** What was proved, in words. */
  public String summary() {
    return "in step within "
        + longestRecovery()
        + " lines ("
        + search.allowed()
        + " allowed), and stays so; "
        + goal.starts().combinations().size()
        + " start states, "
        + search.reach().states()
        + " states in all"
        + otherRate
            .map(aligned -> "; that is " + Alignment.evidenceAt(aligned).covers())
            .orElse("");
  }

  /** The most lines that recovery took. */
  public int longestRecovery() {
    return search.longestRecovery();
  }
}
