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
    if (!path.isTransversal()) {
      throw new NotAnalysable("the path must be made of delays and sums, with no filter or loop");
    }
    for (List<LinearPath.Stage> group : path.groups()) {
      LinearPath.Stage stage = group.get(0);
      Quantity delay =
          stage
              .filter()
              .map(filter -> ((Delay) filter).time())
              .orElse(Quantity.ZERO.as(Dimension.TIME));
      Map<Quantity, Quantity> sum = new TreeMap<>();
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

  /** Without the taps that weigh less than a share of the heaviest. */
  public Taps above(Quantity share) {
    NavigableMap<Quantity, Quantity> kept = new TreeMap<>(weights);
    Quantity heaviest =
        weights.values().stream()
            .map(Bounds::only)
            .reduce(Bounds::or)
            .flatMap(Bounds::magnitude)
            .orElseThrow();
    kept.values().removeIf(weight -> !weight.abs().isAtLeast(heaviest.times(share)));
    return new Taps(kept);
  }

  public Quantity first() {
    return weights.firstKey();
  }

  public Quantity last() {
    return weights.lastKey();
  }
}
