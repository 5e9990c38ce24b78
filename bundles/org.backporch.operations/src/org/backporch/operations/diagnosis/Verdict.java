package org.backporch.operations.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.language.finding.Severity;
import org.backporch.operations.signal.Profile;
import org.backporch.operations.survey.Rate;
import org.backporch.operations.survey.Survey;

/**
 * Says what a set will do, or whether the standard is met. It claims nothing that was not judged.
 */
record Verdict(Diagnosis diagnosis, Survey survey) {
  @Override
  public String toString() {
    List<Cause> errors =
        diagnosis.causes().stream()
            .filter(cause -> cause.severity(diagnosis.profile()) == Severity.ERROR)
            .toList();
    if (diagnosis.profile() == Profile.BROADCAST) {
      return (errors.isEmpty()
              ? "No departure from the standard was found."
              : "It departs from the standard.")
          + unjudged();
    }
    Optional<Effect> worst =
        errors.stream()
            .filter(cause -> !cause.ofFile())
            .map(Cause::effect)
            .min(Comparator.naturalOrder());
    return "By our limits, "
        + worst.map(Effect::toString).orElseGet(() -> condition() + success())
        + "."
        + unjudged();
  }

  private boolean has(SignalCode code) {
    return diagnosis.causes().stream().anyMatch(cause -> cause.is(code));
  }

  private boolean isColoured() {
    return survey.variant().isPresent() && !survey.isUndersampled();
  }

  private boolean huesJudged() {
    return survey.picture().card().isPresent()
        && !diagnosis.unmeasured().contains(SignalCode.CHROMA_AMPLITUDE);
  }

  /** These upset the hues on some lines, or from time to time. */
  private boolean huesWander() {
    return has(SignalCode.TIME_BASE)
        || has(SignalCode.SUBCARRIER_CONTINUITY)
        || diagnosis.causes().stream().anyMatch(Cause::upsetsHuesBriefly);
  }

  private String condition() {
    List<String> doubts =
        Stream.of(
                Map.entry(SignalCode.INVERTED, "polarity"),
                Map.entry(SignalCode.WRONG_RATE, "rate"),
                Map.entry(SignalCode.SIGNAL_LEVEL, "level"))
            .filter(doubt -> has(doubt.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    return doubts.isEmpty()
        ? ""
        : "if the capture and not the source is at fault for its "
            + String.join(" and ", doubts)
            + ", ";
  }

  private String success() {
    if (Stream.of(
            SignalCode.LINE_SYNC_WIDTH, SignalCode.BURST_MISSING, SignalCode.SUBCARRIER_MISSING)
        .anyMatch(diagnosis.unmeasured()::contains)) {
      return "too little was measured to say what a set will do";
    }
    String lock = has(SignalCode.SHORT_RECORD) ? "a set will lock to its lines" : "a set will lock";
    return lock + colours();
  }

  private String colours() {
    if (!isColoured()) {
      return survey.isUndersampled() ? "" : ", and show it in black and white";
    } else if (huesWander()) {
      return " and show colour, but with hues that are wrong at times";
    }
    return huesJudged() ? " and show the right colours" : " and show colour";
  }

  private String unjudged() {
    List<String> left = new ArrayList<>();
    if (has(SignalCode.SHORT_RECORD)) {
      left.add("field lock, since the record is short");
    }
    if (isColoured() && !huesJudged()) {
      left.add(
          survey.picture().card().isEmpty()
              ? "hues, since the picture is not colour bars"
              : "hues");
    }
    if (survey.rate().source() != Rate.Source.STATED && survey.rate().refused().isEmpty()) {
      left.add("the clock's own frequency, since no rate was given");
    }
    if (diagnosis.profile() == Profile.BROADCAST && !diagnosis.unmeasured().isEmpty()) {
      left.add(
          diagnosis.unmeasured().stream()
              .map(SignalCode::toString)
              .collect(Collectors.joining(", ")));
    }
    return left.isEmpty() ? "" : " Not judged: " + String.join("; ", left) + ".";
  }
}
