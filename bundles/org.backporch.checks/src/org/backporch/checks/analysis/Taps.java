package org.backporch.checks.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.backporch.circuit.design.Delay;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** A path of delays and sums alone, as the exact weight that it gives to each delay. */
public record Taps(NavigableMap<Quantity, Quantity> weights) {
  private static final int MAX_TAPS = 4096;

  public static Taps of(LinearPath path) {
    Map<Integer, Map<Quantity, Quantity>> found =
        new HashMap<>(Map.of(path.from(), Map.of(Quantity.ZERO.as(Dimension.TIME), Quantity.ONE)));
    for (List<LinearPath.Stage> group : path.groups()) {
      LinearPath.Stage stage = group.get(0);
      if (!stage.terms().stream().allMatch(term -> found.containsKey(term.source()))
          || stage.filter().filter(filter -> !(filter instanceof Delay)).isPresent()) {
        throw new NotAnalysable("the path must be made of delays and sums, with no filter or loop");
      }
      Quantity delay =
          stage
              .filter()
              .map(filter -> ((Delay) filter).time())
              .orElse(Quantity.ZERO.as(Dimension.TIME));
      Map<Quantity, Quantity> sum = new HashMap<>();
      stage
          .terms()
          .forEach(
              term ->
                  found
                      .get(term.source())
                      .forEach(
                          (time, weight) ->
                              sum.merge(
                                  time.plus(delay), weight.times(term.weight()), Quantity::plus)));
      sum.values().removeIf(Quantity::isZero);
      if (sum.size() > MAX_TAPS) {
        throw new NotAnalysable("the path has more than " + MAX_TAPS + " taps");
      }
      found.put(stage.id(), sum);
    }
    if (found.get(path.to()).isEmpty()) {
      throw new NotAnalysable("its taps cancel");
    }
    return new Taps(new TreeMap<>(found.get(path.to())));
  }

  public Quantity first() {
    return weights.firstKey();
  }

  public Quantity last() {
    return weights.lastKey();
  }
}
