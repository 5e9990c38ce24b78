package org.backporch.operations.survey;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for a subcarrier on the back porch, and then in the picture. Times are in microseconds, and
 * frequencies in cycles a line.
 */
record SubcarrierSearch(float[] samples, Lines lines) {
  private static final int LINES_SCANNED = 48;
  private static final double LOW_BAND = 228;
  private static final double HIGH_BAND = 281;
  private static final double SECAM_MIDDLE = 277;

  Optional<Subcarrier> find() {
    return onPorch().or(this::inPicture);
  }

  /** Spread over the record, so that field blanking cannot outvote the rest. */
  private IntStream someLines() {
    int count = lines.all().size();
    int wanted = Math.min(count, LINES_SCANNED);
    return IntStream.range(0, wanted).map(i -> (int) ((long) i * count / wanted));
  }

  private double place(int line, double time) {
    return lines.all().get(line).start() + time * lines.microsecond();
  }

  private Probe probe(double cycles, double length) {
    return new Probe(samples, lines, cycles, length);
  }

  private double size(Probe probe, double time) {
    return Traces.median(someLines().mapToDouble(line -> probe.sizeAround(place(line, time))));
  }

  private Optional<Subcarrier> onPorch() {
    double syncEnd = lines.syncWidth();
    double[] tried =
        DoubleStream.iterate(
                110, cycles -> cycles < Math.min(340, lines.period() / 2), cycles -> cycles + 4)
            .toArray();
    double[] sizes =
        DoubleStream.of(tried).map(cycles -> size(probe(cycles, 4), syncEnd + 2.3)).toArray();
    int best = indexOfLargest(sizes);
    if (best < 0
        || sizes[best]
            < Math.max(0.04 * lines.depth(), 2.5 * Traces.quantile(DoubleStream.of(sizes), 0.25))) {
      return Optional.empty();
    }
    // A rate that is too low folds the subcarrier down.
    double folded = lines.period() - tried[best];
    double cycles = !isUsual(tried[best]) && isUsual(folded) ? folded : tried[best];
    Probe brief = probe(cycles, 1);
    double[] envelope =
        IntStream.range(0, 56).mapToDouble(i -> size(brief, syncEnd + 0.4 + i / 10.0)).toArray();
    double half = Traces.quantile(DoubleStream.of(envelope).limit(40), 0.8) / 2;
    int first =
        IntStream.range(0, envelope.length)
            .filter(i -> envelope[i] >= half)
            .findFirst()
            .orElseThrow();
    int after =
        IntStream.range(first + 5, envelope.length)
            .filter(i -> envelope[i] < half)
            .findFirst()
            .orElse(envelope.length);
    double length = (after - first) / 10.0;
    double middle = syncEnd + 0.35 + first / 10.0 + Math.min(length, 3) / 2;
    double peak = size(probe(cycles, Math.min(1.8, length * 0.8)), middle);
    return sequential(cycles, length, peak)
        .or(() -> Optional.of(quadrature(cycles, middle, OptionalDouble.of(peak))));
  }

  private static boolean isUsual(double cycles) {
    return Math.abs(cycles - LOW_BAND) < 9 || Math.abs(cycles - HIGH_BAND) < 12;
  }

  private static int indexOfLargest(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .max(Comparator.comparingDouble(i -> values[i]))
        .orElse(-1);
  }

  /**
   * SECAM's carrier lasts to the end of the porch, and is ten cycles a line higher on every other
   * line.
   */
  private Optional<Subcarrier> sequential(double cycles, double length, double peak) {
    Probe probe = probe(SECAM_MIDDLE, 1.6);
    if (Math.abs(cycles - SECAM_MIDDLE) > 20 || size(probe, 9) < peak / 2) {
      return Optional.empty();
    }
    double[] rests =
        IntStream.range(0, lines.all().size())
            .mapToDouble(line -> SECAM_MIDDLE + offset(probe, line, 8.3, 1.4))
            .toArray();
    double zigzag = change(rests, 1);
    double mean =
        Traces.median(
            IntStream.range(0, rests.length)
                .filter(i -> lines.follows(i, 1))
                .mapToDouble(i -> (rests[i] + rests[i - 1]) / 2));
    boolean unlikePal = length > 3.8 && Math.abs(mean - Variant.PAL.cycles()) > 1.2;
    double size =
        Traces.median(
            someLines()
                .filter(line -> line > 0)
                .mapToDouble(
                    line ->
                        (probe.sizeAround(place(line, 8.3))
                                + probe.sizeAround(place(line - 1, 8.3)))
                            / 2));
    return Optional.of(new Subcarrier(Subcarrier.Kind.SEQUENTIAL, mean, OptionalDouble.of(size)))
        .filter(any -> zigzag > 5 && zigzag > 1.5 * change(rests, 2) || unlikePal);
  }

