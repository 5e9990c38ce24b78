package org.backporch.circuit.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/**
 * The transversal filter that comes nearest to a delay, by weighted least squares, among those that
 * amplify no frequency. It starts from linear interpolation, which is such a filter, and takes
 * Newton steps behind a logarithmic barrier at a gain of 1.
 *
 * <p>Each step adds second differences to the weights, so gain and delay stay exact at DC.
 */
final class PassiveFit {
  static final int TAPS = 16;

  private static final int FREE = TAPS - 2;
  private static final int POINTS = 256;
  private static final int STAGES = 7;
  private static final int MOST_STEPS = 20;

  /** The share of linear interpolation's loss that is kept, for the peaks between the points. */
  private static final double HEADROOM = 1e-4;

  /** The response of each second difference, by point. */
  private static final double[][] REAL = new double[POINTS][FREE];

  private static final double[][] IMAGINARY = new double[POINTS][FREE];

  static {
    for (int point = 0; point < POINTS; point++) {
      double angle = angleAt(point);
      for (int k = 0; k < FREE; k++) {
        REAL[point][k] = (2 * StrictMath.cos(angle) - 2) * StrictMath.cos(angle * (k + 1));
        IMAGINARY[point][k] = (2 - 2 * StrictMath.cos(angle)) * StrictMath.sin(angle * (k + 1));
      }
    }
  }

  /** One frequency: the response now, the one wanted, and the most that its square may be. */
  private record Point(
      double real, double imaginary, double wantedReal, double wantedImaginary, double ceiling) {
    double slack() {
      return ceiling - real * real - imaginary * imaginary;
    }

    double squaredError() {
      return (real - wantedReal) * (real - wantedReal)
          + (imaginary - wantedImaginary) * (imaginary - wantedImaginary);
    }

    Point moved(double byReal, double byImaginary) {
      return new Point(
          real + byReal, imaginary + byImaginary, wantedReal, wantedImaginary, ceiling);
    }
  }

  private final double[] weights = new double[TAPS];
  private Point[] points = new Point[POINTS];
  private double barrier;

  private PassiveFit(double delay) {
    int whole = (int) delay;
    double part = delay - whole;
    weights[whole] = 1 - part;
    weights[whole + 1] = part;
    for (int point = 0; point < POINTS; point++) {
      double angle = angleAt(point);
      double real =
          (1 - part) * StrictMath.cos(angle * whole) + part * StrictMath.cos(angle * (whole + 1));
      double imaginary =
          (part - 1) * StrictMath.sin(angle * whole) - part * StrictMath.sin(angle * (whole + 1));
      double ceiling = 1 - HEADROOM * (1 - real * real - imaginary * imaginary);
      points[point] =
          new Point(
              real,
              imaginary,
              StrictMath.cos(angle * delay),
              -StrictMath.sin(angle * delay),
              ceiling);
    }
    barrier = StrictMath.pow(part * (1 - part), 2) / 10;
  }

  /** The delay is in samples, and not whole. */
  static List<Double> weights(double delay) {
    PassiveFit fit = new PassiveFit(delay);
    for (int stage = 0; stage < STAGES; stage++) {
      int steps = 0;
      while (steps < MOST_STEPS && fit.improve()) {
        steps++;
      }
      fit.barrier /= 10;
    }
    return Arrays.stream(fit.weights).boxed().toList();
  }

  private static double angleAt(int point) {
    return Math.PI * (point + 1) / POINTS;
  }

  /** No real filter can follow a phase up to half the sample rate, so the top counts for little. */
  private static double squaredWeightAt(int point) {
    double cycles = angleAt(point) / (2 * Math.PI);
    double weight = Delay.importance(cycles) * (cycles < 0.35 ? 1 : cycles < 0.42 ? 0.04 : 0.001);
    return weight * weight;
  }

  /** Returns whether a further step is worth taking behind the present barrier. */
  private boolean improve() {
    double[] step = newtonStep();
    double before = cost(points);
    for (double share = 1; share > 1e-6; share /= 2) {
      Point[] moved = moved(step, share);
      double after = cost(moved);
      if (after < before) {
        points = moved;
        for (int k = 0; k < FREE; k++) {
          weights[k] += share * step[k];
          weights[k + 1] -= 2 * share * step[k];
          weights[k + 2] += share * step[k];
        }
        return before - after > barrier;
      }
    }
    return false;
  }

  private double[] newtonStep() {
    double[] downhill = new double[FREE];
    double[][] curvature = new double[FREE][FREE];
    double[] outward = new double[FREE];
    for (int point = 0; point < POINTS; point++) {
      Point at = points[point];
      double[] real = REAL[point];
      double[] imaginary = IMAGINARY[point];
      double weight = squaredWeightAt(point);
      double push = barrier / at.slack();
      double stiffness = 2 * push / at.slack();
      for (int k = 0; k < FREE; k++) {
        outward[k] = real[k] * at.real + imaginary[k] * at.imaginary;
        downhill[k] +=
            weight * (real[k] * at.wantedReal + imaginary[k] * at.wantedImaginary)
                - (weight + push) * outward[k];
        for (int j = 0; j <= k; j++) {
          curvature[k][j] +=
              (weight + push) * (real[k] * real[j] + imaginary[k] * imaginary[j])
                  + stiffness * outward[k] * outward[j];
          curvature[j][k] = curvature[k][j];
        }
      }
    }
    return new LUDecomposition(MatrixUtils.createRealMatrix(curvature), 0)
        .getSolver()
        .solve(new ArrayRealVector(downhill, false))
        .toArray();
  }

  private Point[] moved(double[] step, double share) {
    return IntStream.range(0, POINTS)
        .mapToObj(
            point ->
                points[point].moved(
                    share * dot(REAL[point], step), share * dot(IMAGINARY[point], step)))
        .toArray(Point[]::new);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < FREE; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  /** Not a number beyond the barrier. */
  private double cost(Point[] response) {
    double sum = 0;
    for (int point = 0; point < POINTS; point++) {
      sum +=
          squaredWeightAt(point) * response[point].squaredError()
              - barrier * StrictMath.log(response[point].slack());
    }
    return sum;
  }
}
