package org.backporch.checks.proof;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.checks.timing.Clockwork;
import org.backporch.checks.timing.Decision;
import org.backporch.checks.timing.Exploration;
import org.backporch.checks.timing.FreeEdges;
import org.backporch.checks.timing.Machine;
import org.backporch.checks.timing.Precision;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;
import org.backporch.language.quantity.Quantity;

/** One search for switch logic that is out of step too late, on one graph. */
final class RecoverySearch {
  /** About a minute's work. */
  private static final long BUDGET = 40 * Decision.USUAL_BUDGET;

  /** In a line, for a first try at a proof and for a second. */
  private static final List<Integer> STEPS = List.of(12, 64);

  /** A suspected breach is looked for over this many further fields. */
  private static final int FURTHER_FIELDS = 8;

  /** What is claimed. */
  record Goal(Scanning scanning, Node held, Node inStep, StartStates starts, Quantity within) {}

  private final Graph graph;
  private final Goal goal;
  private final double samplesPerLine;
  private final long deadline;
  private RecoveryWatcher watcher;
  private Exploration.Reach reach;
  private Optional<Counterexample> counterexample = Optional.empty();

  /** It gives up at the horizon, a sample. */
  RecoverySearch(Graph graph, Goal goal, long horizon) {
    this.graph = graph;
    this.goal = goal;
    samplesPerLine = goal.scanning.line().times(graph.sampleRate()).toDouble();
    deadline = (long) Math.ceil(goal.within.times(graph.sampleRate()).enclosure().low());
    Slips.Open open = Slips.open(graph, goal.held);
    List<Node> watched = List.of(goal.inStep, open.clock());
    Optional<Graph> loosened = FreeEdges.cut(open.graph(), watched).filter(this::keepsRegisters);
    for (Graph version : Stream.concat(loosened.stream(), Stream.of(open.graph())).toList()) {
      Clockwork clockwork =
          horizon < Long.MAX_VALUE
              ? Clockwork.none(version)
              : Clockwork.ifClosed(
                  version,
                  goal.scanning,
                  watched,
                  node -> node.id() == goal.held.id() || node.id() >= graph.nodes().size());
      for (int steps : STEPS) {
        Machine machine =
            new Machine(
                clockwork, goal.scanning, watched, Precision.stepping(steps, samplesPerLine));
        watcher = new RecoveryWatcher(open, goal.inStep, goal.starts, deadline);
        reach = Exploration.run(machine, watcher, BUDGET, horizon);
        counterexample = reproduced();
        if (isProved() || counterexample.isPresent()) {
          return;
        } else if (!machine.hasFilters() || watcher.suspicion().isEmpty()) {
          break;
        }
      }
    }
  }

  private boolean keepsRegisters(Graph loosened) {
    List<Integer> cone = loosened.cone(List.of(goal.inStep.id()));
    return goal.starts.registers().stream()
        .allMatch(
            register ->
                cone.contains(register.id())
                    && loosened.node(register.id()).element() instanceof Element.Register);
  }

  private Optional<Counterexample> reproduced() {
    long further =
        (long) (FURTHER_FIELDS * goal.scanning.field().times(graph.sampleRate()).toDouble());
    long end = watcher.suspicion().orElse(0) + deadline + further;
    Reproduction runs = new Reproduction(graph, goal, deadline);
    return watcher.suspects().stream().flatMap(trail -> runs.of(trail, end).stream()).findFirst();
  }

  boolean isProved() {
    return reach.closed() && watcher.suspicion().isEmpty();
  }

  Optional<Counterexample> counterexample() {
    return counterexample;
  }

  /** Why there is neither a proof nor a counterexample. */
  String obstacle() {
    return watcher.suspicion().isEmpty()
        ? "its states do not repeat; it kept in step for the first "
            + lines(reach.samples())
            + " lines"
        : "it may be out of step on line "
            + (lines(watcher.suspicion().getAsLong()) + 1)
            + ", but no run that was tried shows it";
  }

  Exploration.Reach reach() {
    return reach;
  }

  int longestRecovery() {
    return lines(watcher.longestOut());
  }

  int allowed() {
    return lines(deadline);
  }

  private int lines(long samples) {
    // A pulse is seen up to a sample late.
    return (int) Math.ceil((samples - 1) / samplesPerLine);
  }
}
