package org.backporch.checks.analysis;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.backporch.circuit.design.Band;
import org.backporch.circuit.design.Filter;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathArrays;

/**
 * A band filter's gain over a range of frequencies, and over the tolerances of its edges and delay.
 * A windowed sinc with its edge at c has the gain S(c - f) + S(c + f), where the curve S depends on
 * the window alone. So one table of S serves every edge. Frequencies are in cycles a sample.
 */
final class BandGain {
  private static final int STEPS_PER_LOBE = 32;

  /** No Kaiser window that a model can ask for is steeper, per half of its length. */
  private static final double STEEPEST_WINDOW = 3;

  private final Interval low;
  private final Interval high;
  private final double centre;

  /** The window's weights, each over 2π times its distance from the centre. */
  private final double[] weights;

  private final double atCentre;
  private final Complex[] table;
  private final double slack;

  /** How far the gain can move as the delay does. */
  private final double drift;

  BandGain(Band band, Quantity sampleRate) {
    low = band.low().over(sampleRate).enclosure();
    high = band.high().over(sampleRate).enclosure();
    Quantity samples = band.delay().times(sampleRate);
    centre = samples.nominal().toDouble();
    double[] window = window(band, sampleRate.nominal());
    weights = new double[window.length];
    double middle = 0;
    double bend = 0;
    for (int tap = 0; tap < window.length; tap++) {
      double offset = tap - centre;
      if (Math.abs(offset) < 1e-6) {
        middle = window[tap];
      } else {
        weights[tap] = window[tap] / (2 * Math.PI * offset);
        bend += window[tap] * 2 * Math.PI * Math.abs(offset);
      }
    }
    atCentre = middle;
    table = new Complex[STEPS_PER_LOBE * window.length + 2];
    slack = bend * step() * step() / 8;
    drift = samples.isVaried() ? drift(window, Intervals.width(samples.enclosure())) : 0;
  }

  /** A low-pass whose edge is next to zero is its window. The highest weight is made 1. */
  private static double[] window(Band band, Quantity sampleRate) {
    Band bare =
        new Band(
            Quantity.ZERO.as(Dimension.FREQUENCY),
            sampleRate.over(Quantity.of(1_000_000_000_000L)),
            band.delay().nominal(),
            band.rejection());
    double[] window = new FilterGain(bare, sampleRate).impulse();
    return MathArrays.scale(1 / Arrays.stream(window).max().orElseThrow(), window);
  }

  /** Each weight slides along the sinc and the window, and one may come or go at the end. */
  private double drift(double[] window, double samples) {
    double edge = high.high();
    double sum = 0;
    for (int tap = 0; tap < window.length; tap++) {
      double distance = Math.max(Math.abs(tap - centre) - samples, 1e-9);
      double size = Math.min(2 * edge, 1 / (Math.PI * distance));
      double slope = Math.min(2 * Math.PI * edge * edge, (2 * edge + size) / distance);
      sum += window[tap] * slope + size * 2 * STEEPEST_WINDOW / centre;
    }
    return samples * sum + Math.ceil(2 * samples) * window[0] / (Math.PI * centre);
  }

  private double step() {
    return 1.0 / (table.length - 2);
  }

  /** With the delay taken out, so it has a sign. */
  Interval over(Interval cycles) {
    Interval upper = lowpass(high, cycles);
    return Intervals.isZero(low) ? upper : Intervals.minus(upper, lowpass(low, cycles));
  }

  private Interval lowpass(Interval edge, Interval cycles) {
    Interval below = Intervals.minus(edge, cycles);
    Interval above = edge.plus(cycles);
    // A delay between samples leaves the weights lopsided, which adds a small part in quadrature.
    double lopsided =
        Intervals.minus(
                scan(below.abs(), Complex::getImaginary), scan(above, Complex::getImaginary))
            .magnitude();
    Interval gain = sine(below).plus(sine(above)).plus(Intervals.within(lopsided + drift));
    Interval atDc = sine(edge).times(Interval.of(2)).plus(Intervals.within(drift));
    return gain.times(atDc.reciprocal());
  }

  /** S is odd. */
  private Interval sine(Interval x) {
    if (x.high() <= 0 && x.low() < 0) {
      return sine(x.negated()).negated();
    } else if (x.low() < 0) {
      return sine(new Interval(x.low(), 0)).hull(sine(new Interval(0, x.high())));
    }
    return scan(x, Complex::getReal).plus(Intervals.within(slack));
  }

  /** Along straight lines between the table's entries. */
  private Interval scan(Interval x, ToDoubleFunction<Complex> part) {
    double from = Math.min(1, Math.max(0, x.low())) / step();
    double to = Math.min(1, x.high()) / step();
    double least = Math.min(between(from, part), between(to, part));
    double most = Math.max(between(from, part), between(to, part));
    for (int index = (int) from + 1; index < to; index++) {
      double value = part.applyAsDouble(entry(index));
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    return new Interval(least, most);
  }

  private double between(double position, ToDoubleFunction<Complex> part) {
    int index = (int) position;
    double first = part.applyAsDouble(entry(index));
    return first + (position - index) * (part.applyAsDouble(entry(index + 1)) - first);
  }

  /** The real part is S. The imaginary part is its twin in cosines. */
  private Complex entry(int index) {
    if (table[index] == null) {
      double x = index * step();
      Complex turned = sum(weights, x).multiply(Filter.lag(x, -centre));
      table[index] = new Complex(atCentre * x - turned.getImaginary(), turned.getReal());
    }
    return table[index];
  }

  /** The response of a set of weights, the first on the present sample. */
  static Complex sum(double[] weights, double cycles) {
    double cos = Math.cos(2 * Math.PI * cycles);
    double sin = -Math.sin(2 * Math.PI * cycles);
    double real = 0;
    double imaginary = 0;
    for (int tap = weights.length - 1; tap >= 0; tap--) {
      double turned = real * cos - imaginary * sin + weights[tap];
      imaginary = real * sin + imaginary * cos;
      real = turned;
    }
    return new Complex(real, imaginary);
  }
}
