package org.backporch.checks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.checks.rules.Rules;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Problem;
import org.backporch.circuit.elaborate.Elaboration;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.model.Scenario;
import org.backporch.model.SystemBlock;
import org.eclipse.xtext.EcoreUtil2;

/**
 * All that the checks found in one system.
 *
 * @param circuit present where the system can be simulated, even if it breaks an invariant
 * @param trials the circuit of each scenario that can be simulated
 * @param parameters the paths that a setting may name
 */
public record Verdict(
    List<Finding> findings,
    Optional<Circuit> circuit,
    Map<Scenario, Circuit> trials,
    Set<String> parameters) {

  /** Needs a model that passed the source checks. */
  static Verdict on(SystemBlock system, Settings settings) {
    Elaboration elaboration = Elaboration.of(system, settings, Optional.empty());
    List<Problem> problems = new ArrayList<>(elaboration.problems());
    Optional<Circuit> sound = wellFormed(elaboration, problems);
    Map<Scenario, Circuit> trials = new LinkedHashMap<>();
    sound.ifPresent(
        circuit -> {
          problems.addAll(toldOnce(Rules.check(circuit)));
          for (Scenario scenario : EcoreUtil2.typeSelect(system.getStatements(), Scenario.class)) {
            Elaboration trial = Elaboration.of(system, settings, Optional.of(scenario));
            problems.addAll(trial.problems());
            wellFormed(trial, problems).ifPresent(driven -> trials.put(scenario, driven));
          }
        });
    return new Verdict(
        Waivers.apply(system, problems, sound.isPresent()),
        sound,
        trials,
        elaboration.parameters());
  }

  private static Optional<Circuit> wellFormed(Elaboration elaboration, List<Problem> problems) {
    List<Problem> loops =
        elaboration
            .circuit()
            .map(
                circuit ->
                    Stream.concat(
                            LoopCheck.check(circuit.graph()).stream(), misplacedPitches(circuit))
                        .toList())
            .orElse(List.of());
    problems.addAll(loops);
    Optional<Circuit> sound = elaboration.circuit().filter(circuit -> loops.isEmpty());
    sound.ifPresent(circuit -> problems.addAll(NyquistCheck.check(circuit.graph())));
    return sound.flatMap(circuit -> Measures.resolve(circuit, problems));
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

  /** A receiver's picture of its transmitter breaks the same rules as the transmitter beside it. */
  private static Collection<Problem> toldOnce(List<Problem> problems) {
    Map<List<Object>, Problem> first = new LinkedHashMap<>();
    problems.forEach(
        problem ->
            first.putIfAbsent(
                List.of(
                    problem.origin().element(),
                    problem.finding().message(),
                    problem.origin().waiver(problem.finding().code())),
                problem));
    return first.values();
  }
}
