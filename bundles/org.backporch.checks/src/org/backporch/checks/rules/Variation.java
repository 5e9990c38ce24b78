package org.backporch.checks.rules;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.backporch.checks.analysis.FilterGain;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.design.Filter;
import org.backporch.language.quantity.Quantity;

/** What can change in the circuit that a rule is given. */
final class Variation {
  private Variation() {}

  /** The abstracted circuit with its noise back on, since noise can move a frequency or a tap. */
  static Graph withNoise(Subject subject) {
    GraphEditor editor = new GraphEditor(subject.graph());
    subject.wired().nodes().stream()
        .filter(node -> node.element() instanceof Element.Noise)
        .forEach(node -> editor.replace(node.id(), node.element(), List.of()));
    return editor.toGraph();
  }

  /**
   * An uncertain value that stands for an input or a picture moves. One that is wired in is steady.
   */
  static Predicate<Node> moves(Subject subject) {
    Graph wired = subject.wired();
    Set<Integer> wiredIn = new HashSet<>(wired.cone(subject.claim().arguments().values()));
    return node ->
        !wiredIn.contains(node.id())
            || !(wired.node(node.id()).element() instanceof Element.Uncertain);
  }

  /** Whether a tolerance proof is running the rule over a box of values. */
  static boolean hasTolerances(Subject subject) {
    return subject.graph().nodes().stream()
        .map(Node::element)
        .flatMap(Variation::figures)
        .anyMatch(Quantity::isVaried);
  }

  private static Stream<Quantity> figures(Element element) {
    if (element instanceof Element.Fixed fixed) {
      return Stream.of(fixed.value());
    } else if (element instanceof Element.Uncertain range) {
      return Stream.of(range.low(), range.high());
    }
    return element instanceof Filter filter
        ? FilterGain.figuresOf(filter).stream()
        : Stream.empty();
  }
}
