package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.Element;
import org.backporch.circuit.design.Band;
import org.backporch.circuit.design.Coefficients;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.design.Network;
import org.backporch.circuit.design.Weights;
import org.backporch.language.quantity.Affine;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;
import org.hipparchus.util.MathArrays;

/** What one filter, as it is simulated, does to levels and to waves. Frequencies are in hertz. */
public final class FilterGain {
  private static final int LONGEST_IMPULSE = 1 << 17;
  private static final double DIED_AWAY = 1e-9;
  private static final int FEWEST_CELLS = 16;
  private static final int CELLS_PER_LOBE = 32;

  /** A bound on the gain, and on the group delay in samples. */
  private record Response(Interval gain, double lag) {}

  /** A polynomial in one sample's delay, whose coefficients may each be off by a little. */
  private record Factor(double[] weights, double error, boolean divides) {
    static Factor of(List<Affine> weights, boolean divides) {
      return new Factor(
          weights.stream().map(Affine::range).mapToDouble(Intervals::middle).toArray(),
          weights.stream().map(Affine::range).mapToDouble(Intervals::width).sum() / 2,
          divides);
    }
  }

  private final Filter filter;
  private final Quantity sampleRate;
  private final boolean varied;
  private List<Element> sampled;
  private List<Factor> factors;
  private BandGain band;
  private double[] impulse;
  private double peak = Double.NaN;

  FilterGain(Filter filter, Quantity sampleRate) {
    this.filter = filter;
    this.sampleRate = sampleRate;
    varied = sampleRate.isVaried() || figuresOf(filter).stream().anyMatch(Quantity::isVaried);
  }

  Filter filter() {
    return filter;
  }

  /** Whether it is the same filter over all tolerances. */
  boolean isFor(Filter other) {
    List<Quantity> own = figuresOf(filter);
    List<Quantity> others = figuresOf(other);
    return filter.getClass() == other.getClass()
        && own.size() == others.size()
        && IntStream.range(0, own.size())
            .allMatch(index -> Exact.same(own.get(index), others.get(index)));
  }

  /** All that sets a filter. */
  public static List<Quantity> figuresOf(Filter filter) {
    if (filter instanceof Band it) {
      return List.of(it.low(), it.high(), it.delay(), it.rejection());
    } else if (filter instanceof Network it) {
      return Stream.of(
              List.of(it.at(), it.delay()),
              Coefficients.quantitiesOf(it.numerator()),
              Coefficients.quantitiesOf(it.denominator()))
          .flatMap(List::stream)
          .toList();
    } else if (filter instanceof Weights it) {
      return Coefficients.quantitiesOf(it.values());
    }
    return List.of(((Delay) filter).time());
  }

  boolean isVaried() {
    return varied;
  }

  Quantity atDc() {
    if (filter instanceof Band it) {
      return Quantity.of(it.low().isZero() ? 1 : 0);
    } else if (varied && filter instanceof Weights) {
      return figuresOf(filter).stream().reduce(Quantity.ZERO, Quantity::plus);
    } else if (varied && filter instanceof Network it) {
      return Coefficients.quantitiesOf(it.numerator())
          .get(0)
          .over(Coefficients.quantitiesOf(it.denominator()).get(0));
    }
    return Exact.rounded(filter.dcGain());
  }

  /** In seconds, where every frequency is delayed alike. */
  Optional<Quantity> linearDelay() {
    if (filter instanceof Band it) {
      return Optional.of(it.delay().as(Dimension.NUMBER));
    } else if (filter instanceof Delay it) {
      return Optional.of(it.time().as(Dimension.NUMBER));
    } else if (filter instanceof Weights) {
      List<Quantity> values = figuresOf(filter);
      int[] used =
          IntStream.range(0, values.size()).filter(tap -> !Exact.isZero(values.get(tap))).toArray();
      int ends = used.length == 0 ? 0 : used[0] + used[used.length - 1];
      if (Arrays.stream(used)
          .allMatch(tap -> Exact.same(values.get(tap), values.get(ends - tap)))) {
        return Optional.of(
            Quantity.of(ends).times(Exact.HALF).over(sampleRate).as(Dimension.NUMBER));
      }
    }
    return Optional.empty();
  }

