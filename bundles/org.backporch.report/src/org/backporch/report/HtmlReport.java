package org.backporch.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.checks.Verdict;
import org.backporch.generator.conform.ConformanceRun;
import org.backporch.generator.conform.Measurement;
import org.backporch.language.finding.Finding;

/** One self-contained page about a system. */
public final class HtmlReport {
  private static final int MOST_DIAGRAMS = 24;

  private final HtmlPage page;

  private HtmlReport(String title) {
    page = new HtmlPage(title);
  }

  /** A signal's departures and measurements, with the line of each departure drawn. */
  public static String of(String title, ConformanceRun run) {
    HtmlReport report = new HtmlReport(title);
    report.findings(run.findings());
    measurements(report.page, run.measurements());
    report.page.heading("The signal");
    run.excerpts().forEach(excerpt -> report.page.image(WaveformPlot.of(excerpt), HtmlPage.WIDE));
    return report.page.toString();
  }

  /** Adds a table of them to a page. */
  public static void measurements(HtmlPage page, List<Measurement> measurements) {
    page.heading("Measurements");
    page.table(
        List.of("Code", "What", "Mean", "Must be", "Failed"),
        measurements.stream()
            .filter(each -> !each.expected().guard().switchedOff())
            .map(
                each ->
                    new HtmlPage.Row(
                        List.of(
                            each.expected().code(),
                            each.subject(),
                            each.mean().map(mean -> mean.toString()).orElse(""),
                            each.allowed(),
                            each.count() == 0
                                ? "not measured"
                                : each.failures() + " of " + each.count()),
                        each.failures() == 0))
            .toList());
  }

  public static String of(Schematic schematic, Verdict verdict, Capture capture, int line) {
    HtmlReport report = new HtmlReport(schematic.name());
    report.findings(verdict.findings());
    report.diagrams(schematic);
    report.page.heading("Invariants");
    report.page.table(
        InvariantRow.HEADINGS,
        InvariantRow.of(verdict).stream()
            .map(row -> new HtmlPage.Row(row.cells(), row.holds()))
            .toList());
    report.plots(verdict, capture, line);
    return report.page.toString();
  }

  private void findings(List<Finding> findings) {
    if (findings.isEmpty()) {
      page.paragraph("The checks found nothing wrong.");
      return;
    }
    page.table(
        List.of(),
        findings.stream()
            .map(
                finding ->
                    new HtmlPage.Row(
                        List.of(
                            finding.severity().toString(),
                            finding.code(),
                            finding.message(),
                            finding.place().toString()),
                        !finding.isError()))
            .toList());
  }

  private void diagrams(Schematic system) {
    page.heading("Block diagram");
    diagram(system);
    List<Schematic> blocks = new ArrayList<>(List.of(system));
    for (int index = 0; index < blocks.size(); index++) {
      for (Schematic.Part part : blocks.get(index).parts()) {
        part.inside()
            .filter(
                inner ->
                    blocks.size() < MOST_DIAGRAMS
                        && blocks.stream().noneMatch(seen -> seen == inner))
            .ifPresent(blocks::add);
      }
    }
    for (Schematic inner : blocks.subList(1, blocks.size())) {
      page.folded(inner.name(), () -> diagram(inner));
    }
  }

  /** A wide one shrinks a little, and then scrolls, so that its text stays readable. */
  private void diagram(Schematic schematic) {
    Diagram diagram = new Diagram(schematic);
    page.scrolling(
        () ->
            page.image(
                diagram,
                Math.min(diagram.width(), Math.max(HtmlPage.WIDE - 20, diagram.width() * 3 / 4))));
  }

  private void plots(Verdict verdict, Capture capture, int line) {
    page.heading("Signals");
    page.paragraph(capture.stimulus());
    capture
        .pictures()
        .forEach(
            (name, frame) -> {
              page.image(new PictureFigure(name, frame), HtmlPage.HALF);
              page.image(new Vectorscope(frame), HtmlPage.HALF);
            });
    Stream.of(
            WaveformPlot.of(capture, line),
            TimingPlot.of(capture),
            SpectrumPlot.of(capture),
            ResponsePlot.of(verdict.circuit().orElseThrow()))
        .flatMap(Optional::stream)
        .forEach(figure -> page.image(figure, HtmlPage.WIDE));
  }
}
