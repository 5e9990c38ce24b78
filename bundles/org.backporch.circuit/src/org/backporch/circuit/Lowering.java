package org.backporch.circuit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * Turns the elements given in seconds and hertz into sampled ones. Needs a graph with no loop of
 * immediate readings. Leaves, among what the roots depend on: no {@link Filter}; an edge only on a
 * channel that ticks; angles that are right although each phase wraps; and the constant part of
 * each carrier's frequency exact, in its base.
 */
public final class Lowering {
  private record Split(Quantity constant, OptionalInt varying) {}

  private final Graph source;
  private final GraphEditor editor;

  private Lowering(Graph source) {
    this.source = source;
    editor = new GraphEditor(source);
  }

  public static Graph of(Graph graph, Collection<Integer> roots) {
    return of(graph, roots, (filter, inLoop) -> filter.realise(graph.sampleRate(), inLoop));
  }

  /** For analyses, which need no interpolation: delays stay as they are. */
  public static Graph withIdealDelays(Graph graph, Node root) {
    return of(
        graph,
        List.of(root.id()),
        (filter, inLoop) ->
            filter instanceof Delay ? List.of(filter) : filter.realise(graph.sampleRate(), inLoop));
  }

  /**
   * For predicting a simulator's response. Delays stay ideal, but for those whose interpolation
   * shows: short ones, and those in a loop, which multiplies their error.
   */
  public static Graph withVisibleInterpolation(Graph graph, Node root) {
    Quantity rate = graph.sampleRate();
    return of(
        graph,
        List.of(root.id()),
        (filter, inLoop) ->
            filter instanceof Delay delay && !inLoop && !delay.isShort()
                ? List.of(filter)
                : filter.realise(rate, inLoop).stream().map(stage -> ideal(stage, rate)).toList());
  }

  private static Element ideal(Element stage, Quantity rate) {
    return stage instanceof Element.Shift shift
        ? new Delay(Quantity.of(shift.samples()).over(rate), Quantity.of(shift.samples()))
        : stage;
  }

  /** With the caller's own way of realising a filter, given whether it lies in a loop. */
  public static Graph of(
      Graph wired, Collection<Integer> roots, BiFunction<Filter, Boolean, List<Element>> design) {
    Graph graph = Unwrapping.of(wired, roots).graph();
    Lowering lowering = new Lowering(graph);
    IntFunction<List<Integer>> inputs = id -> graph.node(id).inputs();
    for (List<Integer> component : Components.of(graph.cone(roots), inputs)) {
      boolean inLoop = Components.isLoop(component, inputs);
      for (int id : component) {
        Node node = graph.node(id);
        if (node.element() instanceof Filter filter) {
          lowering.series(node, design.apply(filter, inLoop));
        } else if (node.element() instanceof Element.Edge && !graph.ticks(node.input(0))) {
          lowering.crossing(node);
        } else if (node.element() instanceof Element.Phase phase) {
          lowering.carrier(node, phase);
        }
      }
    }
    return lowering.editor.toGraph();
  }

  /** The constant part of a carrier's frequency. */
  public static Quantity restFrequency(Graph graph, Node carrier) {
    return new Lowering(graph).split(graph.input(carrier, 0)).constant.as(Dimension.FREQUENCY);
  }

  private void series(Node node, List<Element> stages) {
    int input = node.input(0);
    for (Element stage : stages.subList(0, stages.size() - 1)) {
      input = editor.add(node, stage, List.of(input), node.type());
    }
    editor.replace(node.id(), stages.get(stages.size() - 1), List.of(input));
  }

  /** The edge of a comparison is timed where its two sides cross; any other, midway. */
  private void crossing(Node edge) {
    Node level = source.input(edge, 0);
    boolean falling = false;
    while (level.element() == Operation.NOT) {
      falling = !falling;
      level = source.input(level, 0);
    }
    boolean compares =
        level.element() == Operation.GREATER || level.element() == Operation.AT_LEAST;
    List<Integer> sides =
        new ArrayList<>(
            compares
                ? level.inputs()
                : List.of(
                    asNumber(level), editor.addFixed(edge, Quantity.near(0.5, Dimension.NUMBER))));
    if (falling) {
      Collections.reverse(sides);
    }
    int difference = editor.add(edge, Operation.SUBTRACT, sides, editor.node(sides.get(0)).type());
    editor.replace(
        edge.id(),
        new Element.Crossing(level.element() == Operation.AT_LEAST != falling),
        List.of(difference));
  }

  private int asNumber(Node level) {
    List<Integer> inputs =
        List.of(
            level.id(),
            editor.addFixed(level, Quantity.ONE),
            editor.addFixed(level, Quantity.ZERO));
    return editor.add(level, Operation.SELECT, inputs, ChannelType.NUMBER);
  }

  /**
   * Single precision resolves 4 MHz to a quarter of a hertz; the deviation alone does far better.
   */
  private void carrier(Node node, Element.Phase phase) {
    Split frequency = split(source.input(node, 0));
    List<Integer> inputs = new ArrayList<>(node.inputs());
    inputs.set(0, frequency.varying.orElseGet(() -> editor.addFixed(node, Quantity.ZERO)));
    editor.replace(
        node.id(),
        new Element.Phase(phase.base().plus(frequency.constant.as(Dimension.FREQUENCY))),
        inputs);
  }

  private Split split(Node node) {
    if (node.fixedValue().isPresent()) {
      return new Split(node.fixedValue().get().as(Dimension.NUMBER), OptionalInt.empty());
    }
    for (int side = 0;
        side < 2 && (node.element() == Operation.ADD || node.element() == Operation.MULTIPLY);
        side++) {
      Optional<Quantity> fixed =
          source.input(node, side).fixedValue().map(value -> value.as(Dimension.NUMBER));
      if (fixed.isPresent()) {
        Split rest = split(source.input(node, 1 - side));
        return node.element() == Operation.ADD
            ? new Split(rest.constant.plus(fixed.get()), rest.varying)
            : scaled(node, side, rest, fixed.get());
      }
    }
    return new Split(Quantity.ZERO, OptionalInt.of(node.id()));
  }

  private Split scaled(Node product, int side, Split rest, Quantity factor) {
    OptionalInt varying =
        rest.varying.stream()
            .map(
                id ->
                    editor.add(
                        product,
                        Operation.MULTIPLY,
                        List.of(product.input(side), id),
                        product.type()))
            .findFirst();
    return new Split(rest.constant.times(factor), varying);
  }
}