  private double change(double[] values, int apart) {
    return Traces.median(
        IntStream.range(0, values.length)
            .filter(i -> lines.follows(i, apart))
            .mapToDouble(i -> Math.abs(values[i] - values[i - apart])));
  }

  /** From the probe's frequency, by the turn between two moments of one line. */
  private double offset(Probe probe, int line, double middle, double apart) {
    double early = place(line, middle - apart / 2);
    double samplesApart = Math.max(1, Math.rint(apart * lines.microsecond()));
    return probe.around(early + samplesApart).against(probe.around(early)).turns()
        * lines.period()
        / samplesApart;
  }

  /** With no burst, colour is what differs from line to line at a subcarrier's frequency. */
  private Optional<Subcarrier> inPicture() {
    double[] bands =
        DoubleStream.of(LOW_BAND, Variant.PAL.cycles())
            .filter(cycles -> cycles < lines.period() / 2)
            .toArray();
    OptionalDouble band = OptionalDouble.empty();
    double where = 0;
    double strongest = 0.05 * lines.depth();
    for (double cycles : bands) {
      Probe probe = probe(cycles, 3);
      Probe aside = probe(150, 3);
      for (double time = 13; time < 60; time += 2) {
        double size = unlikeLineBefore(probe, time);
        if (size > strongest && size > 4 * unlikeLineBefore(aside, time)) {
          strongest = size;
          band = OptionalDouble.of(cycles);
          where = time;
        }
      }
    }
    return band.isEmpty()
        ? Optional.empty()
        : Optional.of(quadrature(band.getAsDouble(), where, OptionalDouble.empty()));
  }

  private double unlikeLineBefore(Probe probe, double time) {
    return Traces.median(
        someLines()
            .filter(line -> lines.follows(line, 1))
            .mapToDouble(
                line ->
                    probe
                        .around(place(line, time), place(line, 0))
                        .minus(probe.around(place(line - 1, time), place(line - 1, 0)))
                        .size()));
  }

  private Subcarrier quadrature(double near, double time, OptionalDouble burst) {
    Probe brief = probe(near, 1.2);
    double rough =
        near
            + Traces.median(
                IntStream.range(0, lines.all().size())
                    .mapToDouble(line -> offset(brief, line, time, 0.6)));
    Probe probe = probe(rough, 1.8);
    Phasor[] waves =
        IntStream.range(0, lines.all().size())
            .mapToObj(line -> probe.around(place(line, time)))
            .toArray(Phasor[]::new);
    double least = Traces.median(Stream.of(waves).mapToDouble(Phasor::size)) / 2;
    int[] usable =
        IntStream.range(0, waves.length)
            .filter(
                i ->
                    lines.follows(i, 2)
                        && IntStream.rangeClosed(i - 2, i).allMatch(k -> waves[k].size() > least))
            .toArray();
    double bend =
        Traces.median(
            IntStream.of(usable)
                .mapToDouble(
                    i ->
                        Math.abs(
                            waves[i]
                                .against(waves[i - 1])
                                .against(waves[i - 1].against(waves[i - 2]))
                                .turns())));
    int stride = bend > 0.11 ? 2 : 1;
    Phasor usual =
        IntStream.of(usable)
            .mapToObj(i -> waves[i].against(waves[i - stride]))
            .reduce(Phasor.ZERO, Phasor::plus);
    // Angles are summed, so that the noise of all but the first and last lines cancels.
    double rest =
        IntStream.of(usable)
            .mapToDouble(i -> waves[i].against(waves[i - stride]).against(usual).turns())
            .filter(turns -> Math.abs(turns) < 0.2)
            .average()
            .orElse(0);
    double fine = rough + (usual.turns() + rest) / stride;
    return new Subcarrier(
        stride == 2 ? Subcarrier.Kind.SWINGING : Subcarrier.Kind.STEADY,
        resolved(fine, rough, stride),
        burst);
  }

  /**
   * The turn from line to line leaves whole cycles open, and a tape's bent burst misleads about
   * them.
   */
  private static double resolved(double fine, double rough, int stride) {
    return Stream.of(Variant.values())
        .filter(
            variant -> variant.swings() == (stride == 2) && Math.abs(variant.cycles() - rough) < 6)
        .mapToDouble(
            variant -> variant.cycles() + Math.IEEEremainder(fine - variant.cycles(), 1.0 / stride))
        .filter(
            cycles ->
                Stream.of(Variant.values())
                    .anyMatch(variant -> Math.abs(variant.cycles() - cycles) < 0.012))
        .boxed()
        .min(Comparator.comparingDouble(cycles -> Math.abs(cycles - rough)))
        .orElse(fine);
  }
}
