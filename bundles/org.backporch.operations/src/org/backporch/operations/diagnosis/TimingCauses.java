package org.backporch.operations.diagnosis;

import static org.backporch.operations.diagnosis.Departures.among;
import static org.backporch.operations.diagnosis.SignalCode.ABOVE_WHITE;
import static org.backporch.operations.diagnosis.SignalCode.BACK_PORCH;
import static org.backporch.operations.diagnosis.SignalCode.BAR_HUE;
import static org.backporch.operations.diagnosis.SignalCode.BAR_LUMINANCE;
import static org.backporch.operations.diagnosis.SignalCode.BAR_SATURATION;
import static org.backporch.operations.diagnosis.SignalCode.BELOW_BLACK;
import static org.backporch.operations.diagnosis.SignalCode.BLACK_LEVEL;
import static org.backporch.operations.diagnosis.SignalCode.BLANKING_LEVEL;
import static org.backporch.operations.diagnosis.SignalCode.BROAD_COUNT;
import static org.backporch.operations.diagnosis.SignalCode.BROAD_WIDTH;
import static org.backporch.operations.diagnosis.SignalCode.BURST_ALTERNATION;
import static org.backporch.operations.diagnosis.SignalCode.BURST_LENGTH;
import static org.backporch.operations.diagnosis.SignalCode.BURST_MISSING;
import static org.backporch.operations.diagnosis.SignalCode.BURST_START;
import static org.backporch.operations.diagnosis.SignalCode.CHROMA_AMPLITUDE;
import static org.backporch.operations.diagnosis.SignalCode.COPY_PROTECTION;
import static org.backporch.operations.diagnosis.SignalCode.DB_REST_FREQUENCY;
import static org.backporch.operations.diagnosis.SignalCode.DROPOUTS;
import static org.backporch.operations.diagnosis.SignalCode.DR_REST_FREQUENCY;
import static org.backporch.operations.diagnosis.SignalCode.EQUALISING_COUNT;
import static org.backporch.operations.diagnosis.SignalCode.EQUALISING_WIDTH;
import static org.backporch.operations.diagnosis.SignalCode.FIELD_LENGTH;
import static org.backporch.operations.diagnosis.SignalCode.FIELD_SYNC_MISSING;
import static org.backporch.operations.diagnosis.SignalCode.FIELD_SYNC_SHAPE;
import static org.backporch.operations.diagnosis.SignalCode.FRONT_PORCH;
import static org.backporch.operations.diagnosis.SignalCode.HUE_ERROR;
import static org.backporch.operations.diagnosis.SignalCode.IDENTIFICATION_FREQUENCY;
import static org.backporch.operations.diagnosis.SignalCode.LINE_RATE;
import static org.backporch.operations.diagnosis.SignalCode.LINE_SYNC_WIDTH;
import static org.backporch.operations.diagnosis.SignalCode.NO_SYNC;
import static org.backporch.operations.diagnosis.SignalCode.SUBCARRIER_CONTINUITY;
import static org.backporch.operations.diagnosis.SignalCode.SUBCARRIER_FREQUENCY;
import static org.backporch.operations.diagnosis.SignalCode.SUBCARRIER_MISSING;
import static org.backporch.operations.diagnosis.SignalCode.SUBCARRIER_PHASE;
import static org.backporch.operations.diagnosis.SignalCode.SUBCARRIER_RATIO;
import static org.backporch.operations.diagnosis.SignalCode.SUBCARRIER_START;
import static org.backporch.operations.diagnosis.SignalCode.SYNC_LEVEL;
import static org.backporch.operations.diagnosis.SignalCode.SYNC_TIMING;
import static org.backporch.operations.diagnosis.SignalCode.TIME_BASE;
import static org.backporch.operations.diagnosis.SignalCode.WHITE_LEVEL;
import static org.backporch.operations.diagnosis.SignalCode.WRONG_RATE;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the causes that lie in a signal's timing. Each takes the departures that it explains. */
record TimingCauses(Departures departures) {
  private static final Predicate<Gauged> OF_CLOCK =
      among(
          LINE_RATE,
          SUBCARRIER_FREQUENCY,
          DR_REST_FREQUENCY,
          DB_REST_FREQUENCY,
          IDENTIFICATION_FREQUENCY);
  private static final Predicate<Gauged> OF_PHASE =
      among(SUBCARRIER_RATIO, SUBCARRIER_PHASE, SUBCARRIER_CONTINUITY);
  private static final Predicate<Gauged> OF_FIELD_SYNC =
      among(EQUALISING_COUNT, BROAD_COUNT, EQUALISING_WIDTH, BROAD_WIDTH);

