package org.backporch.operations.generators;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.backporch.checks.Predictions;
import org.backporch.checks.Verdict;
import org.backporch.generator.Project;
import org.backporch.generator.Suite;
import org.backporch.language.finding.Finding;
import org.backporch.operations.GenerateRequest;
import org.backporch.operations.GenerateResult;
import org.backporch.operations.Generator;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.job.JobException;

/** Makes a Maven project of a system's simulator and its JUnit suite. */
public final class JavaGenerator implements Generator {
  @Override
  public String name() {
    return GenerateRequest.JAVA;
  }

  @Override
  public String description() {
    return "a Maven project with the simulator and its JUnit suite";
  }

  @Override
  public GenerateResult generate(Verdict system, List<String> probes) {
    List<Finding> findings = new ArrayList<>();
    Suite suite = new Suite(Predictions.plan(system, findings), probes);
    if (suite.isEmpty()) {
      findings.add(Suite.nothingToTest(system.system()));
    }
    try {
      return new GenerateResult(new Project(suite).files(), suite.shipped().mainClass(), findings);
    } catch (IOException unreadable) {
      throw new JobException(
          "cannot read Backporch's own runtime: " + PendingFile.reason(unreadable));
    }
  }
}