  /** Whether {@link #gain} carries the sign, so that the phase is that of the delay alone. */
  boolean keepsPhase() {
    return filter instanceof Band it
        && !isVaried()
        && it.delay().times(sampleRate).times(Quantity.of(2)).isWhole();
  }

  Interval gain(Interval hertz) {
    if (filter instanceof Band it) {
      band = band == null ? new BandGain(it, sampleRate) : band;
      return band.over(cycles(hertz));
    }
    return response(cycles(hertz)).gain;
  }

  /** In seconds, a bound on the group delay that {@link #linearDelay} does not give. */
  double smear(Interval hertz) {
    return linearDelay().isPresent() ? 0 : response(cycles(hertz)).lag / rate();
  }

  double peakGain() {
    if (Double.isNaN(peak)) {
      peak = gain(Interval.ALL).magnitude();
    }
    return peak;
  }

  double rate() {
    return sampleRate.enclosure().low();
  }

  /** In cycles a sample, from 0 to a half, as sampling folds them. */
  private Interval cycles(Interval hertz) {
    Interval raw = hertz.times(sampleRate.enclosure().reciprocal());
    if (!(Intervals.width(raw) < 0.5)) {
      return new Interval(0, 0.5);
    }
    double whole = Math.rint(Intervals.middle(raw));
    Interval near = new Interval(raw.low() - whole, raw.high() - whole).abs();
    return near.high() <= 0.5 ? near : new Interval(Math.min(near.low(), 1 - near.high()), 0.5);
  }

  private List<Element> sampled() {
    sampled = sampled == null ? filter.realise(sampleRate, false) : sampled;
    return sampled;
  }

  private static double[] forward(Element element) {
    if (element instanceof Element.Biquad q) {
      return new double[] {q.b0(), q.b1(), q.b2()};
    }
    return element instanceof Element.Fir fir
        ? fir.weights().stream().mapToDouble(Double::doubleValue).toArray()
        : new double[] {1};
  }

  private List<Factor> factors() {
    if (factors != null) {
      return factors;
    }
    factors = new ArrayList<>();
    if (filter instanceof Weights it) {
      factors.add(Factor.of(Coefficients.affinesOf(it.values()), false));
    } else if (varied && filter instanceof Network it && Exact.isZero(it.delay())) {
      List<Affine> biquad = it.biquadOver(sampleRate);
      factors.add(Factor.of(biquad.subList(0, 3), false));
      factors.add(Factor.of(List.of(Affine.ONE, biquad.get(3), biquad.get(4)), true));
    } else {
      for (Element element : sampled()) {
        factors.add(new Factor(forward(element), 0, false));
        if (element instanceof Element.Biquad q) {
          factors.add(new Factor(new double[] {1, q.a1(), q.a2()}, 0, true));
        }
      }
    }
    return factors;
  }

  private Response response(Interval cycles) {
    int longest = factors().stream().mapToInt(factor -> factor.weights.length).sum();
    int cells = FEWEST_CELLS + (int) (Intervals.width(cycles) * longest * CELLS_PER_LOBE);
    double step = Intervals.width(cycles) / cells;
    Response all = null;
    for (int cell = 0; cell < cells; cell++) {
      double centre = cycles.low() + (cell + 0.5) * step;
      Interval gain = Interval.of(1);
      double lag = 0;
      for (Factor factor : factors()) {
        Response part = around(factor, centre, step / 2);
        gain = gain.times(factor.divides ? part.gain.reciprocal() : part.gain);
        lag += part.lag;
      }
      all =
          all == null
              ? new Response(gain, lag)
              : new Response(all.gain.hull(gain), Math.max(all.lag, lag));
    }
    return all;
  }

