package org.backporch.generator.plan;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * Brings a graph into the form that code is written from. Leaves, among what the outputs depend on:
 * only lowered elements; no two nodes that compute the same; and a {@link Element.Hold} wherever a
 * channel that ticks is needed as a buffer of samples, outputs included.
 */
public final class Preparation {
  /** Operations that have a kernel of their own, which takes buffers only. */
  static final Set<Operation> KERNEL_OPERATIONS =
      EnumSet.of(Operation.SIN, Operation.ATAN2, Operation.FLOOR);

  private final Map<String, Integer> outputs;
  private Graph graph;

  private Preparation(Graph graph, Map<String, Integer> outputs) {
    this.graph = Lowering.of(graph, outputs.values());
    this.outputs = new LinkedHashMap<>(outputs);
  }

  public static Dataflow of(Graph graph, Map<String, Integer> outputs) {
    Preparation passes = new Preparation(graph, outputs);
    passes.simplify();
    passes.shareEqualNodes();
    Set<Integer> atPulses = AtPulses.in(passes.graph, passes.outputs.values());
    passes.holdTicks(atPulses);
    return new Dataflow(passes.graph, passes.outputs, atPulses);
  }

  private void simplify() {
    GraphEditor editor = new GraphEditor(graph);
    for (int id : graph.cone(outputs.values())) {
      Node node = graph.node(id);
      if (node.element() instanceof Element.Uncertain uncertain) {
        editor.replace(id, new Element.Fixed(uncertain.low()), List.of());
      } else if (!graph.ticks(id) && node.element() instanceof Operation operation) {
        simplify(node, operation, editor);
      }
    }
    graph = editor.toGraph();
  }

  /** Division is slow, and vector masks have only the three basic connectives as instructions. */
  private void simplify(Node node, Operation operation, GraphEditor editor) {
    Node last = graph.input(node, node.inputs().size() - 1);
    if (operation == Operation.SIN) {
      steadyWave(last).ifPresent(wave -> editor.replace(node.id(), wave, List.of()));
    } else if (operation == Operation.DIVIDE
        && last.fixedValue().filter(divisor -> !divisor.isZero()).isPresent()) {
      editor.replace(
          node.id(),
          Operation.MULTIPLY,
          List.of(
              node.input(0), editor.addFixed(node, Quantity.ONE.over(last.fixedValue().get()))));
    } else if (last.type().is(ChannelType.Kind.LOGIC)
        && (operation == Operation.SELECT || operation == Operation.EQUAL)) {
      BiFunction<Operation, List<Integer>, Integer> logic =
          (connective, inputs) -> editor.add(node, connective, inputs, ChannelType.LOGIC);
      int otherwise =
          operation == Operation.SELECT
              ? last.id()
              : logic.apply(Operation.NOT, List.of(last.id()));
      int unless = logic.apply(Operation.NOT, List.of(node.input(0)));
      editor.replace(
          node.id(),
          Operation.OR,
          List.of(
              logic.apply(Operation.AND, node.inputs().subList(0, 2)),
              logic.apply(Operation.AND, List.of(unless, otherwise))));
    }
  }

  /** Where the angle is a carrier that nothing steers or restarts, plus constants. */
  private Optional<Element.Wave> steadyWave(Node angle) {
    if (angle.element() instanceof Element.Phase phase) {
      boolean steady =
          angle.inputs().size() == 1
              && graph.input(angle, 0).fixedValue().filter(Quantity::isZero).isPresent();
      return steady
          ? Optional.of(new Element.Wave(phase.base(), Quantity.ZERO.as(Dimension.ANGLE)))
          : Optional.empty();
    }
    return angle.element() != Operation.ADD
        ? Optional.empty()
        : graph
            .input(angle, 1)
            .fixedValue()
            .flatMap(
                shift ->
                    steadyWave(graph.input(angle, 0))
                        .map(wave -> new Element.Wave(wave.frequency(), wave.start().plus(shift))));
  }

  private void shareEqualNodes() {
    Map<List<Object>, Integer> first = new HashMap<>();
    Map<Integer, Integer> twins = new HashMap<>();
    for (List<Integer> component :
        Components.of(graph.cone(outputs.values()), id -> graph.node(id).inputs())) {
      for (int id : component) {
        Node node = graph.node(id);
        List<Integer> inputs =
            node.inputs().stream().map(input -> twins.getOrDefault(input, input)).toList();
        twins.put(
            id, first.computeIfAbsent(List.of(node.element(), node.type(), inputs), key -> id));
      }
    }
    graph = new GraphEditor(graph).redirect(twins).toGraph();
    outputs.replaceAll((name, id) -> twins.get(id));
  }

  private void holdTicks(Set<Integer> atPulses) {
    GraphEditor editor = new GraphEditor(graph);
    Map<Integer, Integer> holds = new HashMap<>();
    IntUnaryOperator held =
        id ->
            !graph.ticks(id)
                ? id
                : holds.computeIfAbsent(
                    id,
                    key ->
                        editor.add(
                            graph.node(id),
                            new Element.Hold(),
                            List.of(id),
                            graph.node(id).isPulse() ? ChannelType.LOGIC : graph.node(id).type()));
    for (int id : graph.cone(outputs.values())) {
      Node node = graph.node(id);
      editor.replace(
          id,
          node.element(),
          IntStream.range(0, node.inputs().size())
              .mapToObj(
                  index ->
                      !atPulses.contains(id) && needsBuffer(node, index)
                          ? held.applyAsInt(node.input(index))
                          : node.input(index))
              .toList());
    }
    outputs.replaceAll((name, id) -> held.applyAsInt(id));
    graph = editor.toGraph();
  }

  private boolean needsBuffer(Node node, int index) {
    Element element = node.element();
    Node input = graph.input(node, index);
    if (element instanceof Element.Crossing) {
      return true;
    } else if (graph.ticks(node.id()) || input.isPulse() || element instanceof Element.Scan) {
      return false;
    } else if (element instanceof Element.Display) {
      return index < 3;
    } else if (element instanceof Element.Phase) {
      return input.fixedValue().filter(Quantity::isZero).isEmpty();
    }
    return !(element instanceof Operation)
        || KERNEL_OPERATIONS.contains(element)
        || input.fixedValue().isEmpty();
  }
}