  /** Lines of the wrong length move the bars from where they are read. */
  private static final Predicate<Gauged> ON_BARS =
      among(BAR_HUE, BAR_SATURATION, BAR_LUMINANCE, BLACK_LEVEL, CHROMA_AMPLITUDE);

  private static final Predicate<Gauged> PASSING =
      each -> each.code().isPresent() && !each.isSteady();

  /** Without these, little else can be trusted. */
  void lock() {
    departures
        .steady(FIELD_LENGTH)
        .filter(length -> Math.abs(length.deviation()) > 2)
        .ifPresent(
            length ->
                departures.blame(
                    length,
                    among(FIELD_SYNC_MISSING, COPY_PROTECTION, DROPOUTS)
                        .or(OF_FIELD_SYNC)
                        .or(PASSING)));
    departures
        .open(FIELD_SYNC_MISSING)
        .filter(missing -> missing.share() > 0.4 || departures.open(DROPOUTS).isEmpty())
        .ifPresent(
            missing ->
                departures.blame(
                    missing, among(NO_SYNC, FIELD_LENGTH).or(OF_FIELD_SYNC).or(PASSING)));
    departures
        .open(NO_SYNC)
        .ifPresent(
            none ->
                departures.blame(
                    departures.steady(LINE_RATE).orElse(none), each -> each.code().isPresent()));
  }

  void speed() {
    departures
        .open(TIME_BASE)
        .filter(wobble -> wobble.share() > 0.2)
        .ifPresent(
            wobble ->
                departures.blame(
                    wobble,
                    wobble.worst(),
                    OF_CLOCK
                        .or(among(SUBCARRIER_RATIO))
                        .and(
                            each ->
                                Math.abs(each.deviation() / each.nominal()) < 2 * wobble.worst())
                        .or(among(SUBCARRIER_PHASE, SUBCARRIER_CONTINUITY))
                        .or(
                            among(SYNC_TIMING, BURST_ALTERNATION, HUE_ERROR, BAR_HUE)
                                .and(PASSING))));
    double lines = departures.gain(LINE_RATE).orElse(Double.NaN) - 1;
    Stream.of(SUBCARRIER_FREQUENCY, DR_REST_FREQUENCY)
        .flatMap(code -> departures.steady(code).stream())
        .findFirst()
        .ifPresent(
            carrier -> {
              double off = carrier.mean() / carrier.nominal() - 1;
              if (Math.abs(lines - off) < Math.abs(off) / 6) {
                departures.add(
                    Cause.inferred(
                        WRONG_RATE,
                        "lines and subcarrier both run "
                            + Digits.share(off)
                            + (off > 0 ? " fast" : " slow")
                            + ", so the sample rate is not as stated, or the source's clock is off",
                        off,
                        departures.take(
                            OF_CLOCK
                                .or(OF_PHASE)
                                .or(among(SYNC_TIMING, BROAD_WIDTH, FRONT_PORCH)))));
              }
            });
    departures
        .steady(LINE_RATE)
        .ifPresent(
            rate ->
                departures.blame(
                    rate,
                    OF_PHASE
                        .or(among(SYNC_TIMING, TIME_BASE, FRONT_PORCH))
                        .or(
                            ON_BARS.and(
                                any -> Math.abs(rate.deviation()) > LINE_RATE.setTakes()))));
    departures
        .open(SUBCARRIER_FREQUENCY)
        .filter(carrier -> carrier.share() > 0.5)
        .ifPresent(carrier -> departures.blame(carrier, OF_PHASE));
    departures
        .open(SUBCARRIER_RATIO)
        .ifPresent(ratio -> departures.blame(ratio, among(SUBCARRIER_PHASE)));
  }