  /** Of a factor near one frequency, by Taylor's theorem. */
  private static Response around(Factor factor, double cycles, double reach) {
    double[] weights = factor.weights;
    double[] sloped = new double[weights.length];
    double bend = 0;
    for (int tap = 0; tap < weights.length; tap++) {
      sloped[tap] = tap * weights[tap];
      bend += tap * Math.abs(sloped[tap]);
    }
    double radians = 2 * Math.PI * reach;
    double size = BandGain.sum(weights, cycles).norm();
    double slope = BandGain.sum(sloped, cycles).norm() + radians * bend;
    double spread = radians * slope + factor.error;
    double least = Math.max(0, size - spread);
    double steepest = slope + factor.error * (weights.length - 1);
    return new Response(new Interval(least, size + spread), steepest == 0 ? 0 : steepest / least);
  }

  /** Without a delay's whole samples. It is cut short where it rings on; see {@link #diesAway}. */
  double[] impulse() {
    impulse = impulse == null ? passed(new double[] {1}) : impulse;
    return impulse;
  }

  double[] passed(double[] input) {
    double[] output = input;
    for (Element element : sampled()) {
      output = MathArrays.convolve(output, forward(element));
      if (element instanceof Element.Biquad q) {
        output = rung(output, q);
      }
    }
    return output;
  }

  /** The impulse response over all tolerances. */
  List<Interval> impulseRanges() {
    if (varied && filter instanceof Band it) {
      return it.weightsOver(sampleRate).stream().map(Affine::range).toList();
    } else if (varied && filter instanceof Weights) {
      return figuresOf(filter).stream().map(Quantity::enclosure).toList();
    }
    return Arrays.stream(impulse()).mapToObj(Interval::of).toList();
  }

  boolean diesAway() {
    return !(filter instanceof Network) || impulse().length < LONGEST_IMPULSE;
  }

  private static double[] rung(double[] input, Element.Biquad q) {
    double radius = q.poleRadius();
    double ringing = radius < 1 ? 2 * Math.log(DIED_AWAY) / Math.log(radius) : LONGEST_IMPULSE;
    double[] output =
        Arrays.copyOf(input, (int) Math.min(LONGEST_IMPULSE, input.length + 2 + ringing));
    for (int age = 1; age < output.length; age++) {
      output[age] -= q.a1() * output[age - 1] + (age > 1 ? q.a2() * output[age - 2] : 0);
    }
    return output;
  }

  /** The size of all the negative part of the impulse response. Empty where it is not known. */
  Optional<Quantity> undershoot() {
    if (filter instanceof Network it && isPlainLag(it)) {
      return Optional.of(Quantity.ZERO);
    } else if (varied && (filter instanceof Band || filter instanceof Weights)) {
      double negative =
          impulseRanges().stream().mapToDouble(weight -> Math.max(0, -weight.low())).sum();
      return Double.isFinite(negative) ? Optional.of(Exact.rounded(negative)) : Optional.empty();
    } else if (varied || !diesAway()) {
      return Optional.empty();
    }
    double[] weights = impulse();
    double negative = -Arrays.stream(weights).filter(weight -> weight < 0).sum();
    // A fitted filter's gain at DC is not quite the one that was asked for.
    double misfit = Math.abs(Arrays.stream(weights).sum() - filter.dcGain());
    return Optional.of(Exact.rounded(negative + misfit));
  }

  /** One real pole well below half the sample rate, whose response is never negative. */
  private boolean isPlainLag(Network it) {
    List<Quantity> above = Coefficients.quantitiesOf(it.numerator());
    List<Quantity> below = Coefficients.quantitiesOf(it.denominator());
    double corner = it.at().enclosure().high() / rate();
    Interval pole = below.get(0).enclosure().times(below.get(1).enclosure().reciprocal());
    return Stream.of(it.delay(), above.get(1), above.get(2), below.get(2)).allMatch(Exact::isZero)
        && pole.low() > 0
        && atDc().enclosure().low() > 0
        && corner < 0.5
        && Math.tan(Math.PI * corner) * pole.high() <= 1;
  }
}
