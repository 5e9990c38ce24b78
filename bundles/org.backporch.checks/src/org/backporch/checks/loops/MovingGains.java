package org.backporch.checks.loops;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.language.quantity.Quantity;

/**
 * The gains of a loop that can change during a run.
 *
 * @param loop with a range, or what is assumed, in the place of each input that sets a gain
 * @param inputs those inputs
 */
public record MovingGains(LinearLoop loop, List<Integer> inputs) {
  /** The assumptions give each channel's stand-in. Those of inner channels are not believed. */
  public static MovingGains of(LinearLoop wired, Map<Integer, Integer> assumptions) {
    Graph graph = wired.graph();
    GraphEditor editor = new GraphEditor(graph);
    List<Integer> known = new ArrayList<>();
    for (Node input : inputsOf(wired).toList()) {
      Optional<Node> standIn =
          Optional.ofNullable(assumptions.get(input.id()))
              .filter(id -> !graph.cone(List.of(id)).contains(input.id()))
              .map(graph::node);
      if (standIn.isPresent()) {
        editor.replace(input.id(), standIn.get().element(), standIn.get().inputs());
        known.add(input.id());
      } else if (input.type().is(ChannelType.Kind.LOGIC)) {
        editor.replace(input.id(), new Element.Uncertain(Quantity.ZERO, Quantity.ONE), List.of());
        known.add(input.id());
      }
    }
    return new MovingGains(
        known.isEmpty() ? wired : new LinearLoop(editor.toGraph(), wired.members()), known);
  }

  private static Stream<Node> inputsOf(LinearLoop loop) {
    return loop.graph().cone(loop.settings().map(Node::id).toList()).stream()
        .map(loop.graph()::node)
        .filter(node -> node.element() instanceof Element.Port);
  }

  /** The name of an input that sets a gain, and of which nothing is assumed. */
  Optional<String> freeInput() {
    return inputsOf(loop).map(input -> ((Element.Port) input.element()).name()).findFirst();
  }

  /** Whether each gain can also stand still, at any bounds of its ranges. */
  boolean canRest() {
    return loop.settings().flatMap(loop::sourcesOf).allMatch(LinearLoop::isSteady);
  }

  long count() {
    return loop.settings().filter(this::moves).count();
  }

  boolean delayMoves() {
    return loop.nodes()
        .anyMatch(node -> node.element() instanceof Element.Glide && moves(loop.settingOf(node)));
  }

  private boolean moves(Node setting) {
    boolean followsInput =
        loop.graph().cone(List.of(setting.id())).stream().anyMatch(inputs::contains);
    return loop.sourcesOf(setting)
        .anyMatch(
            source ->
                !LinearLoop.isSteady(source)
                    || followsInput && source.element() instanceof Element.Uncertain);
  }
}
