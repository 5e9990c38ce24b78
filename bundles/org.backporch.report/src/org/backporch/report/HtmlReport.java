package org.backporch.report;

import com.google.common.html.HtmlEscapers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.backporch.checks.Verdict;
import org.backporch.generator.conform.ConformanceRun;
import org.backporch.language.finding.Finding;

/** One self-contained page about a system. */
public final class HtmlReport {
  private static final int WIDE = 1100;
  private static final int HALF = 480;
  private static final int DENSITY = 2;
  private static final int MOST_DIAGRAMS = 24;
  private static final String STYLE =
      """
      body { font: 15px/1.45 sans-serif; color: #222b33; max-width: 1100px; margin: 2em auto; padding: 0 1em }
      h2 { border-bottom: 1px solid #ccd3da; margin-top: 1.6em }
      table { border-collapse: collapse; width: 100%; font-size: 13px }
      th, td { text-align: left; padding: 3px 8px; border-bottom: 1px solid #e4e8ec }
      .broken { background: #fde3e3 }
      img { max-width: 100%; vertical-align: middle; margin: 0.5em 1em 0.5em 0 }
      .scrolls { overflow-x: auto } .scrolls img { max-width: none }
      summary { cursor: pointer }
      """;

  private final StringBuilder page = new StringBuilder();

  private HtmlReport(String title) {
    page.append(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<style>\n"
            + STYLE
            + "</style>\n");
    text("title", title);
    text("h1", title);
  }

  /** A signal's departures and measurements, with the line of each departure drawn. */
  public static String of(String title, ConformanceRun run) {
    HtmlReport report = new HtmlReport(title);
    report.findings(run.findings());
    report.text("h2", "Measurements");
    report.page.append("<table>\n");
    report.row("th", List.of("Code", "What", "Mean", "Must be", "Failed"), true);
    run.measurements()
        .forEach(
            each ->
                report.row(
                    "td",
                    List.of(
                        each.expected().code(),
                        each.subject(),
                        each.mean().map(mean -> mean.toString()).orElse(""),
                        each.allowed(),
                        each.count() == 0
                            ? "not measured"
                            : each.failures() + " of " + each.count()),
                    each.failures() == 0));
    report.page.append("</table>\n");
    report.text("h2", "The signal");
    run.excerpts().forEach(excerpt -> report.image(WaveformPlot.of(excerpt), WIDE));
    return report.page + "</html>\n";
  }

  public static String of(Schematic schematic, Verdict verdict, Capture capture, int line) {
    HtmlReport report = new HtmlReport(schematic.name());
    report.findings(verdict.findings());
    report.diagrams(schematic);
    report.text("h2", "Invariants");
    report.page.append("<table>\n");
    report.row("th", InvariantRow.HEADINGS, true);
    InvariantRow.of(verdict).forEach(row -> report.row("td", row.cells(), row.holds()));
    report.page.append("</table>\n");
    report.plots(verdict, capture, line);
    return report.page + "</html>\n";
  }

  private void findings(List<Finding> findings) {
    if (findings.isEmpty()) {
      text("p", "The checks found nothing wrong.");
      return;
    }
    page.append("<table>\n");
    findings.forEach(
        finding ->
            row(
                "td",
                List.of(
                    finding.severity().toString(),
                    finding.code(),
                    finding.message(),
                    finding.place().toString()),
                !finding.isError()));
    page.append("</table>\n");
  }

  private void diagrams(Schematic system) {
    text("h2", "Block diagram");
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
      page.append("<details>");
      text("summary", inner.name());
      diagram(inner);
      page.append("</details>\n");
    }
  }

  /** A wide one shrinks a little, and then scrolls, so that its text stays readable. */
  private void diagram(Schematic schematic) {
    Diagram diagram = new Diagram(schematic);
    page.append("<div class=\"scrolls\">");
    image(diagram, Math.min(diagram.width(), Math.max(WIDE - 20, diagram.width() * 3 / 4)));
    page.append("</div>\n");
  }

  private void plots(Verdict verdict, Capture capture, int line) {
    text("h2", "Signals");
    text("p", capture.stimulus());
    capture
        .pictures()
        .forEach(
            (name, frame) -> {
              image(new PictureFigure(name, frame), HALF);
              image(new Vectorscope(frame), HALF);
            });
    Stream.of(
            WaveformPlot.of(capture, line),
            TimingPlot.of(capture),
            SpectrumPlot.of(capture),
            ResponsePlot.of(verdict.circuit().orElseThrow()))
        .flatMap(Optional::stream)
        .forEach(figure -> image(figure, WIDE));
  }

  private void image(Figure figure, int width) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try {
      ImageIO.write(figure.image(width, figure.heightAt(width), DENSITY), "png", png);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    page.append(
        "<img alt=\""
            + escaped(figure.title())
            + "\" width=\""
            + width
            + "\" src=\"data:image/png;base64,"
            + Base64.getEncoder().encodeToString(png.toByteArray())
            + "\">\n");
  }

  private void row(String tag, List<String> cells, boolean fine) {
    page.append(fine ? "<tr>" : "<tr class=\"broken\">");
    cells.forEach(cell -> text(tag, cell));
    page.append("</tr>\n");
  }

  private void text(String tag, String text) {
    page.append("<" + tag + ">" + escaped(text) + "</" + tag + ">\n");
  }

  private static String escaped(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }
}
