package org.backporch.generator.monitor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Wires the least and the greatest value that an assumption allows in each sample. */
final class Envelope {
  /** The nodes of the two ends. They are one node where there is no range. */
  record Range(int low, int high) {}

  /** Counting a wave's cycles gives its frequency to this share. */
  private static final double COUNTING_ERROR = 0.005;

  private final Graph graph;
  private final GraphEditor editor;
  private final Node standIn;

  /** Absent for a node whose range cannot be followed. */
  private final Map<Integer, Range> ranges = new HashMap<>();

  private final List<Integer> wavesPresent = new ArrayList<>();

  Envelope(Circuit circuit, GraphEditor editor, Assumed assumed) {
    graph = circuit.graph();
    this.editor = editor;
    standIn = graph.node(assumed.standIn());
    for (List<Integer> group :
        Components.of(graph.cone(List.of(standIn.id())), id -> graph.node(id).inputs())) {
      boolean plain =
          group.stream()
              .flatMap(id -> graph.node(id).inputs().stream())
              .allMatch(id -> group.contains(id) || new Range(id, id).equals(ranges.get(id)));
      Node node = graph.node(group.get(0));
      if (node.element() instanceof Element.Uncertain range && assumed.isRange(node, circuit)) {
        Integer[] ends = {fixed(range.low()), fixed(range.high())};
        ranges.put(
            node.id(), new Range(analogue(Operation.MIN, ends), analogue(Operation.MAX, ends)));
      } else if (node.element() instanceof Element.Pitch && plain) {
        ranges.put(node.id(), counted(node.input(0)));
      } else if (plain) {
        group.forEach(id -> ranges.put(id, new Range(id, id)));
      } else if (group.size() == 1 && node.element() instanceof Operation operation) {
        follow(node, operation);
      }
    }
  }

  Range range() {
    if (!ranges.containsKey(standIn.id())) {
      throw new Unwatchable(
          "its anyBetween or pitchOf passes through more than plain arithmetic and switches;"
              + " state a test with testedBy");
    }
    return ranges.get(standIn.id());
  }

  /** Whether it holds a pitchOf, which is right only on average. */
  boolean countsCycles() {
    return !wavesPresent.isEmpty();
  }

  /** A logic node that is true while each wave under a pitchOf keeps crossing zero. */
  int valid() {
    return wavesPresent.stream()
        .reduce((a, b) -> logic(Operation.AND, a, b))
        .orElseGet(() -> add(new Element.Fixed(Quantity.ONE), ChannelType.LOGIC));
  }

  private Range counted(int wave) {
    int crossing =
        add(new Element.Edge(), ChannelType.PULSE, logic(Operation.GREATER, wave, number(0)));
    int period = add(new Element.Stopwatch(), ChannelType.TIME, crossing, crossing);
    int waited = add(new Element.Since(), ChannelType.TIME, crossing);
    wavesPresent.add(
        logic(Operation.GREATER, analogue(Operation.MULTIPLY, number(2), period), waited));
    int bounded = analogue(Operation.MAX, period, fixed(Quantity.ONE.over(graph.sampleRate())));
    return new Range(
        analogue(Operation.DIVIDE, number(1 - COUNTING_ERROR), bounded),
        analogue(Operation.DIVIDE, number(1 + COUNTING_ERROR), bounded));
  }

  private void follow(Node node, Operation operation) {
    if (operation == Operation.SIN) {
      ranges.put(node.id(), new Range(number(-1), number(1)));
    } else if (ranges.keySet().containsAll(node.inputs())) {
      List<Range> operands = node.inputs().stream().map(ranges::get).toList();
      switch (operation) {
        case POWER, ATAN2, EQUAL -> {
          // Their ends need not lie at the ends of their operands.
        }
        case SELECT -> ranges.put(node.id(), selected(node.type(), operands));
        case ABS -> ranges.put(node.id(), magnitude(operands.get(0)));
        default -> ranges.put(node.id(), atCorners(operation, node.type(), operands));
      }
    }
  }

  /** For an operation that only rises or only falls with each operand. */
  private Range atCorners(Operation operation, ChannelType type, List<Range> operands) {
    Stream<Integer> corners =
        endsOf(operands.get(0))
            .flatMap(
                a ->
                    operands.size() == 1
                        ? Stream.of(add(operation, type, a))
                        : endsOf(operands.get(1)).map(b -> add(operation, type, a, b)));
    return corners.map(id -> new Range(id, id)).reduce((a, b) -> hull(type, a, b)).orElseThrow();
  }

  private static Stream<Integer> endsOf(Range range) {
    return Stream.of(range.low, range.high).distinct();
  }

  private Range selected(ChannelType type, List<Range> operands) {
    Range whenTrue = operands.get(1);
    Range whenFalse = operands.get(2);
    return endsOf(operands.get(0))
        .map(
            condition ->
                new Range(
                    add(Operation.SELECT, type, condition, whenTrue.low, whenFalse.low),
                    add(Operation.SELECT, type, condition, whenTrue.high, whenFalse.high)))
        .reduce((a, b) -> hull(type, a, b))
        .orElseThrow();
  }

  private Range magnitude(Range range) {
    int outside = analogue(Operation.MAX, range.low, analogue(Operation.NEGATE, range.high));
    return new Range(
        analogue(Operation.MAX, outside, number(0)),
        analogue(Operation.MAX, range.high, analogue(Operation.NEGATE, range.low)));
  }

  private Range hull(ChannelType type, Range a, Range b) {
    return type.is(ChannelType.Kind.LOGIC)
        ? new Range(logic(Operation.AND, a.low, b.low), logic(Operation.OR, a.high, b.high))
        : new Range(analogue(Operation.MIN, a.low, b.low), analogue(Operation.MAX, a.high, b.high));
  }

  private int number(double value) {
    return fixed(Quantity.near(value, Dimension.NUMBER));
  }

  private int fixed(Quantity value) {
    return editor.addFixed(standIn, value);
  }

  private int analogue(Operation operation, Integer... inputs) {
    return add(operation, ChannelType.NUMBER, inputs);
  }

  private int logic(Operation operation, Integer... inputs) {
    return add(operation, ChannelType.LOGIC, inputs);
  }

  private int add(Element element, ChannelType type, Integer... inputs) {
    return editor.add(standIn, element, List.of(inputs), type);
  }
}
