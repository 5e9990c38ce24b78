package org.backporch.checks.timing;

import java.util.List;
import java.util.OptionalLong;
import org.backporch.circuit.Node;

/**
 * Follows every path of an {@link Exploration}.
 *
 * @param <M> what it remembers along one path. It is part of the state, so it must not change, and
 *     must hold no time that grows with the run
 */
public interface Watcher<M> {
  /** A state, with what the watcher knows of the way to it. */
  record Path<M>(State state, M memory) {}

  List<Path<M>> starts(Machine machine);

  M see(M memory, Step step);

  /** The first sample at which it saw what may be a breach. */
  OptionalLong suspicion();

  /** Whether the search may stop at this sample, for the watcher has seen enough. */
  default boolean isSatisfied(long sample) {
    return suspicion().isPresent();
  }

  /** Further paths that branch off here, such as after a fault. The line ends at the sample. */
  default List<Path<M>> branches(Path<M> path, Machine machine, long end) {
    return List.of();
  }

  /** A path has come to a state that was met at this earlier sample. */
  default void returnsTo(long sample) {}

  /** The registers that it overwrites. */
  default List<Node> forced() {
    return List.of();
  }

  /** Whether it would learn nothing from a line that it has seen before, with the same memory. */
  default boolean skipsRepeats() {
    return false;
  }

  /** Only paths with equal keys are merged. */
  default Object key(M memory) {
    return memory;
  }

  /** Of two memories with one key, whether all that can follow the second can follow the first. */
  default boolean covers(M known, M arriving) {
    return true;
  }
}
