package org.backporch.operations;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.generator.conform.ConformanceRun;
import org.backporch.generator.conform.Measurement;
import org.backporch.operations.diagnosis.Diagnosis;
import org.backporch.operations.signal.SignalFacts;
import org.backporch.operations.signal.SignalFinding;
import org.backporch.operations.survey.Recording;
import org.backporch.operations.survey.Survey;
import org.backporch.operations.text.Document;
import org.backporch.operations.text.TextFiles;
import org.backporch.report.HtmlPage;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.io.StillFormat;
import org.backporch.runtime.job.OutputGuard;
import org.backporch.runtime.picture.Frame;

/** What a signal is, and what is wrong with it. */
public final class InspectResult {
  /** All that is known of a file that holds video. */
  record Judged(
      Survey survey,
      Recording video,
      ConformanceRun run,
      Optional<Frame> picture,
      List<List<String>> repeats) {
    Description description() {
      return new Description(survey, video);
    }
  }

  private final InspectRequest request;
  private final Optional<Judged> judged;
  private final Diagnosis diagnosis;
  private final OutputGuard guard;

  InspectResult(
      InspectRequest request, Optional<Judged> judged, Diagnosis diagnosis, OutputGuard guard) {
    this.request = request;
    this.judged = judged;
    this.diagnosis = diagnosis;
    this.guard = guard;
  }

  /** Empty where no lines were found. */
  public Optional<SignalFacts> signal() {
    return judged.map(found -> found.description().facts());
  }

  /** The same for people, by heading. */
  public Map<String, String> description() {
    return judged.map(found -> found.description().lines()).orElse(Map.of());
  }

  /** One for each cause, worst first. */
  public List<SignalFinding> findings() {
    return diagnosis.findings();
  }

  public List<Measurement> measurements() {
    return judged.map(found -> found.run.measurements()).orElse(List.of());
  }

  /** What a set will do or whether the standard is met, and what was not judged. */
  public String verdict() {
    return judged
        .map(found -> diagnosis.verdict(found.survey))
        .orElse("It is not composite video that we can read.");
  }

  public boolean passed() {
    return findings().stream().noneMatch(SignalFinding::isError);
  }

  /**
   * The last whole frame, or else as much as there is. The rows of a progressive signal are
   * doubled.
   */
  public Optional<Frame> picture() {
    return judged.flatMap(Judged::picture);
  }

  /** The arguments of the {@code conform} and the {@code run} that repeat the result. */
  public List<List<String>> repeats() {
    return judged.map(Judged::repeats).orElse(List.of());
  }

  /** The same, as they are typed. */
  public List<String> commands() {
    return repeats().stream().map(Repeats::typed).toList();
  }

  /** Returns false, and writes nothing, where there is no picture. */
  public boolean writePictureTo(Path file) {
    guard.requireFree(file);
    if (picture().isEmpty()) {
      return false;
    }
    try (PendingFile pending = new PendingFile(file)) {
      StillFormat.writePng(picture().get(), pending.stream());
      pending.commit();
      return true;
    } catch (IOException failure) {
      throw TextFiles.refusal(file, failure);
    }
  }

  /** A page with the picture, a vectorscope, and each fault's worst line. */
  public String html() {
    HtmlPage page = new HtmlPage(request.video().file());
    page.table(
        List.of(),
        description().entrySet().stream()
            .map(line -> new HtmlPage.Row(List.of(line.getKey(), line.getValue()), true))
            .toList());
    page.paragraph(verdict());
    judged.ifPresentOrElse(
        found -> {
          SignalPage parts = new SignalPage(page, found.run, diagnosis);
          parts.screens(found.picture, found.survey.picture().card());
          parts.findings();
          page.heading("To repeat it");
          commands().forEach(page::code);
        },
        () -> page.list(findings().stream().map(SignalFinding::message).toList()));
    return page.toString();
  }

  public void writeHtmlTo(Path file) {
    Document.HTML.write(file, html(), guard);
  }
}
