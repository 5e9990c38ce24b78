package org.backporch.checks.timing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * A counter or an elapsed time that grows for ever, but is only compared with constants and taken
 * modulo constants. Past a horizon it then acts the same after each period, so the state repeats.
 *
 * @param period in the counter's own unit, or in samples
 */
record Growth(double horizon, double period) {
  /** A channel as a multiple of the growing value, plus a rest that is bounded or periodic. */
  private record Trend(Quantity slope, Enclosure rest) {}

  private static final Trend UNKNOWN = new Trend(Quantity.ZERO, Enclosure.ANY);

  /** A value that acts the same from now on. The same object where that is the value itself. */
  Enclosure folded(Enclosure value) {
    double periods = Math.floor((value.min() - horizon) / period);
    return periods > 0 && Double.isFinite(periods)
        ? value.moved(-periods * period, -periods * period)
        : value;
  }

  /** Empty where the node does not grow, or where its size matters for ever. */
  static Optional<Growth> of(Layout layout, Node node) {
    boolean counts =
        node.element() instanceof Element.Register
            && node.type().is(ChannelType.Kind.ANALOGUE)
            && !node.inputs().isEmpty();
    return counts || node.element() instanceof Element.Since
        ? new Search(layout, node).run()
        : Optional.empty();
  }

  private static final class Search {
    private final Layout layout;
    private final Node growing;
    private final Map<Integer, Trend> trends = new HashMap<>();
    private double horizon;
    private long period = 1;
    private boolean lost;

    Search(Layout layout, Node growing) {
      this.layout = layout;
      this.growing = growing;
    }

    Optional<Growth> run() {
      Quantity unit =
          growing.element() instanceof Element.Since
              ? Quantity.ONE.over(layout.graph.sampleRate()).as(Dimension.NUMBER)
              : Quantity.ONE;
      for (Node node : layout.nodes) {
        trends.put(node.id(), node == growing ? new Trend(unit, Enclosure.ZERO) : trendOf(node));
      }
      boolean hidden =
          layout.roots.stream().allMatch(id -> trends.get(id).slope.isZero())
              && layout.nodes.stream()
                  .filter(node -> !(node.element() instanceof Operation))
                  .allMatch(
                      node ->
                          node.inputs().stream().allMatch(id -> mayStore(node, trends.get(id))));
      return hidden && !lost && period < Cycle.NEVER && Double.isFinite(horizon)
          ? Optional.of(new Growth(Math.ceil(horizon) + 2, period))
          : Optional.empty();
    }

    /** Only the counter itself may keep the growing value, and only to make it larger. */
    private boolean mayStore(Node reader, Trend input) {
      return input.slope.isZero()
          || reader.element() instanceof Element.Crossing
          || reader == growing && input.slope.equals(Quantity.ONE) && input.rest.min() >= 0;
    }

    private Trend trendOf(Node node) {
      if (node.element() instanceof Element.Crossing) {
        return parted(trends.get(node.input(0)), new Trend(Quantity.ZERO, Enclosure.ZERO), UNKNOWN);
      }
      if (!(node.element() instanceof Operation operation)) {
        return node.fixedValue()
            .map(value -> new Trend(Quantity.ZERO, layout.precision.valueOf(value)))
            .orElse(
                node.type().is(ChannelType.Kind.LOGIC)
                    ? new Trend(Quantity.ZERO, Enclosure.EITHER)
                    : UNKNOWN);
      }
      List<Trend> in = node.inputs().stream().map(trends::get).toList();
      Trend a = in.get(0);
      Trend b = in.get(in.size() / 2);
      Trend c = in.get(in.size() - 1);
      Enclosure rest = Operations.apply(operation, a.rest, b.rest, c.rest);
      if (in.stream().allMatch(trend -> trend.slope.isZero())) {
        return new Trend(Quantity.ZERO, rest);
      }
      return switch (operation) {
        case ADD -> new Trend(a.slope.plus(b.slope), rest);
        case SUBTRACT -> new Trend(a.slope.minus(b.slope), rest);
        case NEGATE -> new Trend(a.slope.negated(), rest);
        case MULTIPLY ->
            new Trend(
                a.slope.isZero() ? b.slope.times(factor(node, 0)) : a.slope.times(factor(node, 1)),
                rest);
        case DIVIDE -> new Trend(a.slope.over(factor(node, 1)), rest);
        case FLOOR -> periodic(a, new Trend(a.slope, a.rest.moved(-1, 0)));
        case SIN -> periodic(a, new Trend(Quantity.ZERO, Enclosure.between(-1, 1)));
        case GREATER, AT_LEAST, EQUAL -> parted(a, b, new Trend(Quantity.ZERO, Enclosure.EITHER));
        case MIN, MAX ->
            a.slope.equals(b.slope)
                ? new Trend(a.slope, rest)
                : parted(
                    a, b, a.slope.compareTo(b.slope) > 0 == (operation == Operation.MAX) ? a : b);
        case SELECT -> b.slope.equals(c.slope) ? new Trend(b.slope, rest) : giveUp();
        case ABS, SQRT, EXP, LOG, POWER, ATAN2, AND, OR, NOT -> giveUp();
      };
    }

    private Quantity factor(Node product, int input) {
      Optional<Quantity> constant =
          layout.graph.input(product, input).fixedValue().filter(value -> !value.isVaried());
      lost |= constant.isEmpty();
      return constant.orElse(Quantity.ONE).as(Dimension.NUMBER);
    }

    /** One period must move the operand by a whole number. */
    private Trend periodic(Trend operand, Trend result) {
      period = Cycle.common(period, Cycle.of(operand.slope, Quantity.ONE));
      return result;
    }

    /** Two values that grow at different rates keep their order, past some point. */
    private Trend parted(Trend a, Trend b, Trend result) {
      Quantity apart = a.slope.minus(b.slope).abs();
      if (!apart.isZero()) {
        horizon = Math.max(horizon, a.rest.plus(b.rest, -1).magnitude() / apart.toDouble());
      }
      return result;
    }

    private Trend giveUp() {
      lost = true;
      return UNKNOWN;
    }
  }
}
