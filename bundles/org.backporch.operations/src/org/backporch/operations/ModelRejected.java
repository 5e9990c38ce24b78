package org.backporch.operations;

import java.util.List;
import java.util.stream.Collectors;
import org.backporch.language.finding.Finding;

/** Errors in a model have stopped an operation before it wrote anything. */
public final class ModelRejected extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Finding> findings;

  ModelRejected(List<Finding> findings) {
    super(
        findings.stream()
            .filter(Finding::isError)
            .map(Finding::toString)
            .collect(Collectors.joining("\n")));
    this.findings = findings;
  }

  public List<Finding> findings() {
    return findings;
  }
}
