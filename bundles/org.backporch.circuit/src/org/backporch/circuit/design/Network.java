package org.backporch.circuit.design;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.backporch.circuit.Element;
import org.backporch.language.quantity.Affine;
import org.backporch.language.quantity.Quantity;
import org.hipparchus.complex.Complex;

/**
 * An analogue network of at most second order: two polynomials in {@code jf / at}, constant term
 * first, each of three coefficients.
 *
 * <p>Without a delay it is realised by the bilinear transform, which is exact at DC and at {@code
 * at} but squeezes a resonance near half the sample rate. Given a delay to spend, the poles are
 * mapped exactly and a transversal filter is fitted for the rest, which holds across the band.
 */
public record Network(List<Double> numerator, List<Double> denominator, Quantity at, Quantity delay)
    implements Filter {

  @Override
  public Optional<Quantity> highestFrequency() {
    return Optional.of(at);
  }

  @Override
  public double dcGain() {
    return numerator.get(0) / denominator.get(0);
  }

  private Complex response(double hertz) {
    double x = hertz / at.toDouble();
    return valueOf(numerator, x)
        .divide(valueOf(denominator, x))
        .multiply(Filter.lag(hertz, delay.toDouble()));
  }

  private static Complex valueOf(List<Double> polynomial, double x) {
    return new Complex(polynomial.get(0) - polynomial.get(2) * x * x, polynomial.get(1) * x);
  }

  @Override
  public List<Element> realise(Quantity sampleRate, boolean inLoop) {
    double rate = sampleRate.toDouble();
    return delay.isZero() ? List.of(bilinear(rate)) : fitted(rate);
  }

  private Biquad bilinear(double rate) {
    double halfAngle = Math.PI * at.toDouble() / rate;
    double k = 1 / (halfAngle < Math.PI / 2 ? Math.tan(halfAngle) : halfAngle);
    double[] b = substitute(numerator, k);
    double[] a = substitute(denominator, k);
    return new Biquad(b[0] / a[0], b[1] / a[0], b[2] / a[0], a[1] / a[0], a[2] / a[0]);
  }

  /**
   * Over a proof's ranges, the factor by which the bilinear transform scales the frequency. It is
   * unknown where {@code at} may reach half the sample rate.
   */
  public Affine warpOver(Quantity sampleRate) {
    Affine turns = at.over(sampleRate).affine().times(0.5);
    return turns.range().high() < 0.25 ? turns.cos().over(turns.sin()) : Affine.UNKNOWN;
  }

  /** Over a proof's ranges, b0, b1, b2, a1 and a2 of a network without a delay. */
  public List<Affine> biquadOver(Quantity sampleRate) {
    Affine warp = warpOver(sampleRate);
    List<Affine> b = substituteOver(numerator, warp);
    List<Affine> a = substituteOver(denominator, warp);
    return Stream.concat(b.stream(), a.stream().skip(1)).map(term -> term.over(a.get(0))).toList();
  }

  /** Divided by the warp's highest power, so that the terms that matter most vary least. */
  private List<Affine> substituteOver(List<Double> polynomial, Affine warp) {
    List<Affine> c = Coefficients.affinesOf(polynomial);
    Affine c0 = c.get(0).over(warp);
    if (Stream.of(numerator, denominator)
        .allMatch(terms -> Coefficients.quantitiesOf(terms).get(2).isZero())) {
      return List.of(c0.plus(c.get(1)), c0.minus(c.get(1)), Affine.ZERO);
    }
    Affine even = c0.over(warp).plus(c.get(2));
    Affine odd = c.get(1).over(warp);
    return List.of(even.plus(odd), c0.over(warp).minus(c.get(2)).times(2), even.minus(odd));
  }

  private double[] substitute(List<Double> polynomial, double k) {
    double c0 = polynomial.get(0);
    double c1 = polynomial.get(1) * k;
    double c2 = polynomial.get(2) * k * k;
    if (numerator.get(2) == 0 && denominator.get(2) == 0) {
      return new double[] {c0 + c1, c0 - c1, 0};
    }
    return new double[] {c0 + c1 + c2, 2 * (c0 - c2), c0 - c1 + c2};
  }

  private List<Element> fitted(double rate) {
    Biquad poles = mappedPoles(2 * Math.PI * at.toDouble() / rate);
    DoubleFunction<Complex> feedback =
        cycles -> Weights.responseOf(List.of(1.0, poles.a1(), poles.a2()), cycles);
    int taps = tapsFor(delay.toDouble() * rate);
    double[] weights =
        ResponseFit.weights(
            taps,
            cycles -> response(cycles * rate).multiply(feedback.apply(cycles)),
            cycles -> 1 / feedback.apply(cycles).norm());
    return List.of(new Fir(Arrays.stream(weights).boxed().toList()), poles);
  }

  static int tapsFor(double delayInSamples) {
    return (int) Math.round(2 * delayInSamples) + 3;
  }

  private Biquad mappedPoles(double radiansPerSample) {
    double c0 = denominator.get(0);
    double c1 = denominator.get(1);
    double c2 = denominator.get(2);
    if (c2 == 0) {
      return new Biquad(1, 0, 0, c1 == 0 ? 0 : -Math.exp(-c0 / c1 * radiansPerSample), 0);
    }
    Complex root = new Complex(c1 * c1 - 4 * c0 * c2).sqrt();
    Complex first = root.subtract(c1).multiply(radiansPerSample / (2 * c2)).exp();
    Complex second = root.negate().subtract(c1).multiply(radiansPerSample / (2 * c2)).exp();
    return new Biquad(1, 0, 0, -first.add(second).getReal(), first.multiply(second).getReal());
  }
}
