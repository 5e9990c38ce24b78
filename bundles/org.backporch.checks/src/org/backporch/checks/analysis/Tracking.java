package org.backporch.checks.analysis;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/**
 * How closely one frequency follows another while the signals that steer them move. They may part
 * briefly after each change, as they do when one has passed a filter and the other has not.
 */
public final class Tracking {
  /** In seconds, how far one may lag behind the other. It is the rise time of a chroma band. */
  public static final double MOST_SKEW = 2e-6;

  /** In seconds, how long they may stay apart after a change. */
  public static final double MOST_SETTLING = 5e-6;

  /** They are apart by less than this share of a change once they have settled. */
  private static final double SETTLED = 1e-3;

  /** A breach is an error of at least this share of the frequency. */
  private static final double CLEAR_ERROR = 0.01;

  /**
   * The two stay apart for a long time.
   *
   * @param first in hertz, while they are apart
   * @param second in hertz, at the same time
   * @param seconds for at least this long
   */
  public record Breach(double first, double second, double seconds, Node cause) {}

  private final Level first;
  private final Level second;
  private final double smear;
  private final double sampleRate;

  /** The smear, in seconds, is further skew that the levels do not show. */
  Tracking(Level first, Level second, double smear, Graph graph) {
    this.first = first;
    this.second = second;
    this.smear = smear;
    sampleRate = graph.sampleRate().enclosure().high();
  }

  /** Whether they are the same once every source has been held for long enough. */
  boolean settles() {
    return first.settled().equals(second.settled());
  }

  boolean holds() {
    return skew() <= MOST_SKEW * (1 + 1e-9);
  }

  /**
   * In seconds, the delay that would let their phases slip as far, whatever the sources do.
   * Infinite where they do not come together soon after a change.
   */
  double skew() {
    if (!settles()) {
      return Double.POSITIVE_INFINITY;
    }
    return smear
        + first.minus(second).terms().keySet().stream()
            .map(Route::source)
            .distinct()
            .mapToDouble(source -> skew(partOf(first, source), partOf(second, source)))
            .max()
            .orElse(0);
  }

  private static Level partOf(Level level, Source source) {
    return new Level(Quantity.ZERO, level.terms())
        .map(route -> route.source() == source ? Level.of(route) : Level.ZERO);
  }

  private double skew(Level one, Level other) {
    if (one.isConstant() || other.isConstant()) {
      return Double.POSITIVE_INFINITY;
    }
    Quantity shift = other.earliest().orElseThrow().minus(one.earliest().orElseThrow());
    if (one.delayed(shift).equals(other)) {
      return shift.enclosure().magnitude();
    }
    List<FilterGain> common =
        Route.commonTo(
            Stream.concat(one.terms().keySet().stream(), other.terms().keySet().stream()).toList());
    Function<Route, Level> own = route -> Level.of(route.without(common));
    Level apart = one.minus(other).map(own);
    if (!isFixed(apart) || !isFixed(one.map(own))) {
      return Double.POSITIVE_INFINITY;
    }
    double change =
        Math.abs(
            one.map(own).settled().terms().values().stream().mapToDouble(Quantity::toDouble).sum());
    return change == 0 ? Double.POSITIVE_INFINITY : slip(stepOf(apart, source -> 1 / change));
  }

  private static boolean isFixed(Level level) {
    return level.terms().values().stream().noneMatch(Quantity::isVaried)
        && level.terms().keySet().stream()
            .allMatch(
                route ->
                    !route.delay().isVaried()
                        && route.filters().stream()
                            .allMatch(filter -> !filter.isVaried() && filter.diesAway()));
  }

  /** The area under a step response bounds the integral of the response to any input. */
  private double slip(NavigableMap<Long, Double> step) {
    double area = 0;
    long from = Long.MAX_VALUE;
    long until = Long.MIN_VALUE;
    for (Map.Entry<Long, Double> at : step.headMap(step.lastKey()).entrySet()) {
      long next = step.higherKey(at.getKey());
      area += Math.abs(at.getValue()) * (next - at.getKey());
      if (Math.abs(at.getValue()) > SETTLED) {
        from = Math.min(from, at.getKey());
        until = next;
      }
    }
    boolean soon = until < from || until - from <= MOST_SETTLING * sampleRate;
    return soon && Math.abs(step.lastEntry().getValue()) < SETTLED
        ? area / sampleRate
        : Double.POSITIVE_INFINITY;
  }

