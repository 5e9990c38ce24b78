package org.backporch.checks.lock;

import org.backporch.circuit.design.Filter;
import org.hipparchus.complex.Complex;

/**
 * The sums over a stretch of signal from which a sine wave of a known frequency is fitted to it.
 * They count samples from {@code start}, and can be added up stretch by stretch.
 *
 * @param sum of each sample, turned back by the wave's phase
 * @param image of the wave's double frequency, over the samples that are not zero
 * @param count of those samples
 * @param size the sum of the magnitudes
 * @param moment the same, each times its sample's number
 * @param radius how far tolerances can move {@code sum}
 */
record Burst(
    long start, Complex sum, Complex image, int count, double size, double moment, double radius) {

  static Burst none(long start) {
    return new Burst(start, Complex.ZERO, Complex.ZERO, 0, 0, 0, 0);
  }

  /** Of the samples from {@code first} on, for a wave of {@code speed} turns a sample. */
  static Burst of(Samples samples, int first, double speed) {
    Complex sum = Complex.ZERO;
    Complex image = Complex.ZERO;
    int count = 0;
    double size = 0;
    double moment = 0;
    double radius = 0;
    for (int at = first; at < samples.length(); at++) {
      double value = samples.values()[at];
      radius += samples.radii()[at];
      if (value != 0) {
        Complex back = Filter.lag(speed, at - first);
        sum = sum.add(back.multiply(value));
        image = image.add(back.multiply(back));
        count++;
        size += Math.abs(value);
        moment += Math.abs(value) * (at - first);
      }
    }
    return new Burst(0, sum, image, count, size, moment, radius);
  }

  /** With a stretch added that begins at a later sample. */
  Burst plus(Burst other, long from, double speed) {
    Complex back = Filter.lag(speed, from - start);
    return new Burst(
        start,
        sum.add(other.sum.multiply(back)),
        image.add(other.image.multiply(back).multiply(back)),
        count + other.count,
        size + other.size,
        moment + other.moment + other.size * (from - start),
        radius + other.radius);
  }

  /** By least squares, so that a train's ragged ends do not turn its phase. */
  Trains.Train asTrain(double hertz, double rate) {
    Complex fitted = sum.multiply(count).subtract(sum.conjugate().multiply(image));
    double middle = moment / size;
    return new Trains.Train(
        (start + middle) / rate,
        fitted.getArgument() / (2 * Math.PI) + middle * hertz / rate,
        radius < sum.norm() ? Math.asin(radius / sum.norm()) / (2 * Math.PI) : 0.5);
  }
}
