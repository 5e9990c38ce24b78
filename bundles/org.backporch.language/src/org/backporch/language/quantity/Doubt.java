package org.backporch.language.quantity;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A figure that may pass through zero within a proof's ranges, and so change a decision. It tells
 * the proof where to look for a counterexample, and which range to halve.
 *
 * @param pulls for each parameter that it depends on: how far the top of that range moves it
 *     towards zero
 * @param rest how far it may move besides
 * @param likely whether the pulls alone take it to zero
 * @param crossing where that is known exactly: how far it is to zero, as a share of the way to the
 *     worst corner
 */
public record Doubt(
    Map<String, Double> pulls, double rest, boolean likely, Optional<Quantity> crossing) {

  static Doubt about(Formula formula) {
    Affine figure = formula.enclosure();
    Map<String, Double> pulls = new LinkedHashMap<>();
    formula.parameters().stream()
        .forEach(
            index ->
                pulls.put(
                    formula.trace().nameOf(index),
                    figure.centre() < 0 ? figure.slope(index) : -figure.slope(index)));
    return new Doubt(
        pulls,
        figure.rest(),
        figure.swing() + figure.rest() / 2 >= Math.abs(figure.centre()) && figure.swing() > 0,
        formula
            .exactRange()
            .filter(range -> formula.isLinear() && range.low().signum() * range.high().signum() < 0)
            .map(range -> range.high().add(range.low()).divide(range.high().subtract(range.low())))
            .map(share -> new Quantity(share.abs(), Dimension.NUMBER)));
  }
}
