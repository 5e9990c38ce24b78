package org.backporch.checks.analysis;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/**
 * A signal that passes through zero once each way in every cycle of its strongest wave.
 *
 * @param duty the share of each cycle for which it is above zero
 * @param unrest in turns, how far its other waves can move a crossing
 */
record Slicing(Wave wave, Interval duty, double unrest) {

  /** Empty where the other waves could add a crossing, or the level could hide one. */
  static Optional<Slicing> of(Spectrum signal, double sampleRate) {
    if (signal.waves().isEmpty() || signal.rest().stray() > 0) {
      return Optional.empty();
    }
    Wave wave = signal.waves().get(0);
    Interval amplitude = wave.amplitude().anywhere().abs();
    Interval hertz = wave.frequency().range().anywhere();
    double others = signal.rest().size();
    double steepest = others * sampleRate / 2;
    for (Wave other : signal.waves().subList(1, signal.waves().size())) {
      others += other.amplitude().size();
      steepest +=
          other.amplitude().size() * Math.min(sampleRate / 2, other.frequency().range().size());
    }
    double highest = (signal.mean().size() + others) / amplitude.low();
    double slope = amplitude.low() * Math.sqrt(1 - highest * highest);
    double shortest = (0.5 - Math.asin(highest) / Math.PI) * sampleRate / hertz.high();
    if (!(hertz.low() > 0 && slope * hertz.low() > steepest && shortest > 1)) {
      return Optional.empty();
    }
    Interval level = signal.mean().anywhere().times(amplitude.reciprocal());
    return Optional.of(
        new Slicing(
            wave,
            new Interval(
                0.5 + Math.asin(level.low()) / Math.PI, 0.5 + Math.asin(level.high()) / Math.PI),
            others / slope / (2 * Math.PI)));
  }

  /** The harmonics, below half the sample rate, of a shape that takes so many cycles. */
  Spectrum shape(int cycles, IntFunction<Interval> amplitude, double heights, double sampleRate) {
    Interval period =
        wave.frequency().range().anywhere().reciprocal().times(Interval.of(sampleRate));
    int count = (int) Math.min(1 << 16, cycles * period.high() / 2);
    int kept = Math.min(count, Spectrum.MOST_WAVES);
    double dropped = count > kept ? heights / Math.PI * Math.log((double) count / kept) : 0;
    return Spectrum.of(
        IntStream.rangeClosed(1, kept)
            .mapToObj(
                order ->
                    new Wave(
                        wave.frequency().times(Quantity.of(order).over(Quantity.of(cycles))),
                        Amount.of(amplitude.apply(order)),
                        Wave.UNKNOWN_PHASE,
                        wave.smear(),
                        Wave.Sidebands.NONE)),
        Remainder.edges(heights * (0.5 + unrest * period.high()), period.times(Interval.of(cycles)))
            .plus(Remainder.tones(dropped)));
  }
}
