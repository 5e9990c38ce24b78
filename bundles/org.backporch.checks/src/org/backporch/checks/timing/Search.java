package org.backporch.checks.timing;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.backporch.checks.Evidence;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.analysis.Reach;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;
import org.backporch.language.quantity.Quantity;

/**
 * Comes to a {@link Decision}: first by enclosing all behaviours, and failing that by concrete
 * runs.
 *
 * @param <M> what the watcher remembers along a path
 * @param <W> the watcher
 */
final class Search<M, W extends Watcher<M>> {
  private static final int EXAMPLE_FIELDS = 9;

  /** In a line, for a second try at a proof. */
  private static final int FINEST_STEPS = 192;

  /** The examples get the work of two searches, and each at most this share of it. */
  private static final int SHARES = 8;

  private final Graph graph;
  private final Scanning scanning;
  private final List<Node> watched;
  private final Function<Quantity, W> watchers;
  private final long budget;
  private final double samplesPerLine;
  private final double samplesPerField;
  private final List<FreeSignals.Example> examples;
  private final boolean filters;
  private final boolean countsSamples;

  /**
   * Filters are too slow to follow unless lines repeat, so they are run at a rate where they do.
   */
  private final boolean realigned;

  private W last;
  private Exploration.Reach reach;

  Search(
      Graph graph,
      Scanning scanning,
      List<Node> watched,
      Function<Quantity, W> watchers,
      long budget) {
    this.graph = graph;
    this.scanning = scanning;
    this.watched = watched;
    this.watchers = watchers;
    this.budget = budget;
    samplesPerLine = scanning.line().times(graph.sampleRate()).toDouble();
    samplesPerField = scanning.field().times(graph.sampleRate()).toDouble();
    examples = FreeSignals.examples(graph, scanning, watched);
    filters = new Machine(graph, scanning, watched, Precision.coarse()).hasFilters();
    countsSamples = Feedback.isBehind(graph, watched);
    realigned = filters && !countsSamples && !Alignment.linesRepeat(graph, scanning);
  }

  Decision<W> decide() {
    if (!realigned && isProved()) {
      return new Decision<>(
          Decision.Outcome.NEVER,
          last,
          examples.get(0),
          reach.samples(),
          Evidence.proved("every instant, until the state repeats"));
    } else if (realigned && isProved()) {
      return open(reach.samples(), Alignment.evidenceAt(fitted(graph)));
    }
    long cleared = last.suspicion().orElse(reach.samples());
    // A tolerance proof looks for its own counterexamples, at single points.
    boolean enough =
        Reach.isVaried(graph, watched)
            || last.suspicion().isEmpty() && cleared >= EXAMPLE_FIELDS * samplesPerField;
    return enough ? open(cleared, tested(cleared, ", for all inputs")) : tried(cleared);
  }

  private boolean isProved() {
    List<Graph> versions =
        Stream.concat(FreeEdges.cut(graph, watched).stream(), Stream.of(graph)).toList();
    if (!filters) {
      return !countsSamples
              && Alignment.isOdd(graph, scanning)
              && versions.stream().anyMatch(this::provesAligned)
          || versions.stream().anyMatch(version -> proves(machine(version, Precision.coarse())));
    }
    // Shorter steps can clear a suspicion, but cannot end a search that ran out of work.
    return versions.stream()
            .anyMatch(version -> proves(machine(version, Precision.fine(samplesPerLine))))
        || last.suspicion().isPresent()
            && proves(machine(graph, Precision.stepping(FINEST_STEPS, samplesPerLine)));
  }

  private Graph fitted(Graph version) {
    return realigned ? Alignment.aligned(version, scanning) : version;
  }

  private Machine machine(Graph version, Precision precision) {
    if (!filters) {
      return new Machine(version, scanning, watched, precision);
    }
    List<Integer> forced =
        watchers.apply(graph.sampleRate()).forced().stream().map(Node::id).toList();
    return new Machine(
        Clockwork.ifClosed(fitted(version), scanning, watched, node -> forced.contains(node.id())),
        scanning,
        watched,
        precision);
  }

  private boolean provesAligned(Graph version) {
    Machine machine =
        new Machine(Alignment.aligned(version, scanning), scanning, watched, Precision.coarse());
    return proves(machine)
        && reach.exact()
        && Alignment.keepsClear(machine, reach.samples() + (long) samplesPerLine);
  }

  private boolean proves(Machine machine) {
    last = watchers.apply(machine.layout().graph.sampleRate());
    reach = Exploration.run(machine, last, budget, Long.MAX_VALUE);
    return reach.closed() && last.suspicion().isEmpty();
  }

  private Decision<W> tried(long cleared) {
    long horizon = (long) Math.max(EXAMPLE_FIELDS * samplesPerField, cleared + 4 * samplesPerField);
    long shortest = Long.MAX_VALUE;
    long spent = 0;
    int count = 0;
    for (; count < examples.size() && spent < 2 * Decision.USUAL_BUDGET; count++) {
      Machine machine = machine(examples.get(count).graph(), Precision.concrete(samplesPerLine));
      W watcher = watchers.apply(machine.layout().graph.sampleRate());
      Exploration.Reach run =
          Exploration.run(
              machine,
              watcher,
              2 * Decision.USUAL_BUDGET / Math.min(examples.size(), SHARES),
              examples.size() == 1 ? Long.MAX_VALUE : horizon);
      if (watcher.suspicion().isPresent()) {
        return new Decision<>(
            Decision.Outcome.HAPPENS,
            watcher,
            examples.get(count),
            run.samples(),
            Evidence.refuted("a run of the logic"));
      }
      spent += machine.work();
      shortest =
          Math.min(shortest, run.closed() ? Math.max(horizon, run.samples()) : run.samples());
    }
    if (shortest < samplesPerField) {
      throw new NotAnalysable("its logic is too fast or too large to be run for a field");
    }
    return open(shortest, tested(shortest, ", with " + count + " settings of the inputs"));
  }

  private Evidence tested(long samples, String inputs) {
    long fields = (long) (samples / samplesPerField);
    return Evidence.tested(
        fields + (fields == 1 ? " field" : " fields") + (examples.size() == 1 ? "" : inputs));
  }

  private Decision<W> open(long samples, Evidence evidence) {
    return new Decision<>(Decision.Outcome.OPEN, last, examples.get(0), samples, evidence);
  }
}
