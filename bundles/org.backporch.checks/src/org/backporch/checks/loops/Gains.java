package org.backporch.checks.loops;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.checks.analysis.Bounds;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;
import org.hipparchus.util.ArithmeticUtils;

/**
 * The gain of each branch of a loop.
 *
 * @param ranged whether the gains cover every tolerance and {@code anyBetween}, or are those at the
 *     centre of the tolerances
 */
record Gains(LinearLoop loop, boolean ranged) {
  private static final int MOST_RANGES = 4;

  /** The loop at the bounds of its {@code anyBetween}s, beginning as it is simulated. */
  static List<LinearLoop> corners(LinearLoop loop) {
    List<Node> ranges =
        loop.settings()
            .flatMap(loop::sourcesOf)
            .filter(node -> node.element() instanceof Element.Uncertain)
            .distinct()
            .toList();
    return ranges.isEmpty()
        ? List.of(loop)
        : IntStream.range(0, 1 << Math.min(MOST_RANGES, ranges.size()))
            .mapToObj(
                corner -> new LinearLoop(pinned(loop.graph(), ranges, corner), loop.members()))
            .toList();
  }

  private static Graph pinned(Graph graph, List<Node> ranges, int corner) {
    GraphEditor editor = new GraphEditor(graph);
    for (int index = 0; index < ranges.size(); index++) {
      Element.Uncertain range = (Element.Uncertain) ranges.get(index).element();
      boolean high = (corner >> index % MOST_RANGES & 1) == 1;
      editor.replace(
          ranges.get(index).id(), new Element.Fixed(high ? range.high() : range.low()), List.of());
    }
    return editor.toGraph();
  }

  /** Of a node that does arithmetic. It has no bounds where it is not known. */
  Interval of(Node node, int input) {
    if (LinearLoop.hasSetting(node)) {
      Interval setting = rangeOf(loop.settingOf(node));
      return node.element() == Operation.DIVIDE ? setting.reciprocal() : setting;
    }
    boolean negated =
        node.element() == Operation.NEGATE || node.element() == Operation.SUBTRACT && input == 1;
    return negated ? new Interval(-1, -1) : new Interval(1, 1);
  }

  /** In samples, how long a step of time is for a loop without states. */
  int stride() {
    int stride = 0;
    for (Node node : loop.nodes().filter(node -> !(node.element() instanceof Operation)).toList()) {
      if (!(node.element() instanceof Delay delay && isWhole(delay))) {
        return 1;
      }
      stride = ArithmeticUtils.gcd(stride, (int) delay.samples().toDouble());
    }
    return stride;
  }

  static boolean isWhole(Delay delay) {
    return !delay.samples().isVaried() && delay.samples().isWhole();
  }

  /** Needs a loop that has either no states, or only states on one clock. Each is one step. */
  Characteristic characteristic() {
    int stride = stride();
    List<Characteristic.Branch> branches = new ArrayList<>();
    for (Node node : loop.nodes().toList()) {
      loop.fedBack(node)
          .mapToObj(
              input ->
                  new Characteristic.Branch(
                      node.input(input), node.id(), transfer(node, input, stride)))
          .forEach(branches::add);
    }
    return new Characteristic(branches);
  }

  private Transfer transfer(Node node, int input, int stride) {
    Element element = node.element();
    Quantity rate = loop.graph().sampleRate();
    if (element instanceof Delay delay && isWhole(delay)) {
      return Transfer.delay(delay.samples().toDouble() / stride);
    } else if (element instanceof Filter filter) {
      return FilterTransfers.of(filter, rate, ranged);
    } else if (element instanceof Element.Glide glide) {
      return valueOf(loop.settingOf(node))
          .map(time -> FilterTransfers.glide(glide, time.times(rate).toDouble()))
          .orElse(Transfer.gain(new Disc(0, 0, 1)));
    }
    return LinearLoop.isState(node) ? Transfer.delay(1) : Transfer.gain(Disc.of(of(node, input)));
  }

  private Optional<Quantity> valueOf(Node setting) {
    return Constants.valueOf(loop.graph(), setting);
  }

  private Interval rangeOf(Node setting) {
    try {
      return valueOf(setting)
          .map(value -> (ranged ? value : value.nominal()).enclosure())
          .orElseGet(() -> rangeOf(Bounds.throughMemory(loop.graph(), setting)));
    } catch (ArithmeticException noNumber) {
      return Interval.ALL;
    }
  }

  private static Interval rangeOf(Bounds bounds) {
    if (bounds.low().isEmpty() || bounds.high().isEmpty()) {
      return Interval.ALL;
    }
    Interval low = bounds.low().get().enclosure();
    Interval high = bounds.high().get().enclosure();
    return new Interval(Math.min(low.low(), high.low()), Math.max(low.high(), high.high()));
  }
}
