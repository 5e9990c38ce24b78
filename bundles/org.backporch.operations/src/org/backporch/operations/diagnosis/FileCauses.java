package org.backporch.operations.diagnosis;

import static org.backporch.operations.diagnosis.SignalCode.BURST_AMPLITUDE;
import static org.backporch.operations.diagnosis.SignalCode.BURST_MISSING;
import static org.backporch.operations.diagnosis.SignalCode.CLIPPING;
import static org.backporch.operations.diagnosis.SignalCode.FIELD_SYNC_MISSING;
import static org.backporch.operations.diagnosis.SignalCode.INVERTED;
import static org.backporch.operations.diagnosis.SignalCode.LINE_RATE;
import static org.backporch.operations.diagnosis.SignalCode.NO_SYNC;
import static org.backporch.operations.diagnosis.SignalCode.OVERFLOW;
import static org.backporch.operations.diagnosis.SignalCode.SHORT_RECORD;
import static org.backporch.operations.diagnosis.SignalCode.SIGNAL_LEVEL;
import static org.backporch.operations.diagnosis.SignalCode.SUBCARRIER_FREQUENCY;
import static org.backporch.operations.diagnosis.SignalCode.SUBCARRIER_MISSING;
import static org.backporch.operations.diagnosis.SignalCode.SYNC_LEVEL;
import static org.backporch.operations.diagnosis.SignalCode.SYNC_RISE;
import static org.backporch.operations.diagnosis.SignalCode.UNDERSAMPLED;
import static org.backporch.operations.diagnosis.SignalCode.WRONG_RATE;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.backporch.language.quantity.Dimension;
import org.backporch.operations.survey.Recording;
import org.backporch.operations.survey.Scale;
import org.backporch.operations.survey.Survey;
import org.backporch.operations.survey.Variant;

/** Finds the causes that only the survey of a file shows. */
record FileCauses(Departures departures, Recording recording, Survey survey) {
  private static final int FEWEST_LINES = 16;

  /** For measurements that were made after polarity, rate and level were put right. */
  void allowedFor() {
    Scale scale = survey.scale();
    if (scale.isInverted()) {
      add(
          INVERTED,
          "the signal is upside down, so a set will not lock to it as it stands. It was turned over"
              + " to be judged");
    }
    survey
        .rate()
        .refused()
        .ifPresent(stated -> add(WRONG_RATE, wrongRate(stated) + ", at which it was judged"));
    if (!recording.inCodes() && Math.abs(scale.volts()) != 1) {
      add(
          SIGNAL_LEVEL,
          LevelCauses.wholeLevel(1 / Math.abs(scale.volts())) + ". It was scaled to be judged");
    }
    if (survey.isUndersampled()) {
      departures.add(Cause.ofFile(UNDERSAMPLED, undersampled(), departures.take(SYNC_RISE)));
    }
    shortRecord();
    if (survey.scanned().linesPerField().isEmpty() && !survey.isUndersampled()) {
      briefSubcarrier();
    }
    clipping();
  }

  /**
   * For measurements of the file as it is. What keeps the meters from locking explains them all.
   */
  void asItStands(boolean scaled) {
    Scale scale = survey.scale();
    String options =
        RepeatOptions.levels(recording.binding().channel(), scale, recording.inCodes());
    String mend = scaled ? "" : "; " + options + " puts it right";
    boolean lost = departures.open(NO_SYNC).isPresent();
    boolean astray =
        lost || departures.open(LINE_RATE).isPresent() || departures.open(SYNC_LEVEL).isPresent();
    Predicate<Gauged> all = each -> each.code().isPresent();
    if (astray && scale.isInverted()) {
      departures.add(
          Cause.ofFile(INVERTED, "the signal is upside down" + mend, departures.take(all)));
    } else if (astray && survey.rate().refused().isPresent()) {
      departures.add(
          Cause.ofFile(
              WRONG_RATE, wrongRate(survey.rate().refused().getAsDouble()), departures.take(all)));
    } else if (lost
        && survey.scanned().lines() >= FEWEST_LINES
        && (recording.inCodes() || scale.volts() > 2)) {
      String size =
          recording.inCodes()
              ? "the file holds codes, and is too small as it was read"
              : LevelCauses.wholeLevel(1 / scale.volts());
      departures.add(
          new Cause(
              Optional.of(SIGNAL_LEVEL),
              size + mend,
              Optional.empty(),
              Double.POSITIVE_INFINITY,
              true,
              Cause.details(departures.take(all))));
    } else if (survey.isUndersampled()) {
      departures.add(
          Cause.ofFile(
              UNDERSAMPLED,
              undersampled(),
              departures.take(BURST_MISSING, BURST_AMPLITUDE, SUBCARRIER_MISSING, SYNC_RISE)));
    }
    shortRecord();
    clipping();
  }