  /** Many things that go far wrong on a few lines are one trouble. */
  void dropouts() {
    List<Gauged> gross =
        departures.stillOpen().stream()
            .filter(
                PASSING.and(
                    among(
                        DROPOUTS,
                        SYNC_TIMING,
                        BELOW_BLACK,
                        SYNC_LEVEL,
                        BLANKING_LEVEL,
                        BAR_LUMINANCE,
                        WHITE_LEVEL,
                        BLACK_LEVEL,
                        BURST_MISSING,
                        SUBCARRIER_MISSING)))
            .filter(
                each ->
                    each.detail().limit().isEmpty()
                        || Math.abs(each.deviation()) > 2 * each.tolerance())
            .toList();
    if (gross.size() > 1 || gross.stream().anyMatch(among(DROPOUTS))) {
      Gauged first =
          gross.stream()
              .min(Comparator.comparing(each -> each.measurement().spot().orElseThrow().time()))
              .orElseThrow();
      departures.add(
          Cause.inferred(
              DROPOUTS,
              "some lines are disturbed, as by dropouts or a head switch; one is in "
                  + Wording.place(first.measurement().spot().orElseThrow()),
              0,
              departures.take(
                  PASSING
                      .and(among(COPY_PROTECTION).negate())
                      .or(
                          among(SUBCARRIER_PHASE, FRONT_PORCH, BACK_PORCH)
                              .and(each -> each.share() < 1)))));
    }
  }

  /** What goes wrong once in each field. */
  void inBlanking() {
    departures
        .open(COPY_PROTECTION)
        .ifPresent(
            pulses ->
                departures.blame(
                    pulses,
                    PASSING.and(
                        among(
                            ABOVE_WHITE,
                            BLANKING_LEVEL,
                            SYNC_LEVEL,
                            LINE_SYNC_WIDTH,
                            SYNC_TIMING))));
    departures
        .open(SUBCARRIER_CONTINUITY)
        .ifPresent(
            jump ->
                departures.blame(
                    jump,
                    OF_PHASE.or(
                        PASSING.and(
                            among(BURST_ALTERNATION, SUBCARRIER_FREQUENCY, HUE_ERROR, BAR_HUE)))));
  }

  void pulses() {
    // A set times its burst gate from the end of the sync.
    double overrun = departures.steady(LINE_SYNC_WIDTH).map(Gauged::deviation).orElse(0.0);
    Stream.of(BURST_START, SUBCARRIER_START)
        .forEach(
            code ->
                departures
                    .steady(code)
                    .ifPresent(
                        start ->
                            departures.blame(
                                start,
                                start.deviation() > 0 && overrun > 0
                                    ? Math.max(0, start.deviation() - overrun)
                                    : start.deviation(),
                                other -> false)));
    // A long burst still fills a set's gate.
    departures
        .steady(BURST_LENGTH)
        .ifPresent(
            length ->
                departures.blame(
                    length,
                    Math.min(length.deviation(), 0.9 * BURST_LENGTH.setTakes()),
                    other -> false));
    if (departures.stillOpen().stream().filter(OF_FIELD_SYNC).count() > 1) {
      departures.add(
          Cause.inferred(
              FIELD_SYNC_SHAPE,
              "the field sync does not have the standard's pulses",
              0,
              departures.take(OF_FIELD_SYNC)));
    }
  }
}
