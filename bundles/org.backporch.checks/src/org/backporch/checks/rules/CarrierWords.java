package org.backporch.checks.rules;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.backporch.checks.Evidence;
import org.backporch.checks.analysis.CarrierPair;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.design.Band;
import org.backporch.circuit.design.Delay;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** What the carrier rules share: their wording, and what they know of the circuit's sources. */
final class CarrierWords {
  private CarrierWords() {}

  static Quantity hertz(double value) {
    return Quantity.near(value, Dimension.FREQUENCY);
  }

  static Quantity seconds(double value) {
    return Quantity.near(Math.rint(value * 1e12) / 1e12, Dimension.TIME);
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
  static boolean isVaried(Subject subject) {
    return subject.graph().nodes().stream()
        .map(Node::element)
        .flatMap(CarrierWords::figures)
        .anyMatch(Quantity::isVaried);
  }

  private static Stream<Quantity> figures(Element element) {
    if (element instanceof Element.Fixed fixed) {
      return Stream.of(fixed.value());
    } else if (element instanceof Element.Uncertain range) {
      return Stream.of(range.low(), range.high());
    } else if (element instanceof Band band) {
      return Stream.of(band.low(), band.high(), band.delay());
    }
    return element instanceof Delay delay ? Stream.of(delay.time()) : Stream.empty();
  }

  static Evidence evidence(CarrierPair carriers, String method) {
    return carriers
        .doubt()
        .map(why -> Evidence.tested("at some held levels; " + why))
        .orElse(Evidence.proved(method));
  }
}
