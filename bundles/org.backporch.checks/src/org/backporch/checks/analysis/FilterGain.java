package org.backporch.checks.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.Element;
import org.backporch.circuit.design.Band;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.design.Network;
import org.backporch.circuit.design.Weights;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;
import org.hipparchus.util.MathArrays;

/** What one filter, as it is simulated, does to levels and to waves. Frequencies are in hertz. */
final class FilterGain {
  private static final int LONGEST_IMPULSE = 1 << 17;
  private static final double DIED_AWAY = 1e-9;
  private static final int FEWEST_CELLS = 16;
  private static final int CELLS_PER_LOBE = 32;

  /** A bound on the gain, and on the group delay in samples. */
  private record Response(Interval gain, double lag) {}

  private final Filter filter;
  private final Quantity sampleRate;
  private List<Element> sampled;
  private BandGain band;
  private double[] impulse;
  private double peak = Double.NaN;

  FilterGain(Filter filter, Quantity sampleRate) {
    this.filter = filter;
    this.sampleRate = sampleRate;
  }

  Filter filter() {
    return filter;
  }

  /** Whether it is the same filter over all tolerances. */
  boolean isFor(Filter other) {
    return filter instanceof Band one && other instanceof Band two
        ? Exact.same(one.low(), two.low())
            && Exact.same(one.high(), two.high())
            && Exact.same(one.delay(), two.delay())
            && Exact.same(one.rejection(), two.rejection())
        : filter == other || filter.equals(other);
  }

  boolean isVaried() {
    Stream<Quantity> figures = Stream.empty();
    if (filter instanceof Band it) {
      figures = Stream.of(it.low(), it.high(), it.delay(), it.rejection());
    } else if (filter instanceof Network it) {
      figures = Stream.of(it.at(), it.delay());
    } else if (filter instanceof Delay it) {
      figures = Stream.of(it.time());
    }
    return sampleRate.isVaried() || figures.anyMatch(Quantity::isVaried);
  }

  Quantity atDc() {
    return filter instanceof Band it
        ? Quantity.of(it.low().isZero() ? 1 : 0)
        : Exact.rounded(filter.dcGain());
  }

  /** In seconds, where every frequency is delayed alike. */
  Optional<Quantity> linearDelay() {
    if (filter instanceof Band it) {
      return Optional.of(it.delay().as(Dimension.NUMBER));
    } else if (filter instanceof Delay it) {
      return Optional.of(it.time().as(Dimension.NUMBER));
    } else if (filter instanceof Weights it) {
      List<Double> values = it.values();
      int[] used = IntStream.range(0, values.size()).filter(tap -> values.get(tap) != 0).toArray();
      int ends = used.length == 0 ? 0 : used[0] + used[used.length - 1];
      if (Arrays.stream(used).allMatch(tap -> values.get(tap).equals(values.get(ends - tap)))) {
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
      peak = Intervals.size(gain(Interval.ALL));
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

  private Response response(Interval cycles) {
    List<double[]> zeros = sampled().stream().map(FilterGain::forward).toList();
    int longest = zeros.stream().mapToInt(weights -> weights.length).sum();
    int cells = FEWEST_CELLS + (int) (Intervals.width(cycles) * longest * CELLS_PER_LOBE);
    double step = Intervals.width(cycles) / cells;
    Response all = null;
    for (int cell = 0; cell < cells; cell++) {
      double centre = cycles.low() + (cell + 0.5) * step;
      Interval gain = Intervals.of(1);
      double lag = 0;
      for (int stage = 0; stage < zeros.size(); stage++) {
        Response above = around(zeros.get(stage), centre, step / 2);
        gain = gain.times(above.gain);
        lag += above.lag;
        if (sampled().get(stage) instanceof Element.Biquad q) {
          Response below = around(new double[] {1, q.a1(), q.a2()}, centre, step / 2);
          gain = gain.times(below.gain.reciprocal());
          lag += below.lag;
        }
      }
      all =
          all == null
              ? new Response(gain, lag)
              : new Response(Intervals.hull(all.gain, gain), Math.max(all.lag, lag));
    }
    return all;
  }

  /** Of a set of weights near one frequency, by Taylor's theorem. */
  private static Response around(double[] weights, double cycles, double reach) {
    double[] sloped = new double[weights.length];
    double bend = 0;
    for (int tap = 0; tap < weights.length; tap++) {
      sloped[tap] = tap * weights[tap];
      bend += tap * Math.abs(sloped[tap]);
    }
    double radians = 2 * Math.PI * reach;
    double size = BandGain.sum(weights, cycles).norm();
    double slope = BandGain.sum(sloped, cycles).norm() + radians * bend;
    double least = Math.max(0, size - radians * slope);
    return new Response(
        new Interval(least, size + radians * slope), slope == 0 ? 0 : slope / least);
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

  boolean diesAway() {
    return impulse().length < LONGEST_IMPULSE;
  }

  private static double[] rung(double[] input, Element.Biquad q) {
    double square = q.a1() * q.a1() - 4 * q.a2();
    double radius = square < 0 ? Math.sqrt(q.a2()) : (Math.abs(q.a1()) + Math.sqrt(square)) / 2;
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
    } else if (isVaried() || !diesAway()) {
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
    List<Double> above = it.numerator();
    List<Double> below = it.denominator();
    double corner = it.at().enclosure().high() / rate();
    return Exact.isZero(it.delay())
        && above.get(1) == 0
        && above.get(2) == 0
        && below.get(2) == 0
        && below.get(0) != 0
        && it.dcGain() > 0
        && corner < 0.5
        && Math.tan(Math.PI * corner) * below.get(0) / below.get(1) <= 1;
  }
}
