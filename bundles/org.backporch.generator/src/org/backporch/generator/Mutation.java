package org.backporch.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Delay;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** One way to change one node: its description, and the edit that makes it. */
record Mutation(String text, Consumer<GraphEditor> edit) {
  private static final Quantity MORE = Quantity.of(5).over(Quantity.of(4));
  private static final Quantity LATER = Quantity.near(3e-7, Dimension.TIME);
  private static final Quantity SHARE_LATER = Quantity.ONE.over(Quantity.of(20));
  private static final Quantity FASTER = Quantity.of(1001).over(Quantity.of(1000));

  /**
   * The changes of one kind that fit a node; none, for most pairs.
   *
   * @param ticks whether the node changes only at pulses in the system, whatever a scenario feeds
   *     it
   */
  static List<Mutation> of(Mutant.Kind kind, Graph graph, Node node, boolean ticks) {
    return switch (kind) {
      case GAIN -> ticks ? List.of() : gain(graph, node);
      case SIGN -> exchanged(node, Operation.ADD, Operation.SUBTRACT, "sign changed");
      case DELAY -> delay(graph, node);
      case SWITCH -> reversedSwitch(node);
      case TIME -> time(graph, node);
      case COMPARISON -> comparison(graph, node, ticks);
      case CONSTANT -> ticks ? constant(graph, node) : List.of();
      case GATE -> gate(node);
      case UPDATE -> updates(node);
      case START -> start(node);
      case LOGIC -> logic(node);
    };
  }

  private static List<Mutation> one(String text, Consumer<GraphEditor> edit) {
    return List.of(new Mutation(text, edit));
  }

  private static List<Mutation> become(Node node, Element other, List<Integer> in, String text) {
    return one(text, editor -> editor.replace(node.id(), other, in));
  }

  private static List<Mutation> exchanged(Node node, Operation a, Operation b, String text) {
    return node.element() == a || node.element() == b
        ? become(node, node.element() == a ? b : a, node.inputs(), text)
        : List.of();
  }

  private static List<Mutation> gain(Graph graph, Node node) {
    boolean scales =
        (node.element() == Operation.MULTIPLY || node.element() == Operation.DIVIDE)
            && node.inputs().stream()
                .anyMatch(id -> graph.node(id).fixedValue().filter(by -> !by.isZero()).isPresent());
    return !scales
        ? List.of()
        : one(
            "gain times 1.25",
            editor ->
                editor.replace(
                    node.id(),
                    Operation.MULTIPLY,
                    List.of(
                        editor.add(node, node.element(), node.inputs(), node.type()),
                        editor.addFixed(node, MORE))));
  }

  private static List<Mutation> delay(Graph graph, Node node) {
    if (!(node.element() instanceof Delay delay)) {
      return List.of();
    }
    Quantity samples = delay.time().plus(LATER).times(graph.sampleRate());
    if (node.type().is(ChannelType.Kind.LOGIC)) {
      samples = samples.floor().plus(Quantity.ONE);
    }
    Delay longer = new Delay(samples.over(graph.sampleRate()), samples);
    return become(node, longer, node.inputs(), "delay 300 ns longer");
  }

  private static List<Mutation> reversedSwitch(Node node) {
    return node.element() == Operation.SELECT
        ? become(
            node,
            Operation.SELECT,
            List.of(node.input(0), node.input(2), node.input(1)),
            "switch reversed")
        : List.of();
  }

  private static List<Mutation> time(Graph graph, Node node) {
    if (node.element() instanceof Element.Timer) {
      Quantity more =
          graph
              .input(node, 1)
              .fixedValue()
              .map(SHARE_LATER::times)
              .filter(share -> share.compareTo(LATER) > 0)
              .orElse(LATER);
      return one(
          "timer " + more.toString(3) + " longer",
          editor -> {
            List<Integer> terms = List.of(node.input(1), editor.addFixed(node, more));
            rewire(editor, node, 1, editor.add(node, Operation.ADD, terms, ChannelType.TIME));
          });
    }
    List<Mutation> changes = new ArrayList<>();
    if (node.element() instanceof Element.Clock clock) {
      Element later = new Element.Clock(clock.frequency(), clock.start().plus(LATER));
      changes.addAll(become(node, later, List.of(), "clock 300 ns later"));
      if (!clock.frequency().isZero()) {
        Element faster = new Element.Clock(clock.frequency().times(FASTER), clock.start());
        changes.addAll(become(node, faster, List.of(), "clock 0.1 % faster"));
      }
    }
    return changes;
  }

