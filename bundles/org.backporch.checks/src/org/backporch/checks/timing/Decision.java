package org.backporch.checks.timing;

import java.util.List;
import java.util.function.Function;
import org.backporch.checks.Evidence;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;
import org.backporch.language.quantity.Quantity;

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

  /** In {@link Machine#work}: a second or two. */
  public static final long USUAL_BUDGET = 30_000_000;

  /**
   * The watchers are made for a sample rate. Throws {@code NotAnalysable} where the circuit can be
   * neither enclosed nor run.
   */
  public static <M, W extends Watcher<M>> Decision<W> of(
      Graph graph,
      Scanning scanning,
      List<Node> watched,
      Function<Quantity, W> watchers,
      long budget) {
    return new Search<M, W>(graph, scanning, watched, watchers, budget).decide();
  }

  public boolean happens() {
    return outcome == Outcome.HAPPENS;
  }

  /** To follow a message, such as " when 'level' is 1". */
  public String when() {
    return example.when();
  }
}
