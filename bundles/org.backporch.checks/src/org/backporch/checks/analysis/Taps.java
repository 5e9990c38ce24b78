package org.backporch.checks.analysis;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.backporch.language.quantity.Quantity;

/** The exact weight that a path gives to each delay. */
public record Taps(NavigableMap<Quantity, Quantity> weights) {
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
