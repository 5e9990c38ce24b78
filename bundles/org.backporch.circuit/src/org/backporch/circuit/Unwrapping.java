package org.backporch.circuit;

import java.util.Collection;
import java.util.List;
import org.backporch.language.quantity.Quantity;

/**
 * Makes each sine and each remainder of an angle what it would be if no carrier's phase wrapped.
 * Half of a phase that wraps jumps by half a turn, so a carrier of half the frequency takes its
 * place there.
 *
 * @param graph in which existing nodes keep their ids
 * @param refusals the angles that cannot be made right, and are left to jump
 */
public record Unwrapping(Graph graph, List<Problem> refusals) {

  /** Of what the roots depend on. Needs a graph with no loop of immediate readings. */
  public static Unwrapping of(Graph graph, Collection<Integer> roots) {
    List<Node> nodes = graph.cone(roots).stream().map(graph::node).toList();
    PhaseFlow flow = new PhaseFlow(graph, nodes);
    GraphEditor editor = new GraphEditor(graph);
    PhaseMultiples multiples = new PhaseMultiples(graph, flow, editor);
    for (Node node : nodes) {
      if (node.element() == Operation.SIN && flow.jumps(graph.input(node, 0))) {
        editor.replace(
            node.id(), Operation.SIN, List.of(multiples.of(graph.input(node, 0), Quantity.ONE)));
      } else if (node.element() == Operation.SUBTRACT && flow.isPhase(graph.input(node, 0))) {
        flow.remainder(node)
            .filter(
                remainder ->
                    flow.jumps(remainder.angle())
                        || !WholeNumbers.isWhole(Quantity.ONE.over(remainder.span())))
            .ifPresent(remainder -> rewire(node, remainder, multiples, editor));
      }
    }
    return new Unwrapping(multiples.isEmpty() ? graph : editor.toGraph(), multiples.refusals());
  }

  private static void rewire(
      Node node, PhaseFlow.Remainder remainder, PhaseMultiples multiples, GraphEditor editor) {
    int spans = multiples.of(remainder.angle(), Quantity.ONE.over(remainder.span()));
    int shifted =
        editor.add(
            node,
            Operation.ADD,
            List.of(spans, editor.addFixed(node, remainder.offset())),
            node.type());
    int whole = editor.add(node, Operation.FLOOR, List.of(shifted), node.type());
    int part = editor.add(node, Operation.SUBTRACT, List.of(spans, whole), node.type());
    editor.replace(
        node.id(), Operation.MULTIPLY, List.of(part, editor.addFixed(node, remainder.span())));
  }
}
