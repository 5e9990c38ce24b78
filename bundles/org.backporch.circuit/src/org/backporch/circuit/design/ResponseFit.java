package org.backporch.circuit.design;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.backporch.circuit.Element;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/** Fits a transversal filter to a complex response by weighted least squares. */
final class ResponseFit {
  private static final int POINTS_PER_TAP = 8;

  private ResponseFit() {}

  /** Both functions take a frequency in cycles per sample. */
  static double[] weights(
      int taps, DoubleFunction<Complex> wanted, DoubleUnaryOperator importance) {
    int points = pointsFor(taps);
    RealMatrix basis = MatrixUtils.createRealMatrix(2 * points, taps);
    double[] target = new double[2 * points];
    for (int point = 0; point < points; point++) {
      double cycles = 0.5 * (point + 0.5) / points;
      double weight = bandWeight(cycles) * importance.applyAsDouble(cycles);
      for (int tap = 0; tap < taps; tap++) {
        Complex turn = Filter.lag(cycles, tap);
        basis.setEntry(2 * point, tap, weight * turn.getReal());
        basis.setEntry(2 * point + 1, tap, weight * turn.getImaginary());
      }
      Complex value = wanted.apply(cycles);
      target[2 * point] = weight * value.getReal();
      target[2 * point + 1] = weight * value.getImaginary();
    }
    return new QRDecomposition(basis)
        .getSolver()
        .solve(new ArrayRealVector(target, false))
        .toArray();
  }

  static int pointsFor(int taps) {
    return Math.max(256, POINTS_PER_TAP * taps);
  }

  /** No real filter can follow a phase up to half the sample rate, so the top is only kept tame. */
  static double bandWeight(double cycles) {
    if (cycles < 0.37) {
      return 1;
    }
    return cycles < 0.42 ? 0.05 : 0.001;
  }

  static Element.Fir withUnitGain(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return new Element.Fir(Arrays.stream(weights).map(weight -> weight / sum).boxed().toList());
  }
}
