package org.backporch.operations.diagnosis;

import static org.backporch.operations.diagnosis.Departures.among;
import static org.backporch.operations.diagnosis.SignalCode.ABOVE_WHITE;
import static org.backporch.operations.diagnosis.SignalCode.BAR_HUE;
import static org.backporch.operations.diagnosis.SignalCode.BAR_LUMINANCE;
import static org.backporch.operations.diagnosis.SignalCode.BAR_SATURATION;
import static org.backporch.operations.diagnosis.SignalCode.BELL;
import static org.backporch.operations.diagnosis.SignalCode.BLACK_LEVEL;
import static org.backporch.operations.diagnosis.SignalCode.BLUE_DIFFERENCE_SIGN;
import static org.backporch.operations.diagnosis.SignalCode.BURST_ALTERNATION;
import static org.backporch.operations.diagnosis.SignalCode.BURST_AMPLITUDE;
import static org.backporch.operations.diagnosis.SignalCode.BURST_LENGTH;
import static org.backporch.operations.diagnosis.SignalCode.BURST_MISSING;
import static org.backporch.operations.diagnosis.SignalCode.BURST_START;
import static org.backporch.operations.diagnosis.SignalCode.CHROMA_AMPLITUDE;
import static org.backporch.operations.diagnosis.SignalCode.COLOUR_LEVEL;
import static org.backporch.operations.diagnosis.SignalCode.DB_REST_FREQUENCY;
import static org.backporch.operations.diagnosis.SignalCode.DR_REST_FREQUENCY;
import static org.backporch.operations.diagnosis.SignalCode.HUE_ERROR;
import static org.backporch.operations.diagnosis.SignalCode.HUE_MIRRORED;
import static org.backporch.operations.diagnosis.SignalCode.IDENTIFICATION_AMPLITUDE;
import static org.backporch.operations.diagnosis.SignalCode.IDENTIFICATION_FREQUENCY;
import static org.backporch.operations.diagnosis.SignalCode.IDENTIFICATION_MISSING;
import static org.backporch.operations.diagnosis.SignalCode.IDENTIFICATION_RAMP;
import static org.backporch.operations.diagnosis.SignalCode.PICTURE_LEVEL;
import static org.backporch.operations.diagnosis.SignalCode.RED_DIFFERENCE_SIGN;
import static org.backporch.operations.diagnosis.SignalCode.SECAM_CARRIERS;
import static org.backporch.operations.diagnosis.SignalCode.SIGNAL_LEVEL;
import static org.backporch.operations.diagnosis.SignalCode.SUBCARRIER_AMPLITUDE;
import static org.backporch.operations.diagnosis.SignalCode.SUBCARRIER_CONTINUITY;
import static org.backporch.operations.diagnosis.SignalCode.SUBCARRIER_FREQUENCY;
import static org.backporch.operations.diagnosis.SignalCode.SUBCARRIER_MISSING;
import static org.backporch.operations.diagnosis.SignalCode.SUBCARRIER_PHASE;
import static org.backporch.operations.diagnosis.SignalCode.SUBCARRIER_RATIO;
import static org.backporch.operations.diagnosis.SignalCode.SYNC_LEVEL;
import static org.backporch.operations.diagnosis.SignalCode.WHITE_LEVEL;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.backporch.language.quantity.Dimension;

/**
 * Finds the causes that lie in a signal's levels and colours. Each takes the departures that it
 * explains.
 */
record LevelCauses(Departures departures) {
  /** Gains that differ by less than this share are one gain. */
  private static final double ALIKE = 0.05;

  private static final Predicate<Gauged> OF_LUMINANCE =
      among(WHITE_LEVEL, BLACK_LEVEL, BAR_LUMINANCE, ABOVE_WHITE);
  private static final Predicate<Gauged> OF_SATURATION = among(CHROMA_AMPLITUDE, BAR_SATURATION);
  private static final Predicate<Gauged> OF_CARRIER =
      among(BURST_AMPLITUDE, SUBCARRIER_AMPLITUDE, IDENTIFICATION_AMPLITUDE);
  private static final Predicate<Gauged> OF_HUE =
      among(HUE_ERROR, BAR_HUE, HUE_MIRRORED, RED_DIFFERENCE_SIGN, BLUE_DIFFERENCE_SIGN);