  private void add(SignalCode code, String message) {
    departures.add(Cause.ofFile(code, message, List.of()));
  }

  private String wrongRate(double stated) {
    double line = survey.rate().hertz() / survey.scanned().family().lineRate() / stated;
    return "at a sample rate of "
        + megahertz(stated)
        + " a line would last "
        + Digits.fine(line, 1e-6, Dimension.TIME)
        + ". The lines suit "
        + megahertz(survey.rate().hertz());
  }

  private static String megahertz(double hertz) {
    return Digits.exact(hertz / 1e6, 8) + " MHz";
  }

  private String undersampled() {
    return "a sample rate of "
        + megahertz(survey.rate().hertz())
        + " cannot hold the subcarrier of "
        + Digits.exact(survey.variant().orElseThrow().subcarrier() / 1e6, 3)
        + " MHz, so colour was not judged";
  }

  private void shortRecord() {
    Survey.Scanned scanned = survey.scanned();
    if (scanned.linesPerField().isEmpty() && departures.open(FIELD_SYNC_MISSING).isEmpty()) {
      String held = "the record holds " + Math.round(scanned.lines()) + " lines";
      departures.add(
          scanned.lines() < FEWEST_LINES && departures.open(NO_SYNC).isPresent()
              ? Cause.ofFile(
                  SHORT_RECORD, held + ", which is too few to lock to", departures.take(NO_SYNC))
              : Cause.ofFile(
                  SHORT_RECORD,
                  held
                      + (scanned.fieldSyncs() == 0
                          ? " and no field sync"
                          : " and only one field sync")
                      + ", so its fields were not judged",
                  List.of()));
    }
  }

  /** The meters need some twenty lines for a frequency, and the survey only a few. */
  private void briefSubcarrier() {
    survey
        .variant()
        .filter(
            variant ->
                variant != Variant.SECAM && departures.unmeasured().contains(SUBCARRIER_FREQUENCY))
        .ifPresent(
            variant -> {
              double off = survey.subcarrier().orElseThrow() - variant.subcarrier();
              if (Math.abs(off) > SUBCARRIER_FREQUENCY.setTakes()
                  && survey.scanned().lines() > FEWEST_LINES / 2) {
                departures.add(
                    Cause.inferred(
                        SUBCARRIER_FREQUENCY,
                        "the subcarrier is "
                            + Digits.rough(Math.abs(off), Dimension.FREQUENCY)
                            + " "
                            + Form.FREQUENCY.direction(off),
                        off,
                        List.of()));
              }
            });
  }

  private void clipping() {
    if (survey.picture().wraps()) {
      departures.add(
          Cause.inferred(
              OVERFLOW,
              "crests of the subcarrier wrap round from the highest code to the lowest",
              1,
              LevelCauses.takeClipped(departures)));
      return;
    }
    survey
        .picture()
        .clipping()
        .ifPresent(
            clipping -> {
              double loss = clipping.loss() * Math.abs(survey.scale().volts());
              String limit =
                  clipping.limit().stream()
                      .mapToObj(
                          number ->
                              recording.inCodes()
                                  ? " at code " + Math.round(number)
                                  : " at " + Digits.rough(number, Dimension.VOLTAGE))
                      .findFirst()
                      .orElse("");
              departures.add(
                  Cause.inferred(
                      CLIPPING,
                      "the signal is clipped"
                          + limit
                          + ", which cuts "
                          + Digits.rough(loss, Dimension.VOLTAGE)
                          + " off the "
                          + (clipping.atTop() ? "tops" : "bottoms")
                          + " of the subcarrier",
                      loss,
                      LevelCauses.takeClipped(departures)));
            });
  }
}
