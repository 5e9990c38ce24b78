package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import org.backporch.circuit.Element;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.design.Weights;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexField;
import org.hipparchus.linear.FieldDecompositionSolver;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;

/** A linear path's response to sine waves. Frequencies are in hertz. */
public final class FrequencyResponse {
  /** Gains below this are rounding, in a null. */
  static final double NOTHING = 1e-12;

  private static final int SEARCH_STEPS = 5_000;
  private static final int STEPS_PER_TOOTH = 16;
  private static final int REFINEMENTS = 100;

  private final LinearPath path;
  private final List<List<LinearPath.Stage>> groups;

  public FrequencyResponse(LinearPath path) {
    this.path = path;
    groups = path.groups();
  }

  public Complex at(double hertz) {
    Map<Integer, Complex> values = new HashMap<>(Map.of(path.from(), Complex.ONE));
    groups.forEach(group -> solve(group, hertz, values));
    return values.get(path.to());
  }

  private void solve(List<LinearPath.Stage> group, double hertz, Map<Integer, Complex> values) {
    List<Integer> ids = group.stream().map(LinearPath.Stage::id).toList();
    FieldMatrix<Complex> system =
        MatrixUtils.createFieldIdentityMatrix(ComplexField.getInstance(), group.size());
    Complex[] fed = new Complex[group.size()];
    for (int row = 0; row < group.size(); row++) {
      Complex filter =
          group
              .get(row)
              .filter()
              .map(element -> of(element, hertz, path.sampleRate()))
              .orElse(Complex.ONE);
      fed[row] = Complex.ZERO;
      for (LinearPath.Term term : group.get(row).terms()) {
        Complex gain = filter.multiply(term.weight().toDouble());
        if (ids.contains(term.source())) {
          system.addToEntry(row, ids.indexOf(term.source()), gain.negate());
        } else {
          fed[row] = fed[row].add(gain.multiply(values.get(term.source())));
        }
      }
    }
    FieldDecompositionSolver<Complex> solver = new FieldLUDecomposition<>(system).getSolver();
    if (!solver.isNonSingular()) {
      throw new NotAnalysable(
          "a loop has a gain of exactly 1 at " + Quantity.near(hertz, Dimension.FREQUENCY));
    }
    Complex[] solution = solver.solve(MatrixUtils.createFieldVector(fed)).toArray();
    ids.forEach(id -> values.put(id, solution[ids.indexOf(id)]));
  }

  /** Of one delay or sampled filter. */
  static Complex of(Element element, double hertz, double sampleRate) {
    double cycles = hertz / sampleRate;
    if (element instanceof Delay delay) {
      return Filter.lag(hertz, delay.time().toDouble());
    } else if (element instanceof Element.Biquad q) {
      return Weights.responseOf(List.of(q.b0(), q.b1(), q.b2()), cycles)
          .divide(Weights.responseOf(List.of(1.0, q.a1(), q.a2()), cycles));
    }
    return Weights.responseOf(((Element.Fir) element).weights(), cycles);
  }

  public double gain(double hertz) {
    double gain = at(hertz).norm();
    return gain < NOTHING ? 0 : gain;
  }

  /** In turns. */
  public double phase(double hertz) {
    return outsideNull(hertz).getArgument() / (2 * Math.PI);
  }

  /** In seconds. */
  public double groupDelay(double hertz) {
    double step = Math.min(1e-8 * path.sampleRate(), 1e-4 / totalDelay());
    outsideNull(hertz);
    return -at(hertz + step).divide(at(hertz - step)).getArgument() / (4 * Math.PI * step);
  }

  private Complex outsideNull(double hertz) {
    if (gain(hertz) == 0) {
      throw new NotAnalysable(
          "the path has a null at "
              + Quantity.near(hertz, Dimension.FREQUENCY)
              + ", where it has no phase");
    }
    return at(hertz);
  }

  /**
   * Searches outwards, from DC to half the sample rate at most. {@code sign} is 1 for a peak, -1
   * for a null.
   */
  public double extremumNear(double hertz, int sign) {
    // A long delay makes a fine comb, and each of its teeth needs several steps.
    double step =
        Math.min(path.sampleRate() / 2 / SEARCH_STEPS, 1 / (STEPS_PER_TOOTH * totalDelay()));
    Map<Long, Double> heights = new HashMap<>();
    LongToDoubleFunction height =
        index -> heights.computeIfAbsent(index, key -> sign * at(key * step).norm());
    long centre = Math.round(hertz / step);
    List<Double> found = new ArrayList<>();
    long reach = SEARCH_STEPS;
    for (long distance = 0; distance <= reach; distance++) {
      for (long index : new long[] {centre - distance, centre + distance}) {
        boolean inBand = index >= 0 && index * step <= path.sampleRate() / 2;
        if (inBand
            && isTop(
                height.applyAsDouble(index - 1),
                height.applyAsDouble(index),
                height.applyAsDouble(index + 1))) {
          found.add(index == 0 ? 0 : refine((index - 1) * step, (index + 1) * step, sign));
          reach = Math.min(reach, distance + 2);
        }
      }
    }
    return found.stream()
        .min(Comparator.comparingDouble(frequency -> Math.abs(frequency - hertz)))
        .orElseThrow(
            () ->
                new NotAnalysable(
                    "the gain has no " + (sign > 0 ? "peak" : "null") + " near there"));
  }

  private double totalDelay() {
    return groups.stream()
        .flatMap(List::stream)
        .mapToDouble(
            stage ->
                stage.filter().orElse(null) instanceof Delay delay ? delay.time().toDouble() : 0)
        .sum();
  }

  /** A flat response wobbles in its last digits, which is no extremum. */
  private static boolean isTop(double below, double middle, double above) {
    return middle >= below
        && middle >= above
        && 2 * middle - below - above > 1e-13 * Math.abs(middle);
  }

  private double refine(double low, double high, int sign) {
    double left = low;
    double right = high;
    for (int round = 0; round < REFINEMENTS; round++) {
      double third = (right - left) / 3;
      if (sign * at(left + third).norm() < sign * at(right - third).norm()) {
        left += third;
      } else {
        right -= third;
      }
    }
    return (left + right) / 2;
  }
}
