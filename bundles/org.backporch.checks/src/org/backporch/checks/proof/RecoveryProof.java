package org.backporch.checks.proof;

import java.util.List;
import java.util.Optional;
import org.backporch.checks.analysis.Abstraction;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.timing.Decision;
import org.backporch.checks.timing.Exploration;
import org.backporch.checks.timing.FreeEdges;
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

  /** About half a minute's work. */
  private static final long BUDGET = 100 * Decision.USUAL_BUDGET;

  /** A suspected breach is looked for over this many further fields. */
  private static final int FURTHER_FIELDS = 8;

  private final Graph graph;
  private final Scanning scanning;
  private final Node held;
  private final Node inStep;
  private final StartStates starts;
  private final double samplesPerLine;
  private final long deadline;
  private Optional<Counterexample> counterexample = Optional.empty();
  private long longestOut;
  private int states;

  /** Throws {@link NotAnalysable} where it finds neither a proof nor a counterexample. */
  public RecoveryProof(Circuit circuit, Claim claim) {
    graph = FreeSignals.viewOf(circuit);
    scanning = claim.scanning().orElseThrow(() -> new NotAnalysable("it needs a raster"));
    Abstraction abstraction = Abstraction.of(circuit);
    held = abstraction.node(claim.argument("held"));
    inStep = abstraction.node(claim.argument("inStep"));
    if (!(held.element() instanceof Element.Register)
        || !graph.cone(List.of(inStep.id())).contains(held.id())) {
      throw new NotAnalysable("'held' must be a state that 'inStep' depends on");
    } else if (!graph.ticks(held.input(held.inputs().size() - 1))) {
      throw new NotAnalysable("what the last clock of 'held' stores must change only at pulses");
    }
    Quantity within =
        Constants.valueOf(graph, graph.node(claim.argument("within")))
            .orElseThrow(() -> new NotAnalysable("'within' must be a constant"));
    samplesPerLine = scanning.line().times(graph.sampleRate()).toDouble();
    deadline = (long) Math.ceil(within.times(graph.sampleRate()).enclosure().low());
    starts = StartStates.of(graph, scanning, inStep, held);
    search();
  }

  private void search() {
    Slips.Open open = Slips.open(graph, held);
    List<Node> watched = List.of(inStep, open.clock());
    Optional<Graph> loosened = FreeEdges.cut(open.graph(), watched).filter(this::keepsRegisters);
    if (loosened.isPresent()
        && search(new Slips.Open(loosened.get(), open.clock(), open.keeping())).isEmpty()) {
      return;
    }
    Optional<String> obstacle = search(open);
    if (obstacle.isPresent()) {
      throw new NotAnalysable(obstacle.get());
    }
  }

  private boolean keepsRegisters(Graph loosened) {
    List<Integer> cone = loosened.cone(List.of(inStep.id()));
    return starts.registers().stream()
        .allMatch(
            register ->
                cone.contains(register.id())
                    && loosened.node(register.id()).element() instanceof Element.Register);
  }

  /** Says why, where it ends with neither a proof nor a counterexample. */
  private Optional<String> search(Slips.Open open) {
    Optional<String> obstacle = Optional.empty();
    for (Precision precision : Precision.ladder(samplesPerLine)) {
      Machine machine =
          new Machine(open.graph(), scanning, List.of(inStep, open.clock()), precision);
      obstacle = search(open, machine);
      if (obstacle.isEmpty() || !machine.hasFilters()) {
        break;
      }
    }
    return obstacle;
  }

  private Optional<String> search(Slips.Open open, Machine machine) {

    RecoveryWatcher watcher = new RecoveryWatcher(open, inStep, starts, deadline);
    Exploration.Reach reach = Exploration.run(machine, watcher, BUDGET, Long.MAX_VALUE);
    longestOut = watcher.longestOut();
    states = reach.states();
    if (watcher.suspicion().isEmpty()) {
      return Optional.of(
              "its states do not repeat; it kept in step for the first "
                  + lines(reach.samples())
                  + " lines")
          .filter(any -> !reach.closed());
    }
    long suspected = watcher.suspicion().getAsLong();
    long end =
        suspected
            + deadline
            + (long) (FURTHER_FIELDS * scanning.field().times(graph.sampleRate()).toDouble());
    Reproduction runs =
        new Reproduction(graph, scanning, held, inStep, starts.registers(), deadline);
    counterexample =
        watcher.suspects().stream().flatMap(trail -> runs.of(trail, end).stream()).findFirst();
    return Optional.of(
            "it may be out of step on line "
                + (lines(suspected) + 1)
                + ", but no run that was tried shows it")
        .filter(any -> counterexample.isEmpty());
  }

  private int lines(long samples) {
    // A pulse is seen up to a sample late.
    return (int) Math.ceil((samples - 1) / samplesPerLine);
  }

  public Optional<Counterexample> counterexample() {
    return counterexample;
  }

  /** What was proved, in words. */
  public String summary() {
    return "in step within "
        + longestRecovery()
        + " lines ("
        + lines(deadline)
        + " allowed), and stays so; "
        + starts.combinations().size()
        + " start states, "
        + states
        + " states in all";
  }

  /** The most lines that recovery took. */
  public int longestRecovery() {
    return lines(longestOut);
  }
}
