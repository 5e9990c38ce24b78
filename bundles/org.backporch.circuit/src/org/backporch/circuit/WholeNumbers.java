package org.backporch.circuit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.backporch.circuit.design.Delay;
import org.backporch.language.quantity.Quantity;

/** Finds the channels that only ever hold whole numbers, as a counter or a choice of sign does. */
public final class WholeNumbers {
  private static final Set<Operation> KEEPING =
      Set.of(
          Operation.ADD,
          Operation.SUBTRACT,
          Operation.NEGATE,
          Operation.MULTIPLY,
          Operation.ABS,
          Operation.MIN,
          Operation.MAX,
          Operation.SELECT);

  private WholeNumbers() {}

  /** Over all tolerances. */
  public static boolean isWhole(Quantity value) {
    return !value.isVaried() && value.isWhole();
  }

  public static boolean holdsOnly(Graph graph, Node channel) {
    Optional<Quantity> steady = PhaseFlow.constant(graph, channel);
    if (steady.isPresent()) {
      return isWhole(steady.get());
    }
    Predicate<Node> passable =
        node -> node.type().is(ChannelType.Kind.ANALOGUE) && keepsWhole(node);
    return graph.cone(List.of(channel.id()), passable).stream()
        .map(graph::node)
        .allMatch(
            node ->
                !node.type().is(ChannelType.Kind.ANALOGUE)
                    || keepsWhole(node)
                    || node.element() == Operation.FLOOR
                    || PhaseFlow.constant(graph, node).filter(WholeNumbers::isWhole).isPresent());
  }

  private static boolean keepsWhole(Node node) {
    Element element = node.element();
    return element instanceof Operation && KEEPING.contains(element)
        || element instanceof Element.Register register && isWhole(register.initial())
        || element instanceof Delay delay && isWhole(delay.samples());
  }
}
