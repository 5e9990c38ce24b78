package org.backporch.checks.loops;

import java.util.List;
import java.util.function.Function;

/**
 * The response of one element.
 *
 * @param over gives a disc that holds the response all along a stretch
 * @param steps how many steps of time it looks back
 * @param cost of one evaluation, in operations on discs
 */
record Transfer(Function<Stretch, Disc> over, double steps, int cost) {

  static Transfer gain(Disc gain) {
    return new Transfer(stretch -> gain, 0, 0);
  }

  static Transfer delay(double steps) {
    return new Transfer(stretch -> stretch.delay(steps), steps, 4);
  }

  /** Weights one step apart. */
  static Transfer weights(List<Double> values) {
    double[] weights = values.stream().mapToDouble(Double::doubleValue).toArray();
    return new Transfer(
        stretch -> weighted(weights, stretch), weights.length - 1, 4 + weights.length / 4);
  }

  /** For modes that do not decay, in which no delay has a gain above 1. */
  static Transfer weightsWithin(List<Disc> values) {
    Transfer centre = weights(values.stream().map(Disc::real).toList());
    double spread = values.stream().mapToDouble(Disc::radius).sum();
    return new Transfer(
        stretch -> centre.over.apply(stretch).widened(spread), centre.steps, centre.cost);
  }

  Transfer then(Transfer next) {
    return new Transfer(
        stretch -> over.apply(stretch).times(next.over.apply(stretch)),
        steps + next.steps,
        cost + next.cost + 1);
  }

  Transfer dividedBy(Transfer feedback) {
    return new Transfer(
        stretch -> over.apply(stretch).over(feedback.over.apply(stretch)),
        steps,
        cost + feedback.cost + 2);
  }

  /** For an element that is known to amplify nothing, and to wait at least this many steps. */
  Transfer passive(double wait) {
    return new Transfer(
        stretch -> over.apply(stretch).within(stretch.largestGain(wait)), steps, cost + 2);
  }

  private static Disc weighted(double[] weights, Stretch stretch) {
    Disc step = Stretch.at(stretch.middle()).delay(1);
    double decay = stretch.largestGain(1);
    double real = 0;
    double imaginary = 0;
    double largest = 0;
    double slope = 0;
    for (int tap = weights.length - 1; tap >= 0; tap--) {
      double turned = real * step.real() - imaginary * step.imaginary();
      imaginary = real * step.imaginary() + imaginary * step.real();
      real = turned + weights[tap];
      largest = largest * decay + Math.abs(weights[tap]);
      slope = slope * decay + tap * Math.abs(weights[tap]);
    }
    double rounding = 4 * Math.ulp(largest + slope);
    return new Disc(real, imaginary, slope * stretch.reach() + rounding).within(largest);
  }
}
