package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.circuit.Element;
import org.backporch.circuit.design.Coefficients;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.FittedNetwork;
import org.backporch.circuit.design.Network;
import org.backporch.language.quantity.Affine;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Phasor;
import org.backporch.language.quantity.Quantity;

/**
 * Encloses what {@link FrequencyResponse} gives at one frequency, over a proof's ranges. Delays are
 * kept apart, and exact, for as long as can be: one that all echoes share changes no gain, however
 * much it varies.
 */
public final class RangedResponse {
  private static final Quantity AT_ONCE = Quantity.ZERO.as(Dimension.TIME);
  private static final int MOST_ECHOES = 32;

  /** What rounding can add to a gain, and the gain below which a null has no phase. */
  private static final double NOISE = 2 * FrequencyResponse.NOTHING;

  /** A group delay is found from two nearby frequencies, which costs it some figures. */
  private static final double DELAY_ACCURACY = 1e-6;

  /** One way through the path: a pure delay, and the rest of its response. */
  private record Echo(Quantity delay, Series rest) {}

  private final RangedPath ranged;
  private final Affine hertz;
  private final int length;
  private final Map<Integer, List<Echo>> signals = new HashMap<>();
  private final Echo whole;

  /** With this many derivatives by frequency. */
  public RangedResponse(RangedPath ranged, Affine hertz, int derivatives) {
    this.ranged = ranged;
    this.hertz = hertz;
    length = derivatives + 1;
    signals.put(ranged.path().from(), List.of(new Echo(AT_ONCE, constant(Affine.ONE))));
    for (List<LinearPath.Stage> group : ranged.path().groups()) {
      LinearPath.Stage first = group.get(0);
      if (group.size() == 1
          && first.terms().stream().noneMatch(term -> term.source() == first.id())) {
        signals.put(first.id(), times(fed(first), responseOf(first)));
      } else {
        solve(group);
      }
    }
    whole = merged(signals.get(ranged.path().to()));
  }

  public Affine gain() {
    Affine gain =
        (hertz.range().magnitude() == 0 ? ranged.steadyGain() : Optional.<Quantity>empty())
            .map(exact -> exact.affine().abs())
            .orElseGet(() -> whole.rest.term(0).power().sqrt());
    if (gain.range().high() < FrequencyResponse.NOTHING / 2) {
      return Affine.ZERO;
    }
    // It has no bound where a loop's gain may be exactly 1.
    ranged.relyOnPositive(gain.plus(1).reciprocal());
    return gain.range().low() > NOISE ? gain : gain.widened(NOISE).abs();
  }

  /** In turns. */
  public Affine phase() {
    Phasor value = delayed(whole).term(0);
    return Affine.angle(value.imaginary(), value.real()).widened(1e-14 / leastGain());
  }

  /** In seconds. Needs one derivative. */
  public Affine groupDelay() {
    Affine turning = whole.rest.term(1).times(whole.rest.term(0).reciprocal()).imaginary();
    Affine delay = whole.delay.affine().minus(turning.times(1 / (2 * Math.PI)));
    double sample = 1 / ranged.sampleRate().affine().range().low();
    return delay.widened(
        DELAY_ACCURACY * delay.range().magnitude() + 1e-8 * sample / Math.min(1, leastGain()));
  }

  /** The proof relies on there being no null. */
  private double leastGain() {
    Affine gain = gain();
    ranged.relyOnPositive(gain.plus(-NOISE));
    return Math.max(NOISE, gain.range().low());
  }

  /** A term of the Taylor series of the gain squared. */
  Affine powerTerm(int power) {
    return whole.rest.power().term(power).real();
  }

  private Series constant(Affine value) {
    return Series.constant(Phasor.of(value), length);
  }

  private Series delayed(Echo echo) {
    ranged.trace().charge(4L * length * length);
    return Exact.isZero(echo.delay)
        ? echo.rest
        : echo.rest.times(Series.delay(echo.delay.affine(), hertz, length));
  }

  /** About the middle, where symmetric taps add up to a real number. */
  private Echo merged(List<Echo> echoes) {
    if (echoes.isEmpty()) {
      return new Echo(AT_ONCE, constant(Affine.ZERO));
    }
    List<Quantity> delays =
        echoes.stream().map(Echo::delay).sorted(Comparator.comparing(Quantity::nominal)).toList();
    Quantity middle = delays.get(0).plus(delays.get(delays.size() - 1)).over(Quantity.of(2));
    return new Echo(
        middle,
        echoes.stream()
            .map(echo -> delayed(new Echo(echo.delay.minus(middle), echo.rest)))
            .reduce(Series::plus)
            .orElseThrow());
  }

  private List<Echo> times(List<Echo> echoes, Echo factor) {
    ranged.trace().charge(4L * length * length * echoes.size());
    return echoes.stream()
        .map(echo -> new Echo(echo.delay.plus(factor.delay), echo.rest.times(factor.rest)))
        .toList();
  }

  /** The sum of those of a stage's inputs that are known already. */
  private List<Echo> fed(LinearPath.Stage stage) {
    List<Echo> sum = new ArrayList<>();
    for (LinearPath.Term term : stage.terms()) {
      Affine weight = term.weight().affine();
      for (Echo echo : signals.getOrDefault(term.source(), List.of())) {
        add(sum, new Echo(echo.delay, echo.rest.times(weight)));
      }
    }
    return sum.size() > MOST_ECHOES ? List.of(merged(sum)) : sum;
  }

