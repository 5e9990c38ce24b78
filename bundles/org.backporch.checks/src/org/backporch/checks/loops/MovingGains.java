package org.backporch.checks.loops;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;

/**
 * The gains of a loop that can change during a run.
 *
 * @param loop with what is assumed of each input that sets a gain, in that input's place
 * @param assumedInputs those inputs
 */
public record MovingGains(LinearLoop loop, List<Integer> assumedInputs) {
  /** The assumptions give each channel's stand-in. Those of inner channels are not believed. */
  public static MovingGains of(LinearLoop wired, Map<Integer, Integer> assumptions) {
    Graph graph = wired.graph();
    List<Integer> assumed =
        inputsOf(wired)
            .map(Node::id)
            .filter(assumptions::containsKey)
            .filter(input -> !graph.cone(List.of(assumptions.get(input))).contains(input))
            .toList();
    if (assumed.isEmpty()) {
      return new MovingGains(wired, assumed);
    }
    GraphEditor editor = new GraphEditor(graph);
    for (int input : assumed) {
      Node standIn = graph.node(assumptions.get(input));
      editor.replace(input, standIn.element(), standIn.inputs());
    }
    return new MovingGains(new LinearLoop(editor.toGraph(), wired.members()), assumed);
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
        loop.graph().cone(List.of(setting.id())).stream().anyMatch(assumedInputs::contains);
    return loop.sourcesOf(setting)
        .anyMatch(
            source ->
                !LinearLoop.isSteady(source)
                    || followsInput && source.element() instanceof Element.Uncertain);
  }
}
