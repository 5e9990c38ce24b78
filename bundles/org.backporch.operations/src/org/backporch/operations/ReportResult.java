package org.backporch.operations;

import java.nio.file.Path;
import java.util.List;
import org.backporch.language.finding.Finding;
import org.backporch.operations.text.TextFiles;

/** A page that needs no other file, and the findings that it shows. */
public record ReportResult(String html, List<Finding> findings) {
  public void writeTo(Path file) {
    TextFiles.write(file, html);
  }

  public boolean passed() {
    return findings.stream().noneMatch(Finding::isError);
  }
}
