package org.backporch.operations;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.backporch.generator.conform.ConformanceRun;
import org.backporch.generator.conform.Measurement;
import org.backporch.language.finding.Finding;
import org.backporch.operations.text.Document;
import org.backporch.report.HtmlReport;
import org.backporch.runtime.job.OutputGuard;

/** How a signal compares with its standard. */
public final class ConformResult {
  private final String title;
  private final ConformanceRun run;
  private final OutputGuard guard;

  ConformResult(String title, ConformanceRun run, OutputGuard guard) {
    this.guard = guard;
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
    Document.HTML.write(file, html(), guard);
  }

  public boolean passed() {
    return findings().stream().noneMatch(Finding::isError);
  }
}
