package org.backporch.operations.survey;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * How large a signal is by each of its parts, in the file's numbers for each volt. One part that is
 * too large is a fault, and must not set the scale.
 *
 * @param depth of the sync, in the file's numbers
 * @param burst or SECAM's rest carriers
 */
record Sizes(
    double depth, double sync, OptionalDouble burst, OptionalDouble white, Optional<Card> card) {
  private static final double SPAN_OVER_SET_UP = 0.925;

  /** The mean peak of SECAM's two rest carriers, in volts. */
  private static final double SECAM_REST = 0.095;

  /** Parts that differ by less than this share agree. */
  private static final double AGREEING = 0.05;

  private static final int FINE_SYNC_CODES = 32;

  /** A 60 Hz signal may have the levels of the other family. */
  static Sizes of(
      Family timing,
      Family levels,
      boolean setUp,
      double depth,
      Optional<Subcarrier> subcarrier,
      Optional<Staircase> bars) {
    double span = levels.white() * (setUp ? SPAN_OVER_SET_UP : 1);
    double sync = depth / levels.sync();
    OptionalDouble burst =
        subcarrier.stream()
            .flatMapToDouble(
                found ->
                    found.burst().stream()
                        .map(
                            peak ->
                                peak
                                    / (found.kind() == Subcarrier.Kind.SEQUENTIAL
                                        ? SECAM_REST
                                        : levels.sync() / 2)))
            .findFirst();
    Optional<Card> card =
        bars.map(
            stairs ->
                Card.of(
                    stairs,
                    timing,
                    DoubleStream.concat(DoubleStream.of(sync), burst.stream())
                        .mapToObj(size -> size * span)
                        .toList()));
    return new Sizes(
        depth,
        sync,
        burst,
        card.stream().mapToDouble(found -> found.span() / span).findFirst(),
        card);
  }

  /**
   * How far the sync or the burst is from the bars or, without those, from the standard's volts.
   */
  double misfit(boolean inCodes) {
    return white.isEmpty() && inCodes
        ? 0
        : DoubleStream.of(sync, burst.orElse(sync))
            .map(size -> Math.abs(Math.log(size / white.orElse(1))))
            .min()
            .orElseThrow();
  }

  boolean isCoarse(boolean inCodes) {
    return inCodes
        && depth < FINE_SYNC_CODES
        && white.isPresent()
        && agree(sync, white.getAsDouble(), true);
  }

  /** The sync is known only to a code. */
  private boolean agree(double first, double second, boolean inCodes) {
    return Math.abs(first / second - 1) < AGREEING + (inCodes ? 1 / depth : 0);
  }

  /** A file in volts keeps its scale, unless the whole signal is off. */
  Scale scale(boolean inCodes, int sign, double blanking) {
    double[] all =
        DoubleStream.concat(
                DoubleStream.concat(white.stream(), DoubleStream.of(sync)), burst.stream())
            .toArray();
    // The first is the most exact.
    OptionalDouble agreed =
        DoubleStream.of(all)
            .filter(
                size ->
                    DoubleStream.of(all).filter(other -> agree(size, other, inCodes)).count() > 1)
            .findFirst();
    boolean standard =
        agreed.isPresent()
            ? agree(agreed.getAsDouble(), 1, false)
            : DoubleStream.of(all).anyMatch(size -> Math.abs(size - 1) < 3 * AGREEING)
                && sync > 0.5;
    return Scale.of(
        sign * (standard && !inCodes ? 1 : 1 / agreed.orElse(sync)), sign * blanking, inCodes);
  }
}
