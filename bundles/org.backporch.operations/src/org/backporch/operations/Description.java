package org.backporch.operations;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.operations.diagnosis.Digits;
import org.backporch.operations.signal.ColourSystem;
import org.backporch.operations.signal.SignalFacts;
import org.backporch.operations.survey.Card;
import org.backporch.operations.survey.Family;
import org.backporch.operations.survey.Rate;
import org.backporch.operations.survey.Recording;
import org.backporch.operations.survey.Scale;
import org.backporch.operations.survey.Survey;
import org.backporch.operations.survey.Variant;

/** Says what a surveyed signal is. */
record Description(Survey survey, Recording video) {
  static double fields(Survey survey) {
    Survey.Scanned scanned = survey.scanned();
    return scanned.lines() / scanned.linesPerField().orElse(scanned.family().lines() / 2.0);
  }

  SignalFacts facts() {
    return new SignalFacts(
        survey.variant().map(Variant::system).orElse(ColourSystem.MONOCHROME),
        variant(),
        survey.scanned().linesPerField(),
        Quantity.near(survey.rate().hertz(), Dimension.FREQUENCY),
        survey.rate().source() == Rate.Source.STATED,
        survey.subcarrier().stream()
            .mapToObj(hertz -> Quantity.near(Math.rint(10 * hertz) / 10, Dimension.FREQUENCY))
            .findFirst(),
        Quantity.near(survey.scale().volts(), Dimension.VOLTAGE),
        survey.scale().zero(),
        survey.picture().card().map(Card::toString),
        fields(survey));
  }

  private String variant() {
    return survey
        .variant()
        .map(
            variant ->
                variant == Variant.NTSC && !survey.picture().setUp()
                    ? "NTSC-J"
                    : variant.toString())
        .orElse(ColourSystem.MONOCHROME.toString());
  }

  /** By heading. */
  Map<String, String> lines() {
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("System", variant() + ", " + scanning());
    lines.put(
        "Rate",
        Digits.exact(survey.rate().hertz() / 1e6, 8)
            + " MHz, "
            + switch (survey.rate().source()) {
              case STATED -> "as stated";
              case LINES -> "from the line length";
              case SUBCARRIER -> "from the subcarrier";
            });
    survey
        .subcarrier()
        .ifPresent(
            hertz ->
                lines.put(
                    "Subcarrier",
                    survey.variant().orElseThrow() == Variant.SECAM
                        ? Digits.fine(hertz, 1e4, Dimension.FREQUENCY) + ", midway between the two"
                        : Digits.fine(hertz, 10, Dimension.FREQUENCY)));
    lines.put("Levels", levels() + (survey.scale().isInverted() ? ", upside down" : ""));
    lines.put(
        "Picture",
        survey
            .picture()
            .card()
            .map(
                card ->
                    card
                        + (card.fullWidth()
                            ? ""
                            : String.format(Locale.ROOT, ", each %.1f µs wide", card.width())))
            .orElse("no test card that we know"));
    String length =
        fields(survey) < 1
            ? Math.round(survey.scanned().lines()) + " lines"
            : Digits.exact(fields(survey), 2) + " fields";
    lines.put("Judged", video.cut() ? "the first " + length + "; the file goes on" : length);
    return lines;
  }

  private String scanning() {
    Survey.Scanned scanned = survey.scanned();
    if (scanned.linesPerField().isEmpty()) {
      return "presumably " + scanned.family().lines() + " lines";
    }
    double lines = scanned.linesPerField().getAsDouble();
    return scanned.isProgressive()
        ? Math.round(lines)
            + " lines, progressive ("
            + (scanned.family() == Family.SIXTY ? "240p" : "288p")
            + ")"
        : Math.round(2 * lines) + " lines, interlaced";
  }

  private String levels() {
    Scale scale = survey.scale();
    return video.inCodes()
        ? "blanking at code "
            + Digits.exact(scale.zero(), 10)
            + ", and "
            + Digits.exact(1e3 * Math.abs(scale.volts()), 3)
            + " mV a code"
        : "blanking at "
            + Digits.exact(scale.zero(), 3)
            + " V, and "
            + Digits.exact(100 / Math.abs(scale.volts()), 3)
            + " % of the standard level";
  }
}
