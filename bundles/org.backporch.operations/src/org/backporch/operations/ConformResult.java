package org.backporch.operations;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.generator.conform.ConformanceRun;
import org.backporch.generator.conform.Measurement;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.language.finding.Severity;
import org.backporch.operations.diagnosis.Diagnosis;
import org.backporch.operations.diagnosis.SignalCode;
import org.backporch.operations.signal.SignalFinding;
import org.backporch.operations.text.Document;
import org.backporch.report.HtmlPage;
import org.backporch.runtime.job.OutputGuard;

/** How a signal compares with its standard. */
public final class ConformResult {
  private final String title;
  private final ConformanceRun run;
  private final Diagnosis diagnosis;
  private final Optional<String> advice;
  private final OutputGuard guard;

  ConformResult(
      String title,
      ConformanceRun run,
      Diagnosis diagnosis,
      Optional<String> advice,
      OutputGuard guard) {
    this.advice = advice;
    this.diagnosis = diagnosis;
    this.guard = guard;
    this.title = title;
    this.run = run;
  }

  /** One for each expectation. */
  public List<Measurement> measurements() {
    return run.measurements();
  }

  /** The departures, what only the file itself showed, and then {@link #omissions}. */
  public List<Finding> findings() {
    return Stream.concat(
            measurements().stream().flatMap(each -> finding(each).stream()), others().stream())
        .toList();
  }

  /** A measurement's departure, worded and graded as in {@link #causes}. */
  public Optional<Finding> finding(Measurement measurement) {
    return diagnosis.reworded(measurement);
  }

  /** The findings that are no measurement's own. */
  public List<Finding> others() {
    Place section = section();
    Stream<Finding> ofFile =
        diagnosis.causes().stream()
            .filter(
                cause ->
                    cause.own().isEmpty()
                        && (cause.ofFile()
                            || cause
                                .code()
                                .filter(Set.of(SignalCode.CLIPPING, SignalCode.OVERFLOW)::contains)
                                .isPresent()))
            .map(cause -> cause.finding(diagnosis.profile()))
            .map(
                cause ->
                    new Finding(
                        cause.code(),
                        cause.severity(),
                        cause.message(),
                        section,
                        Optional.empty(),
                        Optional.empty()));
    return Stream.concat(ofFile, omissions().stream()).toList();
  }

  /** The departures by cause, worst first. */
  public List<SignalFinding> causes() {
    return diagnosis.findings();
  }

  /** One finding for all that the signal gave no occasion to measure. */
  public Optional<Finding> omissions() {
    return advice
        .map(
            words ->
                run.omissions()
                    .map(omitted -> omitted.withMessage(omitted.message() + "; " + words))
                    .orElseGet(
                        () ->
                            Finding.of(Code.NOT_MEASURED, section(), words)
                                .withSeverity(Severity.WARNING)))
        .or(run::omissions);
  }

  private Place section() {
    return measurements().get(0).expected().origin().place();
  }

  /** A page with the measurements, and the worst line of each departure. */
  public String html() {
    HtmlPage page = new HtmlPage(title);
    SignalPage parts = new SignalPage(page, run, diagnosis);
    parts.screens(Optional.empty(), Optional.empty());
    parts.findings();
    return page.toString();
  }

  public void writeHtmlTo(Path file) {
    Document.HTML.write(file, html(), guard);
  }

  public boolean passed() {
    return findings().stream().noneMatch(Finding::isError);
  }
}
