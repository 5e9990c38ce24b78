package org.backporch.operations.survey;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the middle lines of the picture hold: bars, and set-up. Times are in microseconds. */
final class PictureSurvey {
  private static final int FIRST_LINE = 80;
  private static final int LAST_LINE = 176;
  private static final int MOST_LINES = 64;
  private static final int POINTS = 640;

  /** Of the span from blanking to white. */
  private static final double SET_UP = 0.075;

  /** In cycles a line: a harmonic that the sampling folds this near to another cannot be read. */
  private static final double FOLDED = 35;

  private final Luma luma;
  private final Lines lines;
  private final Family family;
  private final List<Lines.Line> middle;
  private final float[] profile = new float[POINTS];

  PictureSurvey(Luma luma, Lines lines, Fields fields, Family family) {
    this.luma = luma;
    this.lines = lines;
    this.family = family;
    double field = fields.lines().orElse(family.lines() / 2.0);
    List<Lines.Line> all =
        lines.all().stream()
            .filter(
                line -> {
                  double into =
                      fields.linesInto(line.start(), lines.period(), field).orElse(FIRST_LINE);
                  return into >= FIRST_LINE && into <= LAST_LINE;
                })
            .toList();
    int step = 1 + all.size() / MOST_LINES | 1;
    middle = IntStream.iterate(0, i -> i < all.size(), i -> i + step).mapToObj(all::get).toList();
    for (int point = 0; point < POINTS && !middle.isEmpty(); point++) {
      double time = point * family.line() / POINTS;
      profile[point] =
          (float) Traces.median(middle.stream().mapToDouble(line -> level(line, time)));
    }
  }

  private double place(Lines.Line line, double time) {
    return line.start() + time / family.line() * lines.period();
  }

  private double level(Lines.Line line, double time) {
    return luma.at(place(line, time)) - lines.blanking();
  }

  private double usual(double time) {
    return Traces.at(profile, time / family.line() * POINTS);
  }

  /**
   * Bars with wrong steps still count if they are coloured. Grey ones must not be a plain
   * staircase.
   */
  Optional<Staircase> bars(Optional<Probe> chroma) {
    return Staircase.in(this::usual, family)
        .filter(stairs -> stairs.gain() > lines.depth() / 3 && isOnEveryLine(stairs))
        .filter(
            stairs ->
                stairs.misfit()
                    < (chroma.filter(probe -> isColoured(stairs, probe)).isPresent()
                        ? 0.07
                        : 0.017));
  }

  private DoubleStream middles(Staircase stairs) {
    return IntStream.rangeClosed(1, 5)
        .mapToDouble(bar -> stairs.start() + (bar + 0.5) * stairs.width());
  }

  private boolean isOnEveryLine(Staircase stairs) {
    return middle.stream()
            .filter(
                line ->
                    middles(stairs)
                        .allMatch(
                            time -> Math.abs(level(line, time) - usual(time)) < stairs.gain() / 10))
            .count()
        >= 0.88 * middle.size();
  }

  private boolean isColoured(Staircase stairs, Probe probe) {
    return middles(stairs)
        .allMatch(
            time ->
                Traces.median(
                        middle.stream().mapToDouble(line -> probe.sizeAround(place(line, time))))
                    > lines.depth() / 10);
  }

  /**
   * Where noise came after the clipping, no number marks it. But a sine that is cut within an angle
   * a of its crest has a second harmonic of 2 sin³ a / 3π. Yellow reaches highest, and red does
   * not.
   */
  Optional<Clipping> squashed(float[] samples, Staircase stairs, double cycles, int sign) {
    if (Math.abs(Math.IEEEremainder(3 * cycles, lines.period())) < FOLDED
        || Math.abs(Math.IEEEremainder(2 * cycles, lines.period())) < FOLDED) {
      return Optional.empty();
    }
    Probe first = new Probe(samples, lines, cycles, stairs.width() - 2);
    Probe second = new Probe(samples, lines, 2 * cycles, stairs.width() - 2);
    IntToDoubleFunction harmonic =
        bar ->
            -sign
                * Traces.median(
                    middle.stream()
                        .mapToDouble(
                            line -> {
                              double at =
                                  place(line, stairs.start() + (bar + 0.5) * stairs.width());
                              Phasor wave = first.around(at);
                              return second.around(at).against(wave).against(wave).re()
                                  / Math.pow(wave.size(), 3);
                            }));
    double yellow = harmonic.applyAsDouble(1);
    double peak =
        Traces.median(
            middle.stream()
                .mapToDouble(
                    line -> first.sizeAround(place(line, stairs.start() + 1.5 * stairs.width()))));
    double angle = Math.asin(Math.min(1, Math.cbrt(1.5 * Math.PI * yellow)));
    double loss = peak * (1 - Math.cos(angle));
    return Optional.of(new Clipping(loss, true, OptionalDouble.empty()))
        .filter(
            any ->
                yellow > 0.025
                    && loss > lines.depth() / 8
                    && Math.abs(harmonic.applyAsDouble(5)) < yellow / 3
                    && middle.size() > 16);
  }

  /** Without bars, set-up is presumed unless much of the picture lies below it. */
  boolean hasSetUp(Optional<Staircase> bars) {
    double white = lines.depth() * family.white() / family.sync();
    double black =
        bars.map(
                stairs -> {
                  double eighth = stairs.start() + 7.5 * stairs.width();
                  return stairs.count(family) == 8
                      ? usual(Math.min(eighth, family.activeEnd() - 1.5))
                      : stairs.black();
                })
            .orElseGet(
                () ->
                    Traces.quantile(
                        lines.all().stream()
                            .filter(line -> line.count() % 4 == 0)
                            .flatMapToDouble(
                                line ->
                                    DoubleStream.iterate(13, time -> time < 59, time -> time + 3)
                                        .map(time -> level(line, time))),
                        0.15));
    return black > SET_UP / 2 * white;
  }
}
