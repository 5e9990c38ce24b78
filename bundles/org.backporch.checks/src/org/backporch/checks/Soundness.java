package org.backporch.checks;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Problem;
import org.backporch.circuit.Unwrapping;
import org.backporch.circuit.elaborate.Elaboration;
import org.backporch.language.finding.Code;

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
    return elaboration.circuit().filter(circuit -> faults.isEmpty());
  }

  /**
   * With a value for each measure that a simulation could need, and no angle that it would get
   * wrong.
   */
  static Optional<Circuit> runnable(Elaboration elaboration, List<Problem> problems) {
    return analysable(elaboration, problems)
        .flatMap(circuit -> Measures.resolve(circuit, circuit.observable(), problems))
        .filter(
            circuit ->
                !problems.addAll(Unwrapping.of(circuit.graph(), circuit.observable()).refusals()));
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
