package org.backporch.checks.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.backporch.circuit.Element;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.FittedNetwork;
import org.backporch.circuit.design.Network;
import org.backporch.language.quantity.Affine;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/** Encloses what {@link StepResponse} gives, over a proof's ranges. */
public final class RangedStep {
  private static final int FINE = StepResponse.FINE;
  private static final long MOST_VALUES = 1 << 21;

  private final RangedPath ranged;
  private final Quantity rate;
  private final Map<Integer, Affine[]> signals = new HashMap<>();

  /** The last instant that every run reaches. */
  private final int soonest;

  private final Affine[] output;

  public RangedStep(RangedPath ranged, Quantity time) {
    this.ranged = ranged;
    rate = ranged.sampleRate().times(Quantity.of(FINE));
    List<LinearPath.Stage> stages = ranged.path().inTimeOrder();
    Interval end = instants(time, 0);
    boolean fits = end.low() >= 0 && (end.high() + 1) * (stages.size() + 1) <= MOST_VALUES;
    soonest = fits ? (int) end.low() : 0;
    int length = fits ? (int) end.high() + 1 : 1;
    stages.forEach(stage -> signals.put(stage.id(), new Affine[length]));
    Affine[] step = new Affine[length];
    Arrays.fill(step, Affine.ONE);
    signals.put(ranged.path().from(), step);
    List<IntFunction<Affine>> updates = stages.stream().map(this::update).toList();
    for (int instant = 0; instant < length; instant++) {
      for (int stage = 0; stage < stages.size(); stage++) {
        signals.get(stages.get(stage).id())[instant] = updates.get(stage).apply(instant);
      }
    }
    ranged.trace().charge((long) length * stages.size() / FINE);
    ranged.relyOnPositive(fits ? Affine.ONE : Affine.UNKNOWN);
    output = signals.get(ranged.path().to());
  }

  /** A time in whole instants, with room for the way in which doubles round. */
  private Interval instants(Quantity time, double offset) {
    if (!time.isVaried() && !rate.isVaried()) {
      return Interval.of(Math.floor(time.toDouble() * rate.toDouble() + offset));
    }
    Interval range = time.times(rate).affine().plus(offset).widened(1e-6).range();
    return new Interval(Math.floor(range.low()), Math.floor(range.high()));
  }

  private IntFunction<Affine> update(LinearPath.Stage stage) {
    List<Affine[]> sources =
        stage.terms().stream().map(term -> signals.get(term.source())).toList();
    Element filter = ranged.filterOf(stage).orElse(null);
    if (filter == null) {
      List<Affine> weights = stage.terms().stream().map(term -> term.weight().affine()).toList();
      WeightedSum sum = new WeightedSum(weights);
      return instant -> sum.of(term -> sources.get(term)[instant]);
    }
    Affine[] source = sources.get(0);
    if (filter instanceof Delay delay) {
      Interval steps = instants(delay.time(), 0.5);
      int least = (int) Math.max(1, steps.low());
      int most = (int) Math.max(1, steps.high());
      return instant -> anyOf(source, instant - most, instant - least);
    } else if (filter instanceof Network network) {
      return network.delay().isZero()
          ? recursive(network.biquadOver(ranged.sampleRate()), source)
          : fitted(ranged.fitOf(stage), source);
    }
    return transversal(ranged.weightsOf(stage), source);
  }

  private IntFunction<Affine> transversal(List<Affine> weights, Affine[] source) {
    WeightedSum sum = new WeightedSum(weights);
    return instant -> sum.of(age -> at(source, instant - age * FINE));
  }

  private IntFunction<Affine> fitted(FittedNetwork fit, Affine[] source) {
    Affine[] between = new Affine[source.length];
    IntFunction<Affine> zeros = transversal(fit.looseWeights(), source);
    IntFunction<Affine> poles =
        recursive(
            List.of(
                Affine.ONE, Affine.ZERO, Affine.ZERO, fit.feedback().get(1), fit.feedback().get(2)),
            between);
    return instant -> {
      between[instant] = zeros.apply(instant);
      return poles.apply(instant);
    };
  }

  private static Affine at(Affine[] signal, int instant) {
    return instant < 0 ? Affine.ZERO : signal[instant];
  }

  private Affine anyOf(Affine[] signal, int first, int last) {
    Affine latest = at(signal, last);
    Interval range = latest.range();
    boolean steady = true;
    for (int instant = Math.max(-1, first); instant < last; instant++) {
      if (at(signal, instant) != latest) {
        steady = false;
        range = range.hull(at(signal, instant).range());
      }
    }
    ranged.trace().charge(Math.max(0, last - Math.max(-1, first)) / FINE);
    return steady ? latest : Affine.of(range);
  }

