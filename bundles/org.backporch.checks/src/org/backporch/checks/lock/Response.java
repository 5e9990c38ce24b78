package org.backporch.checks.lock;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backporch.circuit.Element;
import org.backporch.circuit.design.Delay;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/**
 * A filter's response to one sample, as it is simulated.
 *
 * @param across for a delay with a tolerance, its responses at even steps from one end of its range
 *     to the other. All have the same length
 */
record Response(double[] weights, List<double[]> across) {
  /** A recursive filter's response is cut off where its poles have decayed to this. */
  private static final double DIED_AWAY = 1e-4;

  /** In samples: so short that no signal can turn round between two steps. */
  private static final double DELAY_STEP = 1 / 16.0;

  private static final int FEWEST_STEPS = 4;
  private static final int MOST_STEPS = 64;

  /** Empty for any element but a lowered filter that forgets its input within so many samples. */
  static Optional<Response> of(Element element, Quantity rate, double longest) {
    if (memoryOf(element) > longest) {
      return Optional.empty();
    } else if (element instanceof Delay delay) {
      return varied(delay, rate, longest);
    }
    return Optional.of(
        new Response(weightsOf(List.of(element), (int) memoryOf(element) + 1), List.of()));
  }

  /** In samples. */
  static double memoryOf(Element element) {
    if (element instanceof Element.Shift shift) {
      return shift.samples();
    } else if (element instanceof Element.Fir fir) {
      return fir.weights().size() - 1;
    } else if (element instanceof Delay delay) {
      return delay.samples().enclosure().high();
    } else if (element instanceof Element.Biquad q) {
      double pole = q.poleRadius();
      return pole < 1 ? 3 + Math.log(DIED_AWAY) / Math.log(pole) : Double.POSITIVE_INFINITY;
    }
    return Double.POSITIVE_INFINITY;
  }

  private static double[] weightsOf(List<Element> stages, int length) {
    double[] weights = new double[length];
    weights[0] = 1;
    for (Element stage : stages) {
      if (stage instanceof Element.Shift shift) {
        weights = through(weights, shift.samples(), List.of(1.0), 0, 0);
      } else if (stage instanceof Element.Biquad q) {
        weights = through(weights, 0, List.of(q.b0(), q.b1(), q.b2()), q.a1(), q.a2());
      } else {
        weights = through(weights, 0, ((Element.Fir) stage).weights(), 0, 0);
      }
    }
    return weights;
  }

  private static double[] through(
      double[] input, int shift, List<Double> forward, double a1, double a2) {
    double[] output = new double[input.length];
    for (int at = 0; at < input.length; at++) {
      int taps = input[at] == 0 ? 0 : Math.min(forward.size(), input.length - at - shift);
      for (int tap = 0; tap < taps; tap++) {
        output[at + shift + tap] += forward.get(tap) * input[at];
      }
    }
    for (int at = 1; at < input.length; at++) {
      output[at] -= a1 * output[at - 1] + (at > 1 ? a2 * output[at - 2] : 0);
    }
    return output;
  }

  private static Optional<Response> varied(Delay delay, Quantity rate, double longest) {
    Interval range = delay.samples().enclosure();
    double low = Math.max(0, range.low());
    double steps = Math.max(FEWEST_STEPS, Math.ceil((range.high() - low) / DELAY_STEP));
    if (steps > MOST_STEPS) {
      return Optional.empty();
    }
    List<List<Element>> designs = new ArrayList<>();
    designs.add(design(delay.samples().nominal(), rate));
    for (int step = 0; step <= steps; step++) {
      double samples = low + (range.high() - low) * step / steps;
      designs.add(design(Quantity.near(samples, Dimension.NUMBER), rate));
    }
    double memory =
        designs.stream()
            .mapToDouble(stages -> stages.stream().mapToDouble(Response::memoryOf).sum())
            .max()
            .orElseThrow();
    if (memory > longest) {
      return Optional.empty();
    }
    List<double[]> all = designs.stream().map(each -> weightsOf(each, (int) memory + 1)).toList();
    return Optional.of(new Response(all.get(0), all.subList(1, all.size())));
  }

  private static List<Element> design(Quantity samples, Quantity rate) {
    return new Delay(samples.over(rate), samples).realise(rate, false);
  }

  /** The last outputs, for an input that is silent before its sample number {@code first}. */
  Samples applyTo(Samples input, int first, int length) {
    Samples result = input.filtered(weights, first, length);
    double[] previous = null;
    double[] turning = new double[length];
    for (double[] other : across) {
      Samples moved = input.filtered(other, first, length);
      for (int at = 0; at < length; at++) {
        double value = moved.values()[at];
        double reach = Math.abs(value - result.values()[at]) + moved.radii()[at];
        result.radii()[at] = Math.max(result.radii()[at], reach);
        turning[at] = Math.max(turning[at], previous == null ? 0 : Math.abs(value - previous[at]));
      }
      previous = moved.values();
    }
    // Between two steps, an output cannot pass both by as much as it ever moves in half a step.
    for (int at = 0; at < length; at++) {
      result.radii()[at] += turning[at] / 2;
    }
    return result;
  }

  /** How many earlier samples an output depends on. */
  int memory() {
    return weights.length - 1;
  }

  /** In samples: how late the middle of the response comes. */
  double lateness() {
    double total = 0;
    double moment = 0;
    for (int age = 0; age < weights.length; age++) {
      total += Math.abs(weights[age]);
      moment += age * Math.abs(weights[age]);
    }
    return total == 0 ? 0 : moment / total;
  }
}
