package org.backporch.checks.timing;

import java.util.List;
import java.util.OptionalLong;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;

/** Looks for a logic channel that is true, or a pulse that comes, when it never should. */
public final class Safety implements Watcher<Boolean> {
  private final Node bad;
  private OptionalLong first = OptionalLong.empty();

  private Safety(Node bad) {
    this.bad = bad;
  }

  /** Where it happens, the watcher's suspicion is the first sample at which it does. */
  public static Decision<Safety> of(Graph graph, Scanning scanning, Node bad) {
    return Decision.of(
        graph, scanning, List.of(bad), rate -> new Safety(bad), Decision.USUAL_BUDGET);
  }

  @Override
  public List<Path<Boolean>> starts(Machine machine) {
    return List.of(new Path<>(machine.initial(), true));
  }

  @Override
  public Boolean see(Boolean memory, Step step) {
    if (first.isEmpty() && step.mayBeOn(bad)) {
      first = OptionalLong.of(step.start());
    }
    return memory;
  }

  @Override
  public boolean skipsRepeats() {
    return true;
  }

  @Override
  public OptionalLong suspicion() {
    return first;
  }
}
