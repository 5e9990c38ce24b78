package org.backporch.checks.timing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.backporch.checks.Evidence;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.analysis.Reach;
import org.backporch.circuit.Claim;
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

  /** So many examples get the budget of two searches between them. */
  private static final int SHARES = 8;

  private final Graph graph;
  private final Scanning scanning;
  private final List<Node> watched;
  private final Function<Quantity, W> watchers;
  private final long budget;
  private final double samplesPerLine;
  private final double samplesPerField;
  private final List<FreeSignals.Example> examples;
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
  }

  Decision<W> decide() {
    if (isProved()) {
      return new Decision<>(
          Decision.Outcome.NEVER,
          last,
          examples.get(0),
          reach.samples(),
          Evidence.proved("every instant, until the state repeats"));
    }
    long cleared = last.suspicion().orElse(reach.samples());
    // A tolerance proof looks for its own counterexamples, at single points.
    if (Reach.traceAt(
            graph,
            new Claim("", Map.of(), Optional.of(scanning), watched.get(0).origin()),
            watched.stream().map(Node::id).toList())
        .isPresent()) {
      return open(cleared, "");
    }
    boolean farEnough = last.suspicion().isEmpty() && cleared >= EXAMPLE_FIELDS * samplesPerField;
    return farEnough ? open(cleared, ", for all inputs") : tried(cleared);
  }

  private boolean isProved() {
    boolean filters = new Machine(graph, scanning, watched, Precision.coarse()).hasFilters();
    boolean odd = Alignment.isOdd(graph, scanning);
    List<Graph> versions =
        Stream.concat(FreeEdges.cut(graph, watched).stream(), Stream.of(graph)).toList();
    if (!filters) {
      return odd && versions.stream().anyMatch(this::provesAligned)
          || versions.stream()
              .anyMatch(
                  version ->
                      proves(
                          new Machine(version, scanning, watched, Precision.coarse()),
                          Long.MAX_VALUE));
    }
    long horizon = odd ? (long) ((EXAMPLE_FIELDS + 1) * samplesPerField) : Long.MAX_VALUE;
    // Shorter steps can clear a suspicion, but cannot end a search that ran out of work.
    return versions.stream()
            .anyMatch(version -> proves(filtered(version, Precision.fine(samplesPerLine)), horizon))
        || last.suspicion().isPresent()
            && proves(filtered(graph, Precision.stepping(FINEST_STEPS, samplesPerLine)), horizon);
  }

  private Machine filtered(Graph version, Precision precision) {
    List<Integer> forced =
        watchers.apply(graph.sampleRate()).forced().stream().map(Node::id).toList();
    Clockwork clockwork =
        Alignment.isOdd(graph, scanning)
            ? Clockwork.none(version)
            : Clockwork.ifClosed(version, scanning, watched, node -> forced.contains(node.id()));
    return new Machine(clockwork, scanning, watched, precision);
  }

  private boolean provesAligned(Graph version) {
    Machine machine =
        new Machine(Alignment.aligned(version, scanning), scanning, watched, Precision.coarse());
    return proves(machine, Long.MAX_VALUE)
        && reach.exact()
        && Alignment.keepsClear(machine, reach.samples() + (long) samplesPerLine);
  }

  private boolean proves(Machine machine, long horizon) {
    last = watchers.apply(machine.layout().graph.sampleRate());
    reach = Exploration.run(machine, last, budget, horizon);
    return reach.closed() && last.suspicion().isEmpty();
  }

  private Decision<W> tried(long cleared) {
    long horizon = (long) Math.max(EXAMPLE_FIELDS * samplesPerField, cleared + 4 * samplesPerField);
    long shortest = Long.MAX_VALUE;
    for (FreeSignals.Example example : examples) {
      W watcher = watchers.apply(graph.sampleRate());
      Exploration.Reach run =
          Exploration.run(
              new Machine(example.graph(), scanning, watched, Precision.concrete(samplesPerLine)),
              watcher,
              2 * budget / Math.min(examples.size(), SHARES),
              examples.size() == 1 ? Long.MAX_VALUE : horizon);
      if (watcher.suspicion().isPresent()) {
        return new Decision<>(
            Decision.Outcome.HAPPENS,
            watcher,
            example,
            run.samples(),
            Evidence.refuted("a run of the logic"));
      }
      shortest =
          Math.min(shortest, run.closed() ? Math.max(horizon, run.samples()) : run.samples());
    }
    if (shortest < 2 * samplesPerField) {
      throw new NotAnalysable("its logic is too fast or too large to be run for a frame");
    }
    return open(
        shortest,
        examples.size() == 1 ? "" : ", with " + examples.size() + " settings of the inputs");
  }

  private Decision<W> open(long samples, String how) {
    String inputs = examples.size() == 1 ? "" : how;
    return new Decision<>(
        Decision.Outcome.OPEN,
        last,
        examples.get(0),
        samples,
        Evidence.tested((long) (samples / samplesPerField) + " fields" + inputs));
  }
}
