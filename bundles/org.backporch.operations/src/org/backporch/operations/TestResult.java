package org.backporch.operations;

import java.nio.file.Path;
import java.util.List;
import org.backporch.generator.Mutant;
import org.backporch.generator.Suite;
import org.backporch.language.finding.Finding;
import org.backporch.runtime.job.OutputGuard;

/**
 * How the suites ended.
 *
 * @param findings those of the check, and what could not be tested
 * @param guard knows the files that were read, which must not be written over
 */
public record TestResult(
    List<Path> files, List<Finding> findings, List<SystemResult> systems, OutputGuard guard) {
  /** One system's tests, and what became of its mutants. */
  public record SystemResult(String name, List<Suite.Outcome> outcomes, List<Tried> mutants) {}

  /** A changed copy of a system, and whether the suite noticed. */
  public record Tried(Mutant mutant, Mutant.Fate fate) {}

  public List<Suite.Outcome> outcomes() {
    return systems.stream().flatMap(system -> system.outcomes.stream()).toList();
  }

  public boolean passed() {
    return outcomes().stream().allMatch(outcome -> outcome.failure().isEmpty())
        && findings.stream().noneMatch(Finding::isError);
  }
}
