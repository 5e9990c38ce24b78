package org.backporch.operations;

import java.util.List;
import org.backporch.generator.Suite;
import org.backporch.language.finding.Finding;

/**
 * Follows an operation, and may cancel it. A sweep and a trial of mutants call it from several
 * threads.
 */
public interface Observer {
  /** It is asked between invariants, between tests and between blocks of samples. */
  default boolean isCancelled() {
    return false;
  }

  /** The share is that of the step, from 0 to 1. It stays 0 where the length is not known. */
  default void worked(String step, double share) {}

  /** The errors and warnings of the chosen system, before the work on it starts. */
  default void found(List<Finding> findings) {}

  /** A remark on a file or a run, such as that an input ended early. */
  default void note(String text) {}

  /** One test has ended. */
  default void tested(Suite.Outcome outcome) {}

  /** One system's suite has ended. */
  default void tested(TestResult.SystemResult system) {}
}