  static List<Gauged> takeClipped(Departures departures) {
    return departures.take(OF_LUMINANCE.or(OF_SATURATION).or(among(BAR_HUE)));
  }

  void carriers() {
    departures
        .steady(BURST_MISSING)
        .ifPresent(
            missing ->
                departures.blame(
                    missing,
                    among(
                        BURST_AMPLITUDE,
                        BURST_START,
                        BURST_LENGTH,
                        BURST_ALTERNATION,
                        SUBCARRIER_FREQUENCY,
                        SUBCARRIER_RATIO)));
    departures
        .steady(SUBCARRIER_MISSING)
        .ifPresent(missing -> departures.blame(missing, among(IDENTIFICATION_MISSING)));
    departures
        .steady(BURST_ALTERNATION)
        .ifPresent(
            swing ->
                departures.blame(
                    swing,
                    OF_HUE.or(OF_SATURATION).or(among(SUBCARRIER_CONTINUITY, SUBCARRIER_PHASE))));
    departures
        .steady(DR_REST_FREQUENCY)
        .ifPresent(
            dr ->
                departures
                    .steady(DB_REST_FREQUENCY)
                    .filter(db -> Math.abs(db.deviation() / dr.deviation() - 1) < 0.25)
                    .ifPresent(db -> shifted((dr.deviation() + db.deviation()) / 2)));
    departures
        .open(BELL)
        .ifPresent(
            bell -> departures.blame(bell, among(SUBCARRIER_AMPLITUDE, IDENTIFICATION_AMPLITUDE)));
  }

  private void shifted(double shift) {
    boolean withBell =
        departures.measured(BELL).anyMatch(bell -> !bell.failed()) && Math.abs(shift) > 30e3;
    departures.add(
        Cause.inferred(
            SECAM_CARRIERS,
            "both carriers"
                + (withBell ? " and the bell" : "")
                + " are "
                + Digits.rough(Math.abs(shift), Dimension.FREQUENCY)
                + " "
                + Form.FREQUENCY.direction(shift),
            shift,
            departures.take(
                OF_CARRIER.or(
                    among(
                        DR_REST_FREQUENCY,
                        DB_REST_FREQUENCY,
                        IDENTIFICATION_FREQUENCY,
                        IDENTIFICATION_RAMP,
                        BELL)))));
  }

  void weakSync() {
    OptionalDouble burst = departures.gain(BURST_AMPLITUDE);
    if (burst.orElse(1) > 2
        && departures.open(ABOVE_WHITE).isPresent()
        && departures.steady(SYNC_LEVEL).isEmpty()) {
      // It was scaled by its sync, which is the one part that is wrong.
      departures.add(
          new Cause(
              Optional.of(SYNC_LEVEL),
              "the sync is only "
                  + Digits.share(1 / burst.getAsDouble())
                  + " of the size that the burst and the picture call for",
              Optional.empty(),
              burst.getAsDouble() / 2,
              false,
              Cause.details(departures.take(OF_LUMINANCE.or(OF_SATURATION).or(OF_CARRIER)))));
    }
  }