  /** A bound on a count moves by one, a threshold by a quarter, and any other is turned round. */
  private static List<Mutation> comparison(Graph graph, Node node, boolean ticks) {
    boolean ordering = node.element() == Operation.GREATER || node.element() == Operation.AT_LEAST;
    if (!ordering && node.element() != Operation.EQUAL) {
      return List.of();
    }
    List<Mutation> moved = movedConstant(graph, node, ticks, "comparison with ");
    if (!moved.isEmpty()) {
      return moved;
    }
    return one(
        "comparison inverted",
        editor ->
            editor.replace(
                node.id(),
                Operation.NOT,
                List.of(editor.add(node, node.element(), node.inputs(), node.type()))));
  }

  private static List<Mutation> constant(Graph graph, Node node) {
    boolean counts =
        node.element() instanceof Operation && node.type().is(ChannelType.Kind.ANALOGUE);
    return counts ? movedConstant(graph, node, true, "constant ") : List.of();
  }

  private static List<Mutation> movedConstant(Graph graph, Node node, boolean ticks, String what) {
    List<Mutation> changes = new ArrayList<>();
    for (int index = 0; index < node.inputs().size(); index++) {
      int side = index;
      Node operand = graph.input(node, side);
      operand
          .fixedValue()
          .filter(value -> operand.type().is(ChannelType.Kind.ANALOGUE))
          .flatMap(value -> moved(value, ticks))
          .ifPresent(
              value ->
                  changes.addAll(
                      one(
                          what + change(operand.fixedValue().orElseThrow(), value),
                          editor -> rewire(editor, node, side, editor.addFixed(node, value)))));
    }
    return changes;
  }

  private static Optional<Quantity> moved(Quantity value, boolean mayCount) {
    if (mayCount && value.dimension().equals(Dimension.NUMBER) && value.isWhole()) {
      return Optional.of(value.plus(Quantity.ONE));
    }
    return Optional.of(value.times(MORE)).filter(more -> !more.isZero());
  }

  private static String change(Quantity from, Quantity to) {
    return from.toString(4) + " changed to " + to.toString(4);
  }

  private static List<Mutation> gate(Node node) {
    if (node.element() instanceof Element.Gate) {
      return one("gate always open", editor -> rewire(editor, node, 1, level(editor, node, true)));
    }
    return node.element() instanceof Element.Merge
        ? List.of(
            silenced(node, 0, "first of two pulses dropped"),
            silenced(node, 1, "second of two pulses dropped"))
        : List.of();
  }

  private static List<Mutation> updates(Node node) {
    return node.element() instanceof Element.Register
        ? IntStream.range(0, node.inputs().size() / 2)
            .mapToObj(update -> silenced(node, 2 * update, "update " + (update + 1) + " dropped"))
            .toList()
        : List.of();
  }

  private static Mutation silenced(Node node, int input, String text) {
    return new Mutation(
        text,
        editor -> {
          List<Integer> shut = List.of(node.input(input), level(editor, node, false));
          rewire(
              editor, node, input, editor.add(node, new Element.Gate(), shut, ChannelType.PULSE));
        });
  }

  private static List<Mutation> start(Node node) {
    if (!(node.element() instanceof Element.Register register)) {
      return List.of();
    }
    Quantity initial = register.initial();
    Optional<Quantity> other =
        node.type().is(ChannelType.Kind.LOGIC)
            ? Optional.of(Quantity.ONE.minus(initial))
            : moved(initial.as(node.type().dimension()), true);
    return other
        .map(
            value ->
                become(
                    node,
                    new Element.Register(value),
                    node.inputs(),
                    "start value " + change(initial, value)))
        .orElse(List.of());
  }

  private static List<Mutation> logic(Node node) {
    return node.element() == Operation.NOT
        ? become(node, Operation.AND, List.of(node.input(0), node.input(0)), "'not' dropped")
        : exchanged(node, Operation.AND, Operation.OR, "'and' and 'or' exchanged");
  }

  private static int level(GraphEditor editor, Node user, boolean truth) {
    Element fixed = new Element.Fixed(truth ? Quantity.ONE : Quantity.ZERO);
    return editor.add(user, fixed, List.of(), ChannelType.LOGIC);
  }

  private static void rewire(GraphEditor editor, Node node, int input, int source) {
    List<Integer> inputs = new ArrayList<>(node.inputs());
    inputs.set(input, source);
    editor.replace(node.id(), node.element(), inputs);
  }
}
