package org.backporch.operations;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.backporch.runtime.job.JobException;

/**
 * Suites to run.
 *
 * @param system the name of the only system to test; without it, all are
 * @param mutants on how many changed copies of its system each suite that passes is then tried
 * @param seed chooses the mutants
 */
public record TestRequest(CheckRequest models, Optional<String> system, int mutants, long seed) {
  public TestRequest {
    if (mutants < 0) {
      throw new JobException("the number of mutants must not be negative, but is " + mutants);
    }
  }

  public static TestRequest of(Path... paths) {
    return new TestRequest(CheckRequest.of(paths), Optional.empty(), 0, 1);
  }

  public static TestRequest of(SystemChoice system) {
    return new TestRequest(
        new CheckRequest(List.of(system.file()), system.settings(), false), system.name(), 0, 1);
  }
}
