package org.backporch.operations;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.backporch.generator.conform.ConformanceRun;
import org.backporch.generator.conform.Measurement;
import org.backporch.language.finding.Finding;
import org.backporch.operations.text.TextFiles;
import org.backporch.report.HtmlReport;

/** How a signal compares with its standard. */
public final class ConformResult {
  private final String title;
  private final ConformanceRun run;

  ConformResult(String title, ConformanceRun run) {
    this.title = title;
    this.run = run;
  }

  /** One for each expectation. */
  public List<Measurement> measurements() {
    return run.measurements();
  }

  /** The departures, and then {@link #omissions}. */
  public List<Finding> findings() {
    return run.findings();
  }

  /** One finding for all that the signal gave no occasion to measure. */
  public Optional<Finding> omissions() {
    return run.omissions();
  }

  /** A page with the measurements, and the worst line of each departure. */
  public String html() {
    return HtmlReport.of(title, run);
  }

  public void writeHtmlTo(Path file) {
    TextFiles.write(file, html());
  }

  public boolean passed() {
    return findings().stream().noneMatch(Finding::isError);
  }
}
