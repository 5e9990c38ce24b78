package org.backporch.checks.analysis;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a channel holds: a slowly varying level, and waves.
 *
 * @param bandwidth of the level, in hertz
 */
record Spectrum(Swing level, double bandwidth, List<Wave> waves) {
  private static final int MOST_WAVES = 64;

  /** Components at one frequency count as their strongest, since their phases are not followed. */
  Spectrum {
    Map<Swing, Wave> strongest = new LinkedHashMap<>();
    waves.stream()
        .filter(wave -> wave.amplitude() > 0 && !wave.frequency().equals(Swing.ZERO))
        .sorted(Comparator.comparingDouble(Wave::amplitude).reversed())
        .forEachOrdered(wave -> strongest.putIfAbsent(wave.frequency(), wave));
    waves = strongest.values().stream().limit(MOST_WAVES).toList();
  }

  static Spectrum of(Swing level) {
    return new Spectrum(level, level.isSteady() ? 0 : Double.POSITIVE_INFINITY, List.of());
  }

  Spectrum plus(Spectrum other) {
    return new Spectrum(
        level.plus(other.level),
        Math.max(bandwidth, other.bandwidth),
        Stream.concat(waves.stream(), other.waves.stream()).toList());
  }

  /** Empty where both levels swing, because their product is no straight line. */
  Optional<Spectrum> times(Spectrum other) {
    if (!level.isSteady() && !other.level.isSteady()) {
      return Optional.empty();
    }
    Swing product =
        level.isSteady() ? other.level.times(level.start()) : level.times(other.level.start());
    Stream<Wave> mixed =
        waves.stream().flatMap(wave -> other.waves.stream().flatMap(wave::mixedWith));
    return Optional.of(
        new Spectrum(
            product,
            Math.max(bandwidth, other.bandwidth),
            Stream.of(mixed, modulating(other.waves), other.modulating(waves))
                .flatMap(made -> made)
                .toList()));
  }

  private Stream<Wave> modulating(List<Wave> carriers) {
    double peak = Math.max(Math.abs(level.least()), Math.abs(level.most()));
    return carriers.stream()
        .map(
            wave ->
                new Wave(
                    wave.frequency(),
                    wave.amplitude() * peak,
                    wave.fmWidth(),
                    wave.amWidth() + bandwidth));
  }

  Spectrum through(double low, double high) {
    return new Spectrum(
        low == 0 ? level : Swing.ZERO,
        low == 0 ? Math.min(bandwidth, high) : 0,
        waves.stream().flatMap(wave -> wave.through(low, high).stream()).toList());
  }
}
