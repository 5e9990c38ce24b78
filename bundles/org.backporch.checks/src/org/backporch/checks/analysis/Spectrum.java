package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.circuit.design.Band;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/**
 * What a channel holds while the uncertain values are held: a level, waves, and a remainder.
 *
 * @param reach in hertz to both sides of zero, how fast the level can move when they are not held
 * @param waves from the strongest down
 * @param cycle the frequency, where it is one wave with sharp edges that rises once a period
 */
record Spectrum(
    Amount mean, Bounds reach, List<Wave> waves, Remainder rest, Optional<Level> cycle) {
  static final int MOST_WAVES = 48;

  /** Waves below this share of the strongest are only summed. */
  private static final double FAINT = 1e-5;

  static final Spectrum SILENT = level(Amount.ZERO, Bounds.ZERO);

  static Spectrum level(Amount mean, Bounds reach) {
    return new Spectrum(mean, reach, List.of(), Remainder.NONE, Optional.empty());
  }

  static Spectrum of(Stream<Wave> waves, Remainder rest) {
    return gathered(Amount.ZERO, Bounds.ZERO, waves, rest);
  }

  /** Waves of one frequency are added, and one that stands still joins the level. */
  static Spectrum gathered(Amount mean, Bounds reach, Stream<Wave> waves, Remainder rest) {
    Map<Level, Wave> merged = new LinkedHashMap<>();
    waves.forEachOrdered(wave -> merged.merge(wave.frequency(), wave, Wave::plus));
    Optional<Wave> still = Optional.ofNullable(merged.remove(Level.ZERO));
    List<Wave> sorted =
        merged.values().stream()
            .sorted(Comparator.comparingDouble(wave -> -wave.amplitude().size()))
            .toList();
    List<Wave> kept =
        sorted.stream()
            .takeWhile(
                wave ->
                    wave.amplitude().size() > 0
                        && wave.amplitude().size() >= FAINT * sorted.get(0).amplitude().size())
            .limit(MOST_WAVES)
            .toList();
    return new Spectrum(
        still.map(wave -> mean.plus(wave.amplitude().times(sine(wave.phase())))).orElse(mean),
        still
            .map(wave -> reach.or(wave.sidebands().reach()).or(wave.sidebands().reach().negated()))
            .orElse(reach),
        kept,
        rest.plus(Remainder.tones(total(sorted.subList(kept.size(), sorted.size())))),
        Optional.empty());
  }

  private static Interval sine(double turns) {
    return Double.isNaN(turns) ? Intervals.within(1) : Interval.of(turns).sin();
  }

  private static double total(List<Wave> waves) {
    return waves.stream().mapToDouble(wave -> wave.amplitude().size()).sum();
  }

  /** In hertz. A low-pass goes on below zero, since those frequencies fold back into it. */
  static Bounds passbandOf(Band band) {
    return Bounds.between(
        Exact.isZero(band.low()) ? band.high().negated() : band.low(), band.high());
  }

  Spectrum withCycle(Optional<Level> frequency) {
    return new Spectrum(mean, reach, waves, rest, frequency);
  }

  boolean isLevel() {
    return waves.isEmpty() && rest.size() == 0;
  }

  /** How far it can stray from its mean. */
  double ripple() {
    return total(waves) + rest.size();
  }

  Amount range() {
    return isLevel()
        ? mean
        : new Amount(
            held ->
                Intervals.plus(
                    mean.over(held),
                    Intervals.within(
                        rest.size()
                            + waves.stream()
                                .mapToDouble(wave -> wave.amplitude().over(held).magnitude())
                                .sum())));
  }

  /** Over a long time. Stray signal need not average out. */
  Amount average() {
    return rest.stray() == 0 ? mean : mean.plus(Amount.of(Intervals.within(rest.stray())));
  }

  /** In hertz to both sides of zero. */
  Bounds band() {
    Bounds band = reach;
    for (Wave wave : waves) {
      Bounds own = wave.band();
      band = band.or(own).or(own.negated());
    }
    return band;
  }

  Spectrum plus(Spectrum other) {
    Amount sum = mean.plus(other.mean);
    if (isLevel() || other.isLevel()) {
      Spectrum moving = isLevel() ? other : this;
      return new Spectrum(sum, reach.or(other.reach), moving.waves, moving.rest, moving.cycle);
    }
    return gathered(
        sum,
        reach.or(other.reach),
        Stream.concat(waves.stream(), other.waves.stream()),
        rest.plus(other.rest));
  }

  Spectrum times(Interval gain) {
    return new Spectrum(
        mean.times(gain),
        reach,
        waves.stream().map(wave -> wave.times(gain)).toList(),
        rest.times(gain.magnitude()),
        cycle);
  }

  Spectrum delayed(Quantity seconds) {
    return Exact.isZero(seconds)
        ? this
        : new Spectrum(
            mean,
            reach,
            waves.stream().map(wave -> wave.delayed(seconds)).toList(),
            rest,
            cycle.map(frequency -> frequency.delayed(seconds)));
  }

  Spectrum times(Spectrum other) {
    List<Wave> made = new ArrayList<>();
    double least = FAINT * total(waves) * total(other.waves);
    double dropped = 0;
    for (Wave one : waves) {
      for (Wave two : other.waves) {
        double size = one.amplitude().size() * two.amplitude().size();
        if (size < least) {
          dropped += size;
        } else {
          one.mixedWith(two).forEachOrdered(made::add);
        }
      }
    }
    return gathered(
            mean.times(other.mean),
            product(other),
            Stream.of(made.stream(), modulating(other.waves), other.modulating(waves))
                .flatMap(some -> some),
            rest.times(other.range().size())
                .plus(other.rest.times(mean.size() + total(waves)))
                .plus(Remainder.tones(dropped)))
        .withCycle(isLevel() ? other.cycle : other.isLevel() ? cycle : Optional.empty());
  }

  private Bounds product(Spectrum other) {
    return isCentred() || other.isCentred() ? Bounds.ZERO : reach.plus(other.reach);
  }

  private boolean isCentred() {
    return mean.size() == 0 && rest.stray() == 0;
  }

  private Stream<Wave> modulating(List<Wave> carriers) {
    return mean.size() == 0
        ? Stream.empty()
        : carriers.stream().map(wave -> wave.modulated(mean, reach));
  }

  Spectrum through(FilterGain filter) {
    return gathered(
        mean.times(filter.atDc().enclosure()),
        filter.filter() instanceof Band band
            ? reach.and(Bounds.between(band.high().negated(), band.high()))
            : reach,
        waves.stream().map(wave -> wave.through(filter)),
        rest.through(filter));
  }
}
