package org.backporch.checks.timing;

import java.util.List;
import java.util.OptionalLong;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;

/** Finds out whether a pulse, or a logic channel's being true, comes again and again. */
public final class Liveness implements Watcher<Boolean> {
  private final Node wanted;
  private final Occurrences seen = new Occurrences();

  private Liveness(Node wanted) {
    this.wanted = wanted;
  }

  /** The outcome is {@code NEVER} where the search came to its end. */
  public static Decision<Liveness> of(Graph graph, Scanning scanning, Node wanted) {
    return Decision.of(
        graph, scanning, List.of(wanted), rate -> new Liveness(wanted), Decision.USUAL_BUDGET);
  }

  /** Whether it surely stops for good, or never comes. */
  public static boolean stops(Decision<Liveness> decision) {
    return decision.outcome() == Decision.Outcome.NEVER && !decision.watcher().seen.recurs();
  }

  public OptionalLong lastEnd() {
    return seen.lastEnd();
  }

  @Override
  public List<Path<Boolean>> starts(Machine machine) {
    return List.of(new Path<>(machine.initial(), true));
  }

  @Override
  public Boolean see(Boolean memory, Step step) {
    if (step.mayBeOn(wanted)) {
      seen.note(step);
    }
    return memory;
  }

  @Override
  public void returnsTo(long sample) {
    seen.returnsTo(sample);
  }

  @Override
  public OptionalLong suspicion() {
    return OptionalLong.empty();
  }
}
