package org.backporch.checks;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.backporch.circuit.elaborate.Part;
import org.backporch.circuit.elaborate.Placement;
import org.backporch.circuit.elaborate.Tolerance;
import org.backporch.language.quantity.Doubt;
import org.backporch.language.quantity.Quantity;

/**
 * A stretch of each part's range, by the part's id. A range runs from -1 to 1, and a part that is
 * not listed has all of it.
 */
record Box(Map<String, Tolerance> stretches) {
  static final Box WHOLE = new Box(Map.of());

  /** A position for each part. One that is not listed is at its nominal value. */
  record Point(Map<String, Quantity> positions) {
    Point {
      positions = new HashMap<>(positions);
      positions.values().removeIf(Quantity::isZero);
    }
  }

  private Tolerance stretch(String part) {
    return stretches.getOrDefault(part, Placement.WHOLE);
  }

  /** As a share of the part's range. */
  double width(String part) {
    return stretch(part).spread().toDouble();
  }

  List<Box> halves(String part) {
    return stretch(part).halves().stream()
        .map(
            half -> {
              Map<String, Tolerance> smaller = new LinkedHashMap<>(stretches);
              smaller.put(part, half);
              return new Box(smaller);
            })
        .toList();
  }

  Point centre() {
    return new Point(centres());
  }

  private Map<String, Quantity> centres() {
    Map<String, Quantity> positions = new HashMap<>();
    stretches.forEach((part, stretch) -> positions.put(part, stretch.nominal()));
    return positions;
  }

  /** With each of these parts at the bottom, the middle or the top: -1, 0 or 1. */
  Point corner(Collection<String> parts, ToIntFunction<String> side) {
    return towards(parts, side, Quantity.ONE);
  }

  private Point towards(Collection<String> parts, ToIntFunction<String> side, Quantity share) {
    Map<String, Quantity> positions = centres();
    parts.forEach(
        part ->
            positions.put(part, stretch(part).at(share.times(Quantity.of(side.applyAsInt(part))))));
    return new Point(positions);
  }

  /** The corner that pulls a doubtful figure furthest, or with -1 the opposite one. */
  Point worstFor(Doubt doubt, int sense) {
    return corner(doubt.pulls().keySet(), part -> sense * sideFor(doubt, part));
  }

  /** Where a doubtful figure is exactly zero, if that is known. */
  Optional<Point> zeroOf(Doubt doubt) {
    return doubt
        .crossing()
        .map(share -> towards(doubt.pulls().keySet(), part -> sideFor(doubt, part), share));
  }

  private static int sideFor(Doubt doubt, String part) {
    return (int) Math.signum(doubt.pulls().get(part));
  }

  /** With the fewest digits in these parts' values: halving alone never hits 0.3. */
  Point roundest(List<Part> parts) {
    Map<String, Quantity> positions = centres();
    for (Part part : parts) {
      Tolerance range = part.range();
      Quantity low = range.at(stretch(part.id()).low());
      Quantity high = range.at(stretch(part.id()).high());
      positions.put(part.id(), range.positionOf(roundest(low, high)));
    }
    return new Point(positions);
  }

  private static Quantity roundest(Quantity low, Quantity high) {
    Quantity ten = Quantity.of(10);
    Quantity step = ten.power((int) Math.ceil(Math.log10(high.minus(low).toDouble())));
    while (high.over(step).floor().times(step).compareTo(low) < 0) {
      step = step.over(ten);
    }
    return high.over(step).floor().times(step);
  }
}
