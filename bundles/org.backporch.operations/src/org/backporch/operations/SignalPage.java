package org.backporch.operations;

import java.util.List;
import java.util.Optional;
import org.backporch.generator.conform.ConformanceRun;
import org.backporch.generator.conform.Detail;
import org.backporch.operations.diagnosis.Cause;
import org.backporch.operations.diagnosis.Diagnosis;
import org.backporch.operations.diagnosis.Drawings;
import org.backporch.operations.signal.SignalFinding;
import org.backporch.operations.survey.Card;
import org.backporch.report.HtmlPage;
import org.backporch.report.HtmlReport;
import org.backporch.report.PictureFigure;
import org.backporch.report.SignalScope;
import org.backporch.runtime.picture.Frame;

/** Adds a signal's findings, figures and measurements to a page. */
record SignalPage(HtmlPage page, ConformanceRun run, Diagnosis diagnosis) {
  private static final int MOST_DRAWN = 2;
  private static final int USUAL_BAR_PERCENT = 75;

  void screens(Optional<Frame> picture, Optional<Card> card) {
    double barLevel = card.map(Card::level).orElse(USUAL_BAR_PERCENT) / 100.0;
    page.heading("The signal");
    picture.ifPresent(frame -> page.image(new PictureFigure("The picture", frame), HtmlPage.HALF));
    run.usualLines()
        .ifPresent(
            lines -> {
              if (lines.channels().size() > 2) {
                page.image(
                    new SignalScope(lines.channels().get(1), lines.channels().get(2), barLevel),
                    HtmlPage.HALF);
              }
              page.image(Drawings.usualLine(lines), HtmlPage.WIDE);
            });
  }

  void findings() {
    page.heading("Findings");
    if (diagnosis.causes().isEmpty()) {
      page.paragraph("The checks found nothing wrong.");
    }
    List<Detail> all = run.details();
    for (Cause cause : diagnosis.causes()) {
      SignalFinding finding = cause.finding(diagnosis.profile());
      page.subheading(finding.severity() + ": " + finding.message() + " [" + finding.code() + "]");
      page.list(
          finding.consequences().stream()
              .map(each -> each.message() + " [" + each.code() + "]")
              .toList());
      cause.code().ifPresent(code -> page.paragraph("Likely causes: " + code.likelyCauses()));
      cause.evidence().stream()
          .limit(MOST_DRAWN)
          .flatMap(detail -> Drawings.of(detail, all).stream())
          .forEach(figure -> page.image(figure, HtmlPage.WIDE));
    }
    run.omissions().ifPresent(omitted -> page.paragraph(omitted.message()));
    HtmlReport.measurements(page, run.measurements());
  }
}
