package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.backporch.language.quantity.Quantity;

/**
 * A source behind some filters and a delay. Their order does not matter, so the filters are kept in
 * one order.
 *
 * @param delay in seconds, without that of the filters
 */
record Route(Source source, List<FilterGain> filters, Quantity delay) {
  static Route of(Source source) {
    return new Route(source, List.of(), Quantity.ZERO);
  }

  Route delayed(Quantity seconds) {
    return new Route(source, filters, delay.plus(seconds));
  }

  /** On through the filters and the delay of another. */
  Route then(Route next) {
    return new Route(
        source,
        Stream.concat(filters.stream(), next.filters.stream()).toList(),
        delay.plus(next.delay));
  }

  Quantity atDc() {
    return filters.stream().map(FilterGain::atDc).reduce(Quantity.ONE, Quantity::times);
  }

  /** What the source holds behind the filters, which is all that its size depends on. */
  Spectrum undelayed() {
    return source.through(filters);
  }

  Route without(List<FilterGain> common) {
    List<FilterGain> rest = new ArrayList<>(filters);
    common.forEach(rest::remove);
    return new Route(source, rest, delay);
  }

  /** The filters that every route passes. */
  static List<FilterGain> commonTo(Collection<Route> routes) {
    List<FilterGain> common = new ArrayList<>();
    for (FilterGain filter : routes.iterator().next().filters) {
      if (routes.stream().allMatch(route -> route.without(common).filters.contains(filter))) {
        common.add(filter);
      }
    }
    return common;
  }

  /** Equal over all tolerances. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Route that
        && source == that.source
        && filters.equals(that.filters)
        && Exact.same(delay, that.delay);
  }

  @Override
  public int hashCode() {
    return Objects.hash(source, filters, delay.nominal());
  }
}
