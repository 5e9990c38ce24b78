package org.backporch.checks.timing;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.backporch.checks.Evidence;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Network;

/**
 * Whether what a watcher looks for can ever happen. A search over all behaviours can only prove
 * that it cannot. A breach counts once a concrete run shows it.
 *
 * @param watcher that of the run which showed the breach, or else of the search
 * @param example the inputs of that run, or else quiet ones
 * @param samples how far the run or the tests went
 */
public record Decision<W extends Watcher<?>>(
    Outcome outcome, W watcher, FreeSignals.Example example, long samples, Evidence evidence) {
  /** What was found. */
  public enum Outcome {
    NEVER,
    HAPPENS,
    /** It was not seen, but could not be ruled out. */
    OPEN
  }

  /** About half a second's work. */
  public static final long USUAL_BUDGET = 60_000_000;

  private static final int EXAMPLE_FIELDS = 9;

  /** Throws {@link NotAnalysable} where the circuit can be neither enclosed nor run. */
  public static <M, W extends Watcher<M>> Decision<W> of(
      Graph graph, Scanning scanning, List<Node> watched, Supplier<W> watchers, long budget) {
    Search<M, W> search = new Search<>(graph, scanning, watched, watchers, budget);
    return search.enclosed().orElseGet(search::tried);
  }

  public boolean happens() {
    return outcome == Outcome.HAPPENS;
  }

  /** To follow a message, such as " when 'level' is 1". */
  public String when() {
    return example.setting().isEmpty() ? "" : ", when " + example.setting();
  }

  private static final class Search<M, W extends Watcher<M>> {
    private final Graph graph;
    private final Scanning scanning;
    private final List<Node> watched;
    private final Supplier<W> watchers;
    private final long budget;
    private final double samplesPerLine;
    private final double samplesPerField;
    private W last;
    private long cleared;

    Search(Graph graph, Scanning scanning, List<Node> watched, Supplier<W> watchers, long budget) {
      this.graph = graph;
      this.scanning = scanning;
      this.watched = watched;
      this.watchers = watchers;
      this.budget = budget;
      samplesPerLine = scanning.line().times(graph.sampleRate()).toDouble();
      samplesPerField = scanning.field().times(graph.sampleRate()).toDouble();
    }

    /** Tries cheap and loose enclosures first. */
    Optional<Decision<W>> enclosed() {
      Optional<Graph> loosened = FreeEdges.cut(graph, watched);
      List<Precision> ladder =
          machine(graph, Precision.coarse()).hasFilters()
              ? Precision.ladder(samplesPerLine)
              : List.of(Precision.coarse());
      boolean proved = loosened.isPresent() && proves(loosened.get(), ladder.get(0));
      // Shorter steps can clear a suspicion, but cannot end a search that ran out of work.
      for (int rung = 0;
          rung < ladder.size() && !proved && (rung == 0 || last.suspicion().isPresent());
          rung++) {
        proved = proves(graph, ladder.get(rung));
      }
      if (proved) {
        return Optional.of(
            new Decision<>(
                Outcome.NEVER,
                last,
                quiet(),
                cleared,
                Evidence.proved("every instant, until the state repeats")));
      }
      boolean deterministic = FreeSignals.behind(graph, watched).isEmpty();
      if (isVaried()
          || deterministic
              && last.suspicion().isEmpty()
              && cleared >= EXAMPLE_FIELDS * samplesPerField) {
        return Optional.of(open(cleared, ""));
      }
      return Optional.empty();
    }

    private boolean proves(Graph version, Precision precision) {
      last = watchers.get();
      Exploration.Reach reach =
          Exploration.run(machine(version, precision), last, budget, Long.MAX_VALUE);
      cleared = last.suspicion().orElse(reach.samples());
      return reach.closed() && last.suspicion().isEmpty();
    }

    /** A tolerance proof looks for its own counterexamples, at single points. */
    private boolean isVaried() {
      return graph.cone(watched.stream().map(Node::id).toList()).stream()
          .map(id -> graph.node(id).element())
          .anyMatch(
              element ->
                  element instanceof Element.Fixed fixed && fixed.value().isVaried()
                      || element instanceof Delay delay && delay.time().isVaried()
                      || element instanceof Network network && network.at().isVaried());
    }

    Decision<W> tried() {
      List<FreeSignals.Example> examples = FreeSignals.examples(graph, scanning, watched);
      long shortest = Long.MAX_VALUE;
      long horizon =
          (long) Math.max(EXAMPLE_FIELDS * samplesPerField, cleared + 4 * samplesPerField);
      for (FreeSignals.Example example : examples) {
        W watcher = watchers.get();
        Exploration.Reach reach =
            Exploration.run(
                machine(example.graph(), Precision.concrete(samplesPerLine)),
                watcher,
                2 * budget / Math.min(examples.size(), 8),
                examples.size() == 1 ? Long.MAX_VALUE : horizon);
        if (watcher.suspicion().isPresent()) {
          return new Decision<>(
              Outcome.HAPPENS,
              watcher,
              example,
              reach.samples(),
              Evidence.refuted("a run of the logic"));
        }
        shortest =
            Math.min(
                shortest, reach.closed() ? Math.max(horizon, reach.samples()) : reach.samples());
      }
      return open(
          shortest,
          examples.size() == 1 ? "" : ", with " + examples.size() + " settings of the inputs");
    }

    private Decision<W> open(long samples, String how) {
      long fields = (long) (samples / samplesPerField);
      if (fields < 2 && !isVaried()) {
        throw new NotAnalysable("its logic is too fast or too large to be run for a frame");
      }
      return new Decision<>(
          Outcome.OPEN, last, quiet(), samples, Evidence.tested(fields + " fields" + how));
    }

    private FreeSignals.Example quiet() {
      return FreeSignals.examples(graph, scanning, watched).get(0);
    }

    private Machine machine(Graph version, Precision precision) {
      return new Machine(version, scanning, watched, precision);
    }
  }
}
