package org.backporch.circuit.elaborate;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.backporch.language.quantity.Quantity;
import org.backporch.language.quantity.Trace;

/**
 * Where each part lies in its range, by its id: from -1 at the bottom to 1 at the top. So a range
 * can itself move with another part.
 *
 * @param trace follows the parts over these stretches, and the others over their whole ranges.
 *     Without one, the others are at their nominal values
 */
public record Placement(Map<String, Tolerance> stretches, Optional<Trace> trace) {
  /** All of a range. */
  public static final Tolerance WHOLE = new Tolerance(Quantity.ZERO, Quantity.ONE);

  public static Placement at(Map<String, Quantity> positions) {
    return new Placement(
        positions.entrySet().stream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey, entry -> new Tolerance(entry.getValue(), Quantity.ZERO))),
        Optional.empty());
  }

  Quantity valueOf(String id, Tolerance range) {
    Tolerance stretch = stretches.getOrDefault(id, WHOLE);
    Quantity centre = range.at(stretch.nominal());
    if (trace.isEmpty()) {
      return centre;
    }
    return range.nominal().isVaried() || range.spread().isVaried()
        ? range.at(trace.get().parameter(id, stretch.nominal(), stretch.spread()))
        : trace.get().parameter(id, centre, range.spread().times(stretch.spread()));
  }
}
