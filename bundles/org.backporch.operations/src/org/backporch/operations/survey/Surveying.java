package org.backporch.operations.survey;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Puts a {@link Survey} together, once a signal's lines and fields are known. */
record Surveying(Recording video, float[] chroma, int sign, Luma luma, Lines lines, Fields fields) {
  private static final int MOST_SIXTY_LINES = 286;
  private static final int LINE_AMID_BARS = 135;

  /** PAL-60 is taken to have PAL's levels, unless NTSC's fit better, and within this share. */
  private static final double GOOD_FIT = 0.025;

  Survey survey() {
    Optional<Subcarrier> subcarrier = new SubcarrierSearch(chroma, lines).find();
    Optional<Family> byFields =
        fields.lines().stream()
            .mapToObj(count -> count <= MOST_SIXTY_LINES ? Family.SIXTY : Family.FIFTY)
            .findFirst();
    Optional<Variant> variant =
        subcarrier.map(found -> Variant.of(found, byFields.or(this::byStatedRate)));
    Family family =
        byFields
            .or(() -> variant.map(Variant::family))
            .orElseGet(() -> Rate.familyOf(video.rate(), lines.period()));
    Optional<Subcarrier> quadrature = subcarrier.filter(Subcarrier::isQuadrature);
    Rate rate =
        Rate.of(
            video.rate(),
            lines.period(),
            family,
            quadrature.stream()
                .mapToDouble(found -> found.cycles() / variant.orElseThrow().cycles() - 1)
                .findFirst());

    return withPicture(family, variant, subcarrier, rate);
  }

  private Survey withPicture(
      Family family, Optional<Variant> variant, Optional<Subcarrier> subcarrier, Rate rate) {
    PictureSurvey picture = new PictureSurvey(luma, lines, fields, family);
    Optional<Staircase> bars =
        picture.bars(subcarrier.map(found -> new Probe(chroma, lines, found.cycles(), 1)));
    boolean setUp = family == Family.SIXTY && picture.hasSetUp(bars);
    Sizes sizes = Sizes.of(family, family, setUp, lines.depth(), subcarrier, bars);
    boolean metric = false;
    if (variant.equals(Optional.of(Variant.PAL_60)) && !setUp) {
      Sizes other = Sizes.of(family, Family.FIFTY, false, lines.depth(), subcarrier, bars);
      metric = sizes.misfit(video.inCodes()) >= Math.min(GOOD_FIT, other.misfit(video.inCodes()));
      sizes = metric ? other : sizes;
    }
    return new Survey(
        new Survey.Scanned(
            family,
            fields.lines(),
            video.samples().length / lines.period(),
            fields.starts().size(),
            firstLine(family),
            lines.wobble()),
        variant,
        subcarrier.stream()
            .mapToDouble(found -> found.cycles() * rate.hertz() / lines.period())
            .findFirst(),
        rate,
        sizes.scale(video.inCodes(), sign, lines.blanking()),
        new Survey.Picture(
            sizes.card(),
            setUp,
            metric,
            sizes.isCoarse(video.inCodes()),
            Clipping.wraps(video.samples(), lines, sign),
            subcarrier
                .filter(Subcarrier::isQuadrature)
                .flatMap(
                    found ->
                        Clipping.in(chroma, lines, found.cycles(), sign)
                            .or(
                                () ->
                                    bars.flatMap(
                                        stairs ->
                                            picture.squashed(
                                                chroma, stairs, found.cycles(), sign))))));
  }

  /** Only where it gives one family's line rate closely, since it may be wrong. */
  private Optional<Family> byStatedRate() {
    return Stream.of(Family.values())
        .filter(
            family ->
                Math.abs(video.rate().orElse(0) / lines.period() / family.lineRate() - 1) < 0.001)
        .findFirst();
  }

  /**
   * None where a whole field follows a field sync. With no field sync, the record is put amid the
   * picture.
   */
  private OptionalInt firstLine(Family family) {
    double field = fields.lines().orElse(family.lines() / 2.0);
    double length = video.samples().length / lines.period();
    if (fields.starts().isEmpty()) {
      return length < field
          ? OptionalInt.of((int) Math.max(family.syncLine() + 6, LINE_AMID_BARS - length / 2))
          : OptionalInt.empty();
    }
    double toSync = fields.starts().get(0) / lines.period();
    if (length - toSync > field - 3 || toSync > field) {
      return OptionalInt.empty();
    }
    // A field sync that starts amid a line begins the second field.
    double phase =
        Math.IEEEremainder(
            (fields.starts().get(0) - lines.all().get(0).start()) / lines.period(), 1);
    double frame = field % 1 == 0 ? field : family.lines();
    double first =
        family.syncLine() + (Math.abs(phase) > 0.25 && field % 1 != 0 ? field : 0) - toSync;
    return OptionalInt.of(Math.floorMod(Math.round(first) - 1, (int) frame) + 1);
  }
}