  /**
   * A signal mostly stands still between samples, and then the sum need not be worked out again.
   */
  private final class WeightedSum {
    private final List<Affine> weights;
    private final Affine[] inputs;
    private Affine sum = Affine.ZERO;

    WeightedSum(List<Affine> weights) {
      this.weights = weights;
      inputs = new Affine[weights.size()];
    }

    Affine of(IntFunction<Affine> input) {
      boolean changed = false;
      for (int term = 0; term < inputs.length; term++) {
        changed |= inputs[term] != input.apply(term);
        inputs[term] = input.apply(term);
      }
      if (changed) {
        ranged.trace().charge(inputs.length);
        sum = Affine.ZERO;
        for (int term = 0; term < inputs.length; term++) {
          sum = sum.plus(weights.get(term).times(inputs[term]));
        }
      }
      return sum;
    }
  }

  /**
   * Fed back, bounds on errors would grow without end. So only the slopes go round, and what they
   * leave out counts as a disturbance, which the filter's own impulse response bounds.
   */
  private IntFunction<Affine> recursive(List<Affine> biquad, Affine[] source) {
    Affine a1 = biquad.get(3);
    Affine a2 = biquad.get(4);
    WeightedSum sum =
        new WeightedSum(
            List.of(biquad.get(0), biquad.get(1), biquad.get(2), a1.negated(), a2.negated()));
    double drift = driftOf(a1) + driftOf(a2);
    double[] magnification = magnification(a1.centre(), a2.centre(), source.length / FINE + 1);
    Affine[] linear = new Affine[source.length];
    return new IntFunction<>() {
      private Affine before;
      private Affine result;
      private double disturbance;
      private double error;

      @Override
      public Affine apply(int instant) {
        Affine now =
            sum.of(
                term ->
                    term < 3
                        ? at(source, instant - term * FINE)
                        : at(linear, instant - (term - 2) * FINE));
        linear[instant] = now == before ? linear[instant - 1] : now.linear();
        if (now != before || instant % FINE == 0) {
          disturbance = Math.max(disturbance, now.rest() + drift * error);
          result = linear[instant].widened(disturbance * magnification[instant / FINE]);
        }
        if (instant % FINE == FINE - 1) {
          error = disturbance * magnification[instant / FINE];
        }
        before = now;
        return result;
      }
    };
  }

  private static double driftOf(Affine coefficient) {
    return coefficient.plus(-coefficient.centre()).range().magnitude();
  }

  /** After each number of samples, the sum of the sizes of the poles' impulse response. */
  private static double[] magnification(double a1, double a2, int samples) {
    double[] sums = new double[samples];
    double last = 0;
    double now = 1;
    for (int sample = 0; sample < samples; sample++) {
      sums[sample] = (sample == 0 ? 0 : sums[sample - 1]) + Math.abs(now) * (1 + 1e-6);
      double next = -a1 * now - a2 * last;
      last = now;
      now = next;
    }
    return sums;
  }

  public Affine last() {
    Affine last = anyOf(output, soonest, output.length - 1);
    ranged.relyOnPositive(last.abs().plus(1).reciprocal());
    return last;
  }

  public Affine overshoot() {
    List<Interval> shares = shares();
    double least = shares.stream().limit(soonest + 1L).mapToDouble(Interval::low).max().orElse(1);
    double most = shares.stream().mapToDouble(Interval::high).max().orElse(1);
    return Affine.of(new Interval(Math.max(1, least) - 1, Math.max(1, most) - 1));
  }

  public Affine preshoot() {
    List<Interval> shares = shares();
    double least =
        -shares.stream()
            .limit(soonest + 1L)
            .takeWhile(share -> share.high() < 0.5)
            .mapToDouble(Interval::high)
            .min()
            .orElse(0);
    double most =
        -shares.stream()
            .takeWhile(share -> share.low() < 0.5)
            .mapToDouble(Interval::low)
            .min()
            .orElse(0);
    return Affine.of(new Interval(Math.max(0, least), Math.max(0, most)));
  }

  private List<Interval> shares() {
    Affine last = last();
    ranged.relyOnPositive(last.abs().plus(-2 * StepResponse.NOTHING));
    Affine scale = last.reciprocal();
    WeightedSum share = new WeightedSum(List.of(scale));
    return IntStream.range(0, output.length)
        .mapToObj(
            instant ->
                output[instant] == last && output[output.length - 1] == last
                    ? Interval.of(1)
                    : share.of(term -> output[instant]).range())
        .toList();
  }
}
