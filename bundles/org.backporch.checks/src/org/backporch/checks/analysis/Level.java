package org.backporch.checks.analysis;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.backporch.circuit.Element;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * A signal or a frequency as an exact formula: a constant and a weighted sum of routes, in coherent
 * units. Equal levels are the same at every instant, for all inputs and over all tolerances.
 */
record Level(Quantity constant, Map<Route, Quantity> terms) {
  static final Level ZERO = of(Quantity.ZERO);

  /** Ripple below this share of a frequency is leakage through a filter, and widens no band. */
  private static final double LEAKAGE = 1e-3;

  static Level of(Quantity value) {
    return new Level(value.as(Dimension.NUMBER), Map.of());
  }

  static Level of(Route route) {
    return new Level(Quantity.ZERO, Map.of(route, Quantity.ONE));
  }

  boolean isConstant() {
    return terms.isEmpty();
  }

  boolean isZero() {
    return isConstant() && Exact.isZero(constant);
  }

  Level plus(Level other) {
    Map<Route, Quantity> sum = new LinkedHashMap<>(terms);
    other.terms.forEach((route, weight) -> sum.merge(route, weight, Quantity::plus));
    sum.values().removeIf(Exact::isZero);
    return new Level(constant.plus(other.constant), sum);
  }

  Level minus(Level other) {
    return plus(other.negated());
  }

  Level negated() {
    return times(Quantity.of(-1));
  }

  Level times(Quantity factor) {
    if (Exact.isZero(factor)) {
      return ZERO;
    }
    Map<Route, Quantity> scaled = new LinkedHashMap<>(terms);
    scaled.replaceAll((route, weight) -> weight.times(factor));
    return new Level(constant.times(factor), scaled);
  }

  /** With the same constant, and each route replaced. */
  Level map(Function<Route, Level> change) {
    Map<Route, Quantity> sum = new LinkedHashMap<>();
    terms.forEach(
        (route, weight) ->
            change
                .apply(route)
                .terms
                .forEach((made, share) -> sum.merge(made, share.times(weight), Quantity::plus)));
    sum.values().removeIf(Exact::isZero);
    return new Level(constant, sum);
  }

  Level delayed(Quantity seconds) {
    return isConstant() || Exact.isZero(seconds) ? this : map(route -> of(route.delayed(seconds)));
  }

  /** What is left once every source has been held for long enough. */
  Level settled() {
    return map(
        route ->
            route.source().kind() == Source.Kind.START
                    || route.source().kind() == Source.Kind.RESTART
                    || route.source().kind() == Source.Kind.SLOPE
                ? ZERO
                : of(Route.of(route.source())).times(route.atDc()));
  }

  /** The delay of its earliest route, at nominal values. */
  Optional<Quantity> earliest() {
    return terms.keySet().stream().map(Route::delay).min(Comparator.comparing(Quantity::nominal));
  }

  /** Every value that it takes while the sources are held. */
  Amount range() {
    return sum(Spectrum::range);
  }

  /** The same, without any waves that ride on it. */
  Amount mean() {
    return sum(Spectrum::average);
  }

  private Amount sum(Function<Spectrum, Amount> part) {
    Amount sum = Amount.of(constant.enclosure());
    for (Map.Entry<Route, Quantity> term : terms.entrySet()) {
      sum = sum.plus(part.apply(term.getKey().undelayed()).times(term.getValue().enclosure()));
    }
    return sum;
  }

  Spectrum spectrum() {
    Spectrum sum = Spectrum.level(Amount.of(constant.enclosure()), Bounds.ZERO);
    for (Map.Entry<Route, Quantity> term : terms.entrySet()) {
      Route route = term.getKey();
      sum = sum.plus(route.undelayed().delayed(route.delay()).times(term.getValue().enclosure()));
    }
    return sum;
  }

  /** Its lowest and highest held values, exact where it is a straight line in uncertain values. */
  Bounds extent() {
    Bounds sum = Bounds.only(constant);
    Level straight = map(route -> route.source().isUncertain() ? of(route) : ZERO);
    for (Map.Entry<Route, Quantity> term : straight.settled().terms.entrySet()) {
      Element.Uncertain range = (Element.Uncertain) term.getKey().source().node().element();
      sum = sum.plus(Bounds.between(range.low(), range.high()).times(term.getValue()));
    }
    double leakage = LEAKAGE * sum.enclosure().magnitude();
    for (Map.Entry<Route, Quantity> term : minus(straight).terms.entrySet()) {
      Spectrum held = term.getKey().undelayed();
      boolean leaks = held.ripple() * term.getValue().enclosure().magnitude() < leakage;
      Amount range = leaks ? held.mean() : held.range();
      sum = sum.plus(Bounds.of(range.anywhere()).times(term.getValue()));
    }
    return sum;
  }

  /** In hertz, the highest frequency at which it moves. Empty where no filter limits that. */
  Optional<Quantity> bandwidth() {
    Bounds all = Bounds.ZERO;
    for (Route route : terms.keySet()) {
      Source.Kind kind = route.source().kind();
      if (kind != Source.Kind.START && kind != Source.Kind.RESTART) {
        all = all.or(route.undelayed().band());
      }
    }
    return all.high();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Level that
        && Exact.same(constant, that.constant)
        && terms.keySet().equals(that.terms.keySet())
        && terms.keySet().stream()
            .allMatch(route -> Exact.same(terms.get(route), that.terms.get(route)));
  }

  @Override
  public int hashCode() {
    return constant.nominal().hashCode() ^ terms.keySet().hashCode();
  }
}
