package org.backporch.checks;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.circuit.Unwrapping;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.elaborate.Elaboration;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/**
 * What a circuit needs before it can be analysed or run. What it lacks is added to the problems.
 */
final class Soundness {
  private Soundness() {}

  static Optional<Circuit> analysable(Elaboration elaboration, List<Problem> problems) {
    List<Problem> faults =
        elaboration
            .circuit()
            .map(
                circuit ->
                    Stream.of(
                            LoopCheck.check(circuit.graph()).stream(),
                            misplacedPitches(circuit),
                            MemoryCheck.check(circuit.graph()).stream())
                        .flatMap(found -> found)
                        .toList())
            .orElse(List.of());
    problems.addAll(faults);
    return elaboration
        .circuit()
        .filter(circuit -> faults.isEmpty() && !problems.addAll(jumpingAngles(circuit)));
  }

  /** With a value for each measure that a simulation could need. */
  static Optional<Circuit> runnable(Elaboration elaboration, List<Problem> problems) {
    return analysable(elaboration, problems)
        .flatMap(circuit -> Measures.resolve(circuit, circuit.observable(), problems));
  }

  /** They lie in the wiring, so a proof over tolerances need not look for them again. */
  private static List<Problem> jumpingAngles(Circuit circuit) {
    GraphEditor editor = new GraphEditor(circuit.graph());
    for (Node node : circuit.graph().nodes()) {
      if (node.fixedValue().filter(Quantity::isVaried).isPresent()
          || node.element() instanceof Delay delay && delay.samples().isVaried()) {
        return List.of();
      } else if (node.element() instanceof Element.Measured) {
        editor.replace(node.id(), new Element.Fixed(Quantity.ONE), List.of());
      }
    }
    return Unwrapping.of(editor.toGraph(), circuit.observable()).refusals();
  }

  private static Stream<Problem> misplacedPitches(Circuit circuit) {
    Graph graph = circuit.graph();
    return graph
        .cone(circuit.observable(), node -> !(node.element() instanceof Element.Measured))
        .stream()
        .map(graph::node)
        .filter(node -> node.element() instanceof Element.Pitch)
        .map(
            node ->
                Problem.of(
                    Code.TYPE_MISMATCH,
                    node.origin(),
                    "pitchOf serves analyses, and belongs in an 'assume'; to measure a frequency,"
                        + " use FmDiscriminator"));
  }
}