  private static void add(List<Echo> sum, Echo echo) {
    for (int index = 0; index < sum.size(); index++) {
      if (Exact.isZero(sum.get(index).delay.minus(echo.delay))) {
        sum.set(index, new Echo(echo.delay, sum.get(index).rest.plus(echo.rest)));
        return;
      }
    }
    sum.add(echo);
  }

  /**
   * Gauss's elimination. Each stage is a sum of the loop's stages and of what comes from outside.
   */
  private void solve(List<LinearPath.Stage> loop) {
    int outside = -1;
    List<Echo> entering = loop.stream().flatMap(stage -> fed(stage).stream()).toList();
    Quantity shared = merged(entering).delay;
    Map<Integer, Map<Integer, Series>> rows = new LinkedHashMap<>();
    for (LinearPath.Stage stage : loop) {
      Series own = delayed(responseOf(stage));
      Map<Integer, Series> row = new LinkedHashMap<>();
      for (Echo echo : fed(stage)) {
        row.merge(
            outside,
            delayed(new Echo(echo.delay.minus(shared), echo.rest)).times(own),
            Series::plus);
      }
      stage.terms().stream()
          .filter(term -> !signals.containsKey(term.source()))
          .forEach(
              term -> row.merge(term.source(), own.times(term.weight().affine()), Series::plus));
      rows.put(stage.id(), row);
    }
    rows.forEach((id, row) -> eliminate(id, rows));
    rows.forEach(
        (id, row) ->
            signals.put(
                id, List.of(new Echo(shared, row.getOrDefault(outside, constant(Affine.ZERO))))));
  }

  private void eliminate(int id, Map<Integer, Map<Integer, Series>> rows) {
    Map<Integer, Series> own = rows.get(id);
    Series round = own.remove(id);
    if (round != null) {
      Series closed = constant(Affine.ONE).plus(round.times(Affine.of(-1))).reciprocal();
      own.replaceAll((source, weight) -> weight.times(closed));
    }
    for (Map<Integer, Series> row : rows.values()) {
      Series use = row.remove(id);
      if (use != null) {
        ranged.trace().charge(4L * length * length * own.size());
        own.forEach((source, weight) -> row.merge(source, weight.times(use), Series::plus));
      }
    }
  }

  private Echo responseOf(LinearPath.Stage stage) {
    Element filter = ranged.filterOf(stage).orElse(null);
    if (filter == null || filter instanceof Delay) {
      return new Echo(filter instanceof Delay delay ? delay.time() : AT_ONCE, constant(Affine.ONE));
    } else if (filter instanceof Network network) {
      return network.delay().isZero()
          ? new Echo(AT_ONCE, bilinear(network))
          : fitted(ranged.fitOf(stage));
    }
    List<Affine> weights = ranged.weightsOf(stage);
    return new Echo(middleOf(weights.size()), weighted(weights, taps(weights.size())));
  }

  private Quantity middleOf(int taps) {
    return Quantity.of(taps - 1).over(ranged.sampleRate().times(Quantity.of(2)));
  }

  /** One sample apart, and timed from their middle. */
  private List<Series> taps(int count) {
    Affine sample = Quantity.ONE.over(ranged.sampleRate()).affine();
    ranged.trace().charge(6L * length * count);
    return IntStream.range(0, count)
        .mapToObj(tap -> Series.delay(sample.times(tap - (count - 1) / 2.0), hertz, length))
        .toList();
  }

  private Series weighted(List<Affine> weights, List<Series> taps) {
    ranged.trace().charge(2L * length * taps.size());
    return IntStream.range(0, taps.size())
        .mapToObj(tap -> taps.get(tap).times(weights.get(tap)))
        .reduce(constant(Affine.ZERO), Series::plus);
  }

  private Echo fitted(FittedNetwork fit) {
    List<Series> taps = taps(fit.weights().size());
    List<Series> unsure =
        fit.directions().stream()
            .map(direction -> weighted(Coefficients.affinesOf(direction), taps))
            .toList();
    Series zeros =
        weighted(fit.weights(), taps)
            .widened(
                power ->
                    fit.error()
                        * Math.sqrt(
                            unsure.stream()
                                .mapToDouble(each -> each.term(power).power().range().high())
                                .sum()));
    return new Echo(
        middleOf(taps.size()).minus(middleOf(fit.feedback().size())),
        zeros.times(weighted(fit.feedback(), taps(fit.feedback().size())).reciprocal()));
  }

  /**
   * The bilinear transform gives the analogue response at a frequency that a tangent has warped.
   */
  private Series bilinear(Network network) {
    Affine halfSample = Quantity.ONE.over(ranged.sampleRate()).affine().times(0.5);
    Affine turns = hertz.times(halfSample);
    Affine tangent = turns.sin().over(turns.cos());
    Affine radians = halfSample.times(2 * Math.PI);
    Affine slope = tangent.square().plus(1).times(radians);
    Affine warp = network.warpOver(ranged.sampleRate());
    Series x =
        new Series(
            List.of(tangent, slope, slope.times(tangent).times(radians)).stream()
                .limit(length)
                .map(term -> new Phasor(Affine.ZERO, term.times(warp)))
                .toList());
    ranged.trace().charge(40L * length * length);
    return polynomial(network.numerator(), x)
        .times(polynomial(network.denominator(), x).reciprocal());
  }

  private Series polynomial(List<Double> coefficients, Series x) {
    List<Affine> terms = Coefficients.affinesOf(coefficients);
    return constant(terms.get(0)).plus(x.times(terms.get(1))).plus(x.times(x).times(terms.get(2)));
  }
}
