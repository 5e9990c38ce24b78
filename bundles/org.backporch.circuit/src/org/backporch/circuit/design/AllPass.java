package org.backporch.circuit.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backporch.circuit.Element;
import org.backporch.circuit.Element.Biquad;
import org.hipparchus.analysis.solvers.LaguerreSolver;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * A short delay as an all-pass filter, whose gain is 1 at every frequency. Its delay is exact at
 * DC, and its phase is fitted up to a third of the sample rate.
 */
final class AllPass {
  private static final int POINTS = 64;
  private static final double TOP = 1.0 / 3;
  private static final int PASSES = 4;
  private static final double REAL_POLE = 1e-9;

  private AllPass() {}

  /** The sections, in series, for a delay in samples. */
  static List<Element> of(double delay) {
    int order = (int) Math.ceil(delay);
    if (order == 1) {
      return List.of(firstOrder((delay - 1) / (delay + 1)));
    }
    List<Double> denominator = List.of(1.0);
    for (int pass = 0; pass < PASSES; pass++) {
      denominator = refitted(denominator, order, delay);
    }
    return sections(denominator);
  }

  /**
   * The phase is right at ω where the sum of a[k] sin(ω lead(k)) is zero. Dividing by the last
   * denominator turns that sum into the error in phase.
   */
  private static List<Double> refitted(List<Double> last, int order, double delay) {
    double[] lead =
        IntStream.rangeClosed(0, order).mapToDouble(k -> k + (delay - order) / 2).toArray();
    RealMatrix basis = MatrixUtils.createRealMatrix(POINTS, order - 1);
    double[] target = new double[POINTS];
    for (int point = 0; point < POINTS; point++) {
      double cycles = TOP * (point + 0.5) / POINTS;
      double weight = Delay.importance(cycles) / Weights.responseOf(last, cycles).norm();
      double angle = 2 * Math.PI * cycles;
      // The last coefficient is not free: it makes the delay exact at DC.
      double bound = StrictMath.sin(angle * lead[order]) / lead[order];
      target[point] = weight * (lead[0] * bound - StrictMath.sin(angle * lead[0]));
      for (int k = 1; k < order; k++) {
        basis.setEntry(point, k - 1, weight * (StrictMath.sin(angle * lead[k]) - lead[k] * bound));
      }
    }
    List<Double> fitted = new ArrayList<>(List.of(1.0));
    Arrays.stream(
            new QRDecomposition(basis).getSolver().solve(new ArrayRealVector(target)).toArray())
        .forEach(fitted::add);
    fitted.add(
        -IntStream.range(0, order).mapToDouble(k -> fitted.get(k) * lead[k]).sum() / lead[order]);
    return fitted;
  }

  private static List<Element> sections(List<Double> denominator) {
    double[] ascending =
        IntStream.range(0, denominator.size())
            .mapToDouble(power -> denominator.get(denominator.size() - 1 - power))
            .toArray();
    List<Element> sections = new ArrayList<>();
    for (Complex pole : new LaguerreSolver(1e-14).solveAllComplex(ascending, 0)) {
      if (Math.abs(pole.getImaginary()) <= REAL_POLE) {
        sections.add(firstOrder(pole.getReal()));
      } else if (pole.getImaginary() > 0) {
        double a1 = -2 * pole.getReal();
        double a2 = pole.norm() * pole.norm();
        sections.add(new Biquad(a2, a1, 1, a1, a2));
      }
    }
    return sections;
  }

  private static Biquad firstOrder(double pole) {
    return new Biquad(-pole, 1, 0, -pole, 0);
  }
}
