package org.backporch.checks.assumption;

import java.util.Map;
import java.util.Optional;
import org.backporch.checks.analysis.Bounds;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Decides a plain assumption from the values that its two sides can take. */
final class Values {
  /** Irrational constants are rounded, so two ways to one value may differ by this share. */
  private static final double ROUNDING = 1e-12;

  private Values() {}

  /** Where both sides are constants. */
  static Optional<Outcome> constants(Graph graph, Assumed assumed, Folding folding) {
    ChannelType type = graph.node(assumed.channel()).type();
    return folding
        .valueOf(assumed.channel())
        .flatMap(
            real ->
                folding
                    .valueOf(assumed.standIn())
                    .map(
                        standIn ->
                            agree(real, standIn)
                                ? Outcome.proved("the same constant")
                                : unequal(assumed, type, real, standIn)));
  }

  private static boolean agree(Quantity a, Quantity b) {
    return a.equals(b) || Math.abs(a.minus(b).toDouble()) <= ROUNDING * Math.abs(b.toDouble());
  }

  private static Outcome unequal(
      Assumed assumed, ChannelType type, Quantity real, Quantity standIn) {
    String always = "'" + assumed.name() + "' is always ";
    if (type.is(ChannelType.Kind.LOGIC)) {
      return Outcome.refuted(assumed, always + !real.isZero());
    }
    Quantity found = real.as(type.dimension());
    Quantity allowed = standIn.as(type.dimension());
    return Outcome.refuted(assumed, always + found + ", but is assumed to be " + allowed)
        .withValues(found, allowed);
  }

  /** Where the two sides differ by a constant alone, as in {@code x = x + 1}. */
  static Optional<Outcome> offset(
      Graph graph, Assumed assumed, Map<Terms.Term, Quantity> difference) {
    Dimension unit = graph.node(assumed.channel()).type().dimension();
    return Optional.ofNullable(difference.get(Terms.CONSTANT))
        .filter(offset -> difference.size() == 1 && Math.abs(offset.toDouble()) > ROUNDING)
        .filter(offset -> !unit.equals(Dimension.ANGLE) || !offset.isWhole())
        .map(
            offset ->
                Outcome.refuted(
                    assumed,
                    "'"
                        + assumed.name()
                        + "' is always "
                        + offset.abs().as(unit)
                        + (offset.signum() > 0 ? " above" : " below")
                        + " that"));
  }

  /**
   * Where limiters keep the channel inside an assumed range, or wholly away from what is assumed.
   */
  static Optional<Outcome> ranges(Graph graph, Assumed assumed, boolean statesRange) {
    Node channel = graph.node(assumed.channel());
    Node standIn = graph.node(assumed.standIn());
    Bounds real = Bounds.of(graph, channel);
    Bounds allowed = Bounds.of(graph, standIn);
    if (statesRange
        && inOrder(allowed.low(), real.low(), 0)
        && inOrder(real.high(), allowed.high(), 0)) {
      return Optional.of(Outcome.proved("it stays " + told(real, channel)));
    }
    return apart(real, allowed) && !channel.type().equals(ChannelType.ANGLE)
        ? Optional.of(
            Outcome.refuted(
                assumed,
                "'"
                    + assumed.name()
                    + "' stays "
                    + told(real, channel)
                    + ", but is assumed to stay "
                    + told(allowed, channel)))
        : Optional.empty();
  }

  /** Where an earlier assumption on the same channel leaves no room for this one. */
  static Optional<Outcome> conflict(Graph graph, Assumed assumed, Assumed earlier) {
    return apart(
            Bounds.of(graph, graph.node(assumed.standIn())),
            Bounds.of(graph, graph.node(earlier.standIn())))
        ? Optional.of(
            Outcome.refuted(
                assumed,
                "it contradicts '"
                    + earlier.text()
                    + "' at "
                    + earlier.origin().place()
                    + ", which is about the same channel"))
        : Optional.empty();
  }

  private static boolean apart(Bounds a, Bounds b) {
    return inOrder(a.high(), b.low(), 1) || inOrder(b.high(), a.low(), 1);
  }

  /** With a strictness of 1, the two must also differ. */
  private static boolean inOrder(
      Optional<Quantity> lower, Optional<Quantity> upper, int strictness) {
    return lower.flatMap(a -> upper.map(b -> b.minus(a).signum() >= strictness)).orElse(false);
  }

  private static String told(Bounds bounds, Node channel) {
    Optional<Quantity> low = bounds.low().map(end -> end.as(channel.type().dimension()));
    Optional<Quantity> high = bounds.high().map(end -> end.as(channel.type().dimension()));
    if (low.isEmpty() || high.isEmpty()) {
      return low.map(end -> "at or above " + end)
          .orElseGet(() -> "at or below " + high.orElseThrow());
    }
    return low.equals(high) ? "at " + low.get() : "from " + low.get() + " to " + high.get();
  }
}
