package org.backporch.checks.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backporch.circuit.Element;
import org.backporch.circuit.design.Delay;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * A linear path's response to a step of 1. Time runs in sixteenths of a sample, so that delays stay
 * sharp: interpolating them would ring, which a real delay line does not.
 */
public final class StepResponse {
  static final int FINE = 16;

  /** A response that settles below this has settled at zero. */
  static final double NOTHING = 1e-9;

  private static final long MAX_VALUES = 1 << 24;

  private final double[] output;

  public StepResponse(LinearPath path, double seconds) {
    List<LinearPath.Stage> stages = path.inTimeOrder();
    double rate = FINE * path.sampleRate();
    double length = Math.floor(seconds * rate) + 1;
    if (length < 1 || length * 2 * (stages.size() + 1) > MAX_VALUES) {
      throw new NotAnalysable(
          "the time must lie between 0 and "
              + Quantity.near(MAX_VALUES / 2.0 / (stages.size() + 1) / rate, Dimension.TIME)
                  .toString(3));
    }
    Map<Integer, double[]> signals = new HashMap<>();
    stages.forEach(stage -> signals.put(stage.id(), new double[(int) length]));
    signals.put(path.from(), DoubleStream.generate(() -> 1).limit((int) length).toArray());
    List<IntConsumer> updates = stages.stream().map(stage -> update(stage, signals, rate)).toList();
    for (int instant = 0; instant < length; instant++) {
      for (IntConsumer update : updates) {
        update.accept(instant);
      }
    }
    output = signals.get(path.to());
  }

  private static IntConsumer update(
      LinearPath.Stage stage, Map<Integer, double[]> signals, double rate) {
    double[] out = signals.get(stage.id());
    List<double[]> sources =
        stage.terms().stream().map(term -> signals.get(term.source())).toList();
    Element filter = stage.filter().orElse(null);
    if (filter instanceof Delay delay) {
      long steps = Math.max(1, Math.round(delay.time().toDouble() * rate));
      return instant ->
          out[instant] = instant >= steps ? sources.get(0)[(int) (instant - steps)] : 0;
    } else if (filter instanceof Element.Fir fir) {
      return instant -> out[instant] = weighted(fir.weights(), sources.get(0), instant);
    } else if (filter instanceof Element.Biquad q) {
      return instant ->
          out[instant] =
              weighted(List.of(q.b0(), q.b1(), q.b2()), sources.get(0), instant)
                  - weighted(List.of(q.a1(), q.a2()), out, instant - FINE);
    }
    double[] weights =
        stage.terms().stream().mapToDouble(term -> term.weight().toDouble()).toArray();
    return instant ->
        out[instant] =
            IntStream.range(0, weights.length)
                .mapToDouble(term -> weights[term] * sources.get(term)[instant])
                .sum();
  }

  private static double weighted(List<Double> weights, double[] signal, int newest) {
    double sum = 0;
    for (int age = 0; age < weights.size() && newest >= age * FINE; age++) {
      sum += weights.get(age) * signal[newest - age * FINE];
    }
    return sum;
  }

  public double last() {
    return output[output.length - 1];
  }

  public double preshoot() {
    return Math.max(0, -shares().takeWhile(share -> share < 0.5).min().orElse(0));
  }

  public double overshoot() {
    return shares().max().orElseThrow() - 1;
  }

  private DoubleStream shares() {
    if (Math.abs(last()) < NOTHING) {
      throw new NotAnalysable("the response settles at zero, so it has no size to compare with");
    }
    return Arrays.stream(output).map(value -> value / last());
  }
}
