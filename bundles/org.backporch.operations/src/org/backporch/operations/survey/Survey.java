package org.backporch.operations.survey;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * What a signal is.
 *
 * @param variant none for a monochrome signal
 * @param subcarrier in hertz
 */
public record Survey(
    Scanned scanned,
    Optional<Variant> variant,
    OptionalDouble subcarrier,
    Rate rate,
    Scale scale,
    Picture picture) {
  /** Below so many samples a cycle, the subcarrier cannot be told from its own alias. */
  private static final double FEWEST_SAMPLES = 2.15;

  /**
   * Its lines and fields.
   *
   * @param linesPerField unknown with fewer than two field syncs
   * @param lines in the record
   * @param firstLine the number of the first, where the record is too short to wait for a field
   *     sync
   * @param wobble how far the speed strays, as a share
   */
  public record Scanned(
      Family family,
      OptionalDouble linesPerField,
      double lines,
      int fieldSyncs,
      OptionalInt firstLine,
      double wobble) {
    public boolean isProgressive() {
      return linesPerField.orElse(0.5) % 1 == 0;
    }
  }

  /**
   * What its lines hold.
   *
   * @param metric whether a 60 Hz signal has the levels of a 50 Hz one
   * @param wraps whether its codes overflow
   * @param coarse whether its sync spans so few codes that the bars are the better measure of its
   *     level
   */
  public record Picture(
      Optional<Card> card,
      boolean setUp,
      boolean metric,
      boolean coarse,
      boolean wraps,
      Optional<Clipping> clipping) {}

  /**
   * Empty where it has no lines. Chroma may have a recording of its own, at the same rate and
   * scale.
   */
  public static Optional<Survey> of(Recording video, Optional<Recording> chroma) {
    return LineSearch.in(video.samples())
        .flatMap(
            search -> {
              Luma luma = new Luma(video.samples(), search);
              List<Pulse> pulses = luma.pulses(search.tip(), search.porch());
              return Lines.of(luma, pulses, search.period(), video.samples().length)
                  .map(
                      lines ->
                          new Surveying(
                                  video,
                                  chroma.orElse(video).samples(),
                                  search.sign(),
                                  luma,
                                  lines,
                                  Fields.of(pulses, lines))
                              .survey());
            });
  }

  public boolean isUndersampled() {
    return variant.filter(found -> rate.hertz() < FEWEST_SAMPLES * found.subcarrier()).isPresent();
  }

  /** The scale for chroma that has a recording of its own. */
  public Scale scaleOf(Recording chroma) {
    float[] samples = chroma.samples();
    return Scale.of(
        scale.volts(),
        IntStream.range(0, samples.length).mapToDouble(i -> samples[i]).average().orElseThrow(),
        chroma.inCodes());
  }
}
