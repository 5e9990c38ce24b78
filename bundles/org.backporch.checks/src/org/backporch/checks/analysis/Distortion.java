package org.backporch.checks.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/** What a limiter or a rectifier makes of a signal. Empty where that is not known. */
final class Distortion {
  private static final int POINTS = 512;

  /** Ripple below this share of a clipper's range is passed on as it is. */
  private static final double SMALL = 0.05;

  private static final int RECTIFIED_HARMONICS = 8;

  private Distortion() {}

  static Optional<Spectrum> limited(Clipper clipper, String cause, double sampleRate) {
    Spectrum input = clipper.input().spectrum();
    Interval range = input.range().anywhere();
    Interval output = clipper.clipped(range);
    if (clipper.passes(range)) {
      return Optional.of(input);
    } else if (input.ripple() <= SMALL * Intervals.width(output) && input.rest().stray() == 0) {
      Amount mean = new Amount(held -> clipper.clipped(input.mean().over(held)));
      Remainder rest = input.isLevel() ? Remainder.NONE : Remainder.stray(input.ripple(), cause);
      return Optional.of(new Spectrum(mean, Bounds.ANY, List.of(), rest, Optional.empty()));
    }
    Spectrum centre =
        Spectrum.level(Amount.of(Interval.of(-Intervals.middle(output))), Bounds.ZERO);
    boolean fixed =
        Stream.of(clipper.limits().low(), clipper.limits().high())
            .flatMap(Optional::stream)
            .noneMatch(Quantity::isVaried);
    return Slicing.of(input.plus(centre), sampleRate)
        .filter(
            slicing ->
                fixed && Intervals.width(input.mean().anywhere()) < 1e-9 * Intervals.width(range))
        .map(slicing -> squared(slicing, clipper, input, sampleRate));
  }

  /**
   * The fundamental grows with the input. No harmonic exceeds that of a pulse of the same height.
   */
  private static Spectrum squared(
      Slicing slicing, Clipper clipper, Spectrum input, double sampleRate) {
    Interval amplitude = slicing.wave().amplitude().anywhere().abs();
    double mean = Intervals.middle(input.mean().anywhere());
    double[] weakest = cycle(clipper, mean, amplitude.low());
    double[] strongest = cycle(clipper, mean, amplitude.high());
    double heights = 2 * (strongest[POINTS / 4] - strongest[3 * POINTS / 4]);
    double error = heights / POINTS;
    double spread =
        IntStream.range(0, POINTS)
                .mapToDouble(point -> Math.abs(strongest[point] - weakest[point]))
                .sum()
            / POINTS;
    IntFunction<Interval> harmonic =
        order -> {
          double most = coefficient(strongest, order) + error;
          return order == 1
              ? new Interval(Math.max(0, coefficient(weakest, order) - error), most)
              : new Interval(0, Math.min(most + 2 * spread, heights / (Math.PI * order)));
        };
    Interval level =
        Interval.of(Arrays.stream(strongest).sum() / POINTS).plus(Intervals.within(spread + error));
    return slicing
        .shape(1, harmonic, heights, sampleRate)
        .withCycle(Optional.of(slicing.wave().frequency()))
        .plus(Spectrum.level(Amount.of(level), Bounds.ZERO));
  }

  private static double[] cycle(Clipper clipper, double mean, double amplitude) {
    Interval limits = clipper.limits().enclosure();
    return IntStream.range(0, POINTS)
        .mapToDouble(point -> mean + amplitude * Math.sin(2 * Math.PI * point / POINTS))
        .map(value -> Math.min(Math.max(value, limits.low()), limits.high()))
        .toArray();
  }

  private static double coefficient(double[] cycle, int order) {
    return 2 * BandGain.sum(cycle, (double) order / POINTS).norm() / POINTS;
  }

  /**
   * A rectified sine holds 2 / π of its peak, and 4 / π (4k² - 1) of it at each even harmonic 2k.
   */
  static Optional<Spectrum> rectified(Spectrum input, String cause) {
    Interval range = input.range().anywhere();
    if (range.low() >= 0 || range.high() <= 0) {
      return Optional.of(input.times(Interval.of(range.low() >= 0 ? 1 : -1)));
    } else if (input.waves().isEmpty()) {
      return Optional.empty();
    }
    Wave wave = input.waves().get(0);
    Amount peak = new Amount(held -> wave.amplitude().over(held).abs());
    double others = input.mean().size() + input.ripple() - peak.size();
    Stream<Wave> harmonics =
        IntStream.rangeClosed(1, RECTIFIED_HARMONICS)
            .mapToObj(
                k ->
                    new Wave(
                        wave.frequency().times(Quantity.of(2 * k)),
                        peak.times(Interval.of(4 / Math.PI / (4 * k * k - 1))),
                        Wave.UNKNOWN_PHASE,
                        wave.smear(),
                        new Wave.Sidebands(wave.sidebands().reach(), Bounds.ANY)));
    Remainder rest =
        Remainder.tones(peak.size() * 2 / Math.PI / (2 * RECTIFIED_HARMONICS + 1))
            .plus(others > 0 ? Remainder.stray(others, cause) : Remainder.NONE);
    return Optional.of(
            Spectrum.gathered(
                peak.times(Interval.of(2 / Math.PI)), wave.sidebands().reach(), harmonics, rest))
        .filter(made -> others < SMALL * peak.size());
  }
}