  void gains() {
    OptionalDouble luma = lumaGain();
    OptionalDouble burst = departures.gain(BURST_AMPLITUDE);
    OptionalDouble chroma = departures.gain(CHROMA_AMPLITUDE);
    departures
        .steady(SYNC_LEVEL)
        .map(sync -> sync.mean() / sync.nominal())
        .filter(
            sync ->
                Math.abs(luma.orElse(burst.orElse(1)) - sync)
                    < Math.min(ALIKE, Math.abs(sync - 1) / 3))
        .ifPresent(
            sync ->
                departures.add(
                    Cause.inferred(
                        SIGNAL_LEVEL,
                        wholeLevel(sync),
                        0,
                        departures.take(
                            OF_LUMINANCE
                                .or(among(SYNC_LEVEL))
                                .or(
                                    OF_CARRIER.and(
                                        carrier ->
                                            alike(
                                                sync,
                                                OptionalDouble.of(
                                                    carrier.mean() / carrier.nominal()))))
                                .or(OF_SATURATION.and(any -> alike(sync, chroma)))))));
    if (luma.isPresent()
        && Math.abs(luma.getAsDouble() - 1) > 0.02
        && departures.stillOpen().stream().filter(OF_LUMINANCE.and(Gauged::isSteady)).count() > 1) {
      double gain = luma.getAsDouble();
      boolean both = alike(gain, chroma);
      departures.add(
          Cause.inferred(
              PICTURE_LEVEL,
              (both ? "the picture is " : "the luminance is ")
                  + Digits.share(gain - 1)
                  + " "
                  + Form.SIZE.direction(gain - 1),
              gain - 1,
              departures.take(OF_LUMINANCE.or(OF_SATURATION.and(any -> both)))));
    }
    departures.steady(BLACK_LEVEL).ifPresent(black -> departures.blame(black, OF_LUMINANCE));
    departures
        .steady(CHROMA_AMPLITUDE)
        .ifPresent(
            colours ->
                departures
                    .steady(BURST_AMPLITUDE)
                    .ifPresent(any -> together(burst.orElseThrow(), colours)));
  }

  /** A set scales the colours by the burst, so what counts is their ratio. */
  private void together(double burst, Gauged colours) {
    if (Math.abs(colours.mean() / burst - 1) < colours.tolerance() + ALIKE) {
      departures.add(
          Cause.inferred(
              COLOUR_LEVEL,
              "chroma is "
                  + Form.GAIN.direction(burst - 1)
                  + " as a whole: the burst by "
                  + Digits.share(burst - 1)
                  + ", and the colours by "
                  + Digits.share(colours.deviation()),
              burst - 1,
              departures.take(OF_CARRIER.or(OF_SATURATION))));
    }
  }

  static String wholeLevel(double gain) {
    return "the whole signal is " + Digits.exact(100 * gain, 3) + " % of the standard level";
  }

  private static boolean alike(double gain, OptionalDouble other) {
    return other.isPresent() && Math.abs(other.getAsDouble() / gain - 1) < ALIKE;
  }

  /** Where one factor explains the luminance of all the bars. It may leave set-up alone. */
  private OptionalDouble lumaGain() {
    List<Gauged> bars =
        Stream.of(WHITE_LEVEL, BAR_LUMINANCE).flatMap(departures::measured).toList();
    double black =
        departures.measured(BLACK_LEVEL).mapToDouble(Gauged::nominal).findFirst().orElse(0);
    return DoubleStream.of(black, 0)
        .flatMap(
            base -> {
              double gain =
                  bars.stream()
                          .mapToDouble(bar -> (bar.mean() - base) * (bar.nominal() - base))
                          .sum()
                      / bars.stream().mapToDouble(bar -> Math.pow(bar.nominal() - base, 2)).sum();
              return DoubleStream.of(gain)
                  .filter(
                      any ->
                          !bars.isEmpty()
                              && bars.stream()
                                  .allMatch(
                                      bar ->
                                          Math.abs(
                                                  bar.mean() - base - gain * (bar.nominal() - base))
                                              < bar.tolerance()));
            })
        .findFirst();
  }

  void hues() {
    if (departures.steady(RED_DIFFERENCE_SIGN).isPresent()
        && departures.steady(BLUE_DIFFERENCE_SIGN).isPresent()) {
      departures.add(
          Cause.inferred(
              HUE_ERROR,
              "all hues are turned 180°, so each colour shows as its opposite",
              0.5,
              departures.take(OF_HUE)));
    }
    // A PAL set averages two lines, which turns an error of phase into a loss of saturation.
    boolean averaged =
        departures.measured(BURST_ALTERNATION).anyMatch(swing -> swing.nominal() > 0);
    departures
        .open(HUE_ERROR)
        .ifPresent(
            turned ->
                departures.blame(
                    turned,
                    turned.deviation() / (averaged && !turned.isSteady() ? 3 : 1),
                    among(BAR_HUE)));
    departures
        .steady(CHROMA_AMPLITUDE)
        .ifPresent(gain -> departures.blame(gain, among(BAR_SATURATION)));
    departures.steady(BAR_HUE).ifPresent(hue -> departures.blame(hue, among(BAR_SATURATION)));
  }
}
