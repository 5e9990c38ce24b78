package org.backporch.operations;

import java.nio.file.Path;
import java.util.List;
import org.backporch.language.finding.Finding;
import org.backporch.operations.text.Document;
import org.backporch.runtime.job.OutputGuard;

/**
 * A page that needs no other file, and the findings that it shows.
 *
 * @param guard knows the files that were read, which must not be written over
 */
public record ReportResult(String html, List<Finding> findings, OutputGuard guard) {
  public void writeTo(Path file) {
    Document.HTML.write(file, html, guard);
  }

  public boolean passed() {
    return findings.stream().noneMatch(Finding::isError);
  }
}
