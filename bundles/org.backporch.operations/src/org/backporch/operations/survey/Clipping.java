package org.backporch.operations.survey;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Crests of the subcarrier that are cut flat.
 *
 * @param loss how far they should have gone on, in the file's numbers
 * @param atTop whether that is in the bright direction
 * @param limit the file's highest or lowest number, where they are cut at that
 */
public record Clipping(double loss, boolean atTop, OptionalDouble limit) {
  private static final int FEWEST_CRESTS = 50;
  private static final int MOST_TRIED = 3000;

  static Optional<Clipping> in(float[] samples, Lines lines, double cycles, int sign) {
    return Stream.of(1, -1)
        .flatMap(side -> at(samples, lines, cycles, side, side == sign).stream())
        .max(Comparator.comparingDouble(Clipping::loss));
  }

  /** No picture leaps between its highest levels and the sync in one sample, over and over. */
  static boolean wraps(float[] samples, Lines lines, int sign) {
    double top = sign > 0 ? Traces.highest(samples) : -Traces.lowest(samples);
    double bright = top - (top - lines.tip()) / 5;
    double sunk = lines.tip() + lines.depth() * 0.6;
    int leaps = 0;
    for (int i = 1; i < samples.length; i++) {
      float before = sign * samples[i - 1];
      float now = sign * samples[i];
      leaps += before > bright && now < sunk || before < sunk && now > bright ? 1 : 0;
    }
    return top > lines.blanking() + 2 * lines.depth()
        && leaps > 2 * lines.all().size() + FEWEST_CRESTS;
  }

  private static Optional<Clipping> at(
      float[] samples, Lines lines, double cycles, int side, boolean atTop) {
    float limit = side > 0 ? Traces.highest(samples) : Traces.lowest(samples);
    int reach = (int) Math.ceil(2 * lines.period() / cycles);
    int[] touches =
        IntStream.range(reach, samples.length - reach)
            .filter(i -> samples[i] == limit && samples[i - 1] != limit)
            .toArray();
    int step = 1 + touches.length / MOST_TRIED;
    List<Clipping> cut =
        IntStream.iterate(0, i -> i < touches.length, i -> i + step)
            .mapToObj(
                i ->
                    new Clipping(
                        overshoot(samples, touches[i], reach, cycles / lines.period(), side),
                        atTop,
                        OptionalDouble.of(limit)))
            .filter(crest -> crest.loss > lines.depth() / 12)
            .sorted(Comparator.comparingDouble(Clipping::loss))
            .toList();
    return cut.size() * step >= FEWEST_CRESTS && cut.size() * step >= touches.length / 4
        ? Optional.of(cut.get(cut.size() * 3 / 4))
        : Optional.empty();
  }

  /**
   * How far a sine through the samples that are not at the limit passes it, or 0 if none fits them.
   */
  private static double overshoot(
      float[] samples, int middle, int reach, double turnsPerSample, int side) {
    float limit = samples[middle];
    int[] free =
        IntStream.rangeClosed(-reach, reach).filter(i -> samples[middle + i] != limit).toArray();
    if (free.length < reach) {
      return 0;
    }
    double[][] design =
        IntStream.of(free)
            .mapToObj(i -> Phasor.turnedBy(i * turnsPerSample))
            .map(wave -> new double[] {1, wave.re(), wave.im()})
            .toArray(double[][]::new);
    RealMatrix terms = MatrixUtils.createRealMatrix(design);
    DecompositionSolver solver = new QRDecomposition(terms, 0.2).getSolver();
    if (!solver.isNonSingular()) {
      return 0;
    }
    RealVector found =
        MatrixUtils.createRealVector(
            IntStream.of(free).mapToDouble(i -> samples[middle + i] - limit).toArray());
    RealVector fit = solver.solve(found);
    double misfit = terms.operate(fit).getDistance(found) / Math.sqrt(free.length - 3.0);
    // Only where a sample of the sine would have been beyond the limit has anything been lost.
    double beyond =
        IntStream.rangeClosed(-reach, reach)
            .filter(i -> samples[middle + i] == limit)
            .mapToObj(i -> Phasor.turnedBy(i * turnsPerSample))
            .mapToDouble(
                wave ->
                    side
                        * (fit.getEntry(0)
                            + fit.getEntry(1) * wave.re()
                            + fit.getEntry(2) * wave.im()))
            .max()
            .orElseThrow();
    return beyond > 2 * misfit ? beyond : 0;
  }
}
