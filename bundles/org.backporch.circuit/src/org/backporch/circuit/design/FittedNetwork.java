package org.backporch.circuit.design;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backporch.language.quantity.Affine;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Phasor;
import org.backporch.language.quantity.Quantity;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * Encloses the design of a {@link Network} that has a delay, over a proof's ranges. The true
 * weights are those given, plus some mix of the directions. The squares of the shares in that mix
 * add up to at most the error's square. A bound on each weight alone would be far too wide, since
 * weights that are unsure cancel each other within the band.
 *
 * @param feedback 1, a1 and a2
 */
public record FittedNetwork(
    List<Affine> weights, List<List<Double>> directions, double error, List<Affine> feedback) {
  private static final double ROUNDING = 1e-9;

  /** One equation of the fit, scaled as at the centre, and how far its weight moves from that. */
  private record Row(double[] basis, Affine target, Interval emphasis) {}

  public static FittedNetwork of(Network network, Quantity sampleRate) {
    Quantity length = network.delay().times(sampleRate);
    int taps =
        length.isVaried()
            ? Network.tapsFor(
                length.plus(length).plus(Quantity.ONE.over(Quantity.of(2))).floor().toDouble() / 2)
            : Network.tapsFor(network.delay().toDouble() * sampleRate.toDouble());
    Affine at = network.at().over(sampleRate).affine();
    List<Affine> feedback = feedback(network, at.times(2 * Math.PI));
    List<Row> rows = new ArrayList<>();
    int points = ResponseFit.pointsFor(taps);
    for (int point = 0; point < points; point++) {
      double cycles = 0.5 * (point + 0.5) / points;
      Phasor x = new Phasor(Affine.ZERO, Affine.of(cycles).over(at));
      Phasor poles = valueOf(feedback, Phasor.lagging(Affine.of(cycles)));
      Phasor wanted =
          valueOf(Coefficients.affinesOf(network.numerator()), x)
              .times(valueOf(Coefficients.affinesOf(network.denominator()), x).reciprocal())
              .times(poles)
              .times(Phasor.lagging(length.affine().times(cycles)));
      rows.addAll(rowsAt(cycles, taps, wanted, poles.power()));
    }
    return solved(rows, taps, feedback);
  }

  private static Phasor valueOf(List<Affine> polynomial, Phasor x) {
    return x.times(polynomial.get(2))
        .plus(Phasor.of(polynomial.get(1)))
        .times(x)
        .plus(Phasor.of(polynomial.get(0)));
  }

  private static List<Affine> feedback(Network network, Affine radiansPerSample) {
    List<Affine> c = Coefficients.affinesOf(network.denominator());
    List<Quantity> exact = Coefficients.quantitiesOf(network.denominator());
    if (exact.get(2).isZero()) {
      Affine pole = c.get(0).over(c.get(1)).times(radiansPerSample).negated().exp();
      return List.of(Affine.ONE, exact.get(1).isZero() ? Affine.ZERO : pole.negated(), Affine.ZERO);
    }
    Affine half = c.get(1).over(c.get(2)).times(0.5);
    Affine decay = half.times(radiansPerSample).negated().exp();
    Affine spread = half.square().minus(c.get(0).over(c.get(2))).times(radiansPerSample.square());
    return List.of(Affine.ONE, decay.times(coshOfRoot(spread)).times(-2), decay.square());
  }

  /** Of a negative number too, where the poles are complex and it is a cosine. */
  private static Affine coshOfRoot(Affine x) {
    if (x.range().high() < -0.25) {
      return x.negated().sqrt().times(0.5 / Math.PI).cos();
    } else if (x.range().low() > 0.25) {
      return x.sqrt().exp().plus(x.sqrt().negated().exp()).times(0.5);
    }
    Affine sum = Affine.ONE;
    for (int power = 16; power > 0; power -= 2) {
      sum = sum.times(x).times(1.0 / power / (power - 1)).plus(1);
    }
    return x.range().magnitude() <= 1 ? sum.widened(1e-14) : Affine.UNKNOWN;
  }

  private static List<Row> rowsAt(double cycles, int taps, Phasor wanted, Affine polePower) {
    double usual = polePower.centre() > 0 ? polePower.centre() : 1;
    double weight = ResponseFit.bandWeight(cycles) / Math.sqrt(usual);
    Interval emphasis = polePower.reciprocal().times(usual).range();
    List<Complex> turns =
        IntStream.range(0, taps).mapToObj(tap -> Filter.lag(cycles, tap)).toList();
    return List.of(
        new Row(
            turns.stream().mapToDouble(turn -> weight * turn.getReal()).toArray(),
            wanted.real().times(weight),
            emphasis),
        new Row(
            turns.stream().mapToDouble(turn -> weight * turn.getImaginary()).toArray(),
            wanted.imaginary().times(weight),
            emphasis));
  }

  /**
   * With the rows weighted as at the centre, the weights are linear in the targets. Any other
   * emphasis moves the fit by no more than it changes the pull of what the fit leaves over.
   */
  private static FittedNetwork solved(List<Row> rows, int taps, List<Affine> feedback) {
    RealMatrix basis =
        MatrixUtils.createRealMatrix(rows.stream().map(Row::basis).toArray(double[][]::new));
    RealMatrix directions =
        MatrixUtils.inverse(
            new QRDecomposition(basis).getR().getSubMatrix(0, taps - 1, 0, taps - 1));
    RealMatrix orthonormal = basis.multiply(directions);
    List<Affine> targets = rows.stream().map(row -> row.target.linear()).toList();
    List<Affine> shares =
        IntStream.range(0, taps).mapToObj(tap -> mix(orthonormal.getColumn(tap), targets)).toList();
    double unknown = 0;
    double pull = 0;
    double leastEmphasis = 1;
    double mostChange = 0;
    for (int index = 0; index < rows.size(); index++) {
      Row row = rows.get(index);
      double change = row.emphasis.plus(Interval.of(-1)).magnitude();
      Affine left = targets.get(index).minus(mix(orthonormal.getRow(index), shares));
      unknown = Math.hypot(unknown, row.target.rest() + ROUNDING * row.target.range().magnitude());
      pull = Math.hypot(pull, change * left.range().magnitude());
      leastEmphasis = Math.min(leastEmphasis, row.emphasis.low());
      mostChange = Math.max(mostChange, change);
    }
    double error = unknown + (pull + mostChange * unknown) / leastEmphasis;
    return new FittedNetwork(
        IntStream.range(0, taps).mapToObj(tap -> mix(directions.getRow(tap), shares)).toList(),
        IntStream.range(0, taps)
            .mapToObj(tap -> DoubleStream.of(directions.getColumn(tap)).boxed().toList())
            .toList(),
        leastEmphasis > 0 && error >= 0 ? error : Double.POSITIVE_INFINITY,
        feedback);
  }

  private static Affine mix(double[] factors, List<Affine> values) {
    Affine sum = Affine.ZERO;
    for (int index = 0; index < factors.length; index++) {
      sum = sum.plus(values.get(index).times(factors[index]));
    }
    return sum;
  }

  /** Each with a bound of its own, for a response that spans the whole band. */
  public List<Affine> looseWeights() {
    return IntStream.range(0, weights.size())
        .mapToObj(
            tap ->
                weights
                    .get(tap)
                    .widened(
                        error
                            * directions.stream()
                                .mapToDouble(direction -> direction.get(tap))
                                .reduce(0, Math::hypot)))
        .toList();
  }
}