  /** The change in a level at each sample where it moves, after its sources step at sample 0. */
  private NavigableMap<Long, Double> stepOf(Level level, ToDoubleFunction<Source> height) {
    NavigableMap<Long, Double> step = new TreeMap<>(Map.of(0L, 0.0));
    level
        .terms()
        .forEach(
            (route, weight) -> {
              double[] impulse = {
                weight.nominal().toDouble() * height.applyAsDouble(route.source())
              };
              for (FilterGain filter : route.filters()) {
                impulse = filter.passed(impulse);
              }
              long start = Math.round(route.delay().nominal().toDouble() * sampleRate);
              for (int age = 0; age < impulse.length; age++) {
                step.merge(start + age, impulse[age], Double::sum);
              }
            });
    double sum = 0;
    for (Map.Entry<Long, Double> at : step.entrySet()) {
      sum += at.getValue();
      at.setValue(sum);
    }
    return step;
  }

  /** A slow wave on their difference, or a step of the uncertain values that are free to move. */
  Optional<Breach> breach(List<Node> moving) {
    Level apart = first.minus(second);
    return wobble(apart).or(() -> afterStep(apart, moving));
  }

  private Optional<Breach> wobble(Level apart) {
    Spectrum error = apart.spectrum();
    if (error.waves().isEmpty()) {
      return Optional.empty();
    }
    Wave wave = error.waves().get(0);
    Interval amplitude = wave.amplitude().anywhere().abs();
    Interval hertz = wave.frequency().range().anywhere();
    double sure = amplitude.low() - (error.ripple() - amplitude.high());
    // A sine is beyond half of its peak for a third of its period at a time.
    double seconds = 1 / (3 * hertz.high());
    double level = Intervals.middle(first.mean().anywhere());
    return sure / 2 > CLEAR_ERROR * first.range().size()
            && hertz.low() > 0
            && seconds > MOST_SETTLING
        ? Optional.of(new Breach(level, level + sure / 2, seconds, causeOf(apart)))
        : Optional.empty();
  }

  private Optional<Breach> afterStep(Level apart, List<Node> moving) {
    Function<Route, Level> stepping =
        route -> isPrompt(route.source(), moving) ? Level.of(route) : Level.ZERO;
    Level stepped = apart.map(stepping);
    if (!stepped.settled().isZero()) {
      return Optional.empty();
    }
    Held before = Held.at(moving, 0);
    Held after = Held.at(moving, 1);
    ToDoubleFunction<Source> height =
        source -> {
          Amount value = source.through(List.of()).mean();
          return Intervals.middle(value.over(after)) - Intervals.middle(value.over(before));
        };
    double least = CLEAR_ERROR * first.range().size() + apart.minus(stepped).range().size();
    NavigableMap<Long, Double> step = stepOf(stepped, height);
    long from = 0;
    for (Map.Entry<Long, Double> at : step.headMap(step.lastKey()).entrySet()) {
      long next = step.higherKey(at.getKey());
      if (!(Math.abs(at.getValue()) > least)) {
        from = next;
      } else if (next - from > MOST_SETTLING * sampleRate) {
        double hertz =
            Intervals.middle(first.mean().over(before))
                + stepOf(first.map(stepping), height).floorEntry(at.getKey()).getValue();
        return Optional.of(
            new Breach(hertz, hertz - at.getValue(), (next - from) / sampleRate, causeOf(stepped)));
      }
    }
    return Optional.empty();
  }

  /** Whether it steps at once when the moving values do. */
  private static boolean isPrompt(Source source, List<Node> moving) {
    if (source.kind() != Source.Kind.FUNCTION) {
      return source.isUncertain()
          && moving.stream().anyMatch(node -> node.id() == source.node().id());
    }
    return source.operands().stream()
        .flatMap(operand -> operand.terms().keySet().stream())
        .allMatch(
            route -> route.equals(Route.of(route.source())) && isPrompt(route.source(), moving));
  }

  private static Node causeOf(Level apart) {
    return apart.terms().keySet().iterator().next().source().node();
  }
}
