package org.backporch.checks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Problem;
import org.backporch.circuit.Trial;
import org.backporch.circuit.elaborate.Elaboration;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.circuit.elaborate.Tolerance;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Conformance;
import org.backporch.model.Scenario;
import org.backporch.model.SystemBlock;
import org.eclipse.xtext.EcoreUtil2;

/**
 * All that the checks found in one system.
 *
 * @param circuit present where the system can be simulated, even if it breaks an invariant
 * @param trials by title, the circuit of each scenario that can be simulated
 * @param parameters the paths that a setting may name
 * @param tolerances of the parameters that have one
 * @param constants the values of parameters and constants, by path
 */
public record Verdict(
    SystemBlock system,
    List<Finding> findings,
    List<Standing> standings,
    Optional<Circuit> circuit,
    Map<String, Circuit> trials,
    Set<String> parameters,
    Map<String, Tolerance> tolerances,
    Map<String, Quantity> constants) {

  /** Needs a model that passed the source checks. */
  public static Verdict on(SystemBlock system, Settings settings) {
    Elaboration elaboration = Elaboration.of(system, settings, Optional.empty());
    List<Problem> problems = new ArrayList<>(elaboration.problems());
    Optional<Circuit> sound = Soundness.runnable(elaboration, problems);
    Map<Invariant.Key, Judgement> judgements = new LinkedHashMap<>();
    Map<String, Circuit> trials = new LinkedHashMap<>();
    Set<String> parameters = new LinkedHashSet<>(elaboration.parameters());
    Map<Invariant.Key, Standing.Range> ranges = new HashMap<>();
    if (sound.isPresent()) {
      Invariant.of(sound.get(), Origin.of(system))
          .forEach(invariant -> judgements.put(invariant.key(), invariant.judge().get()));
      problems.addAll(
          toldOnce(
              judgements.values().stream()
                  .flatMap(judgement -> judgement.problems().stream())
                  .toList()));
      if (!elaboration.tolerances().isEmpty() && problems.stream().noneMatch(Problem::stands)) {
        ToleranceProof proof =
            new ToleranceProof(system, settings, elaboration.tolerances(), judgements.keySet());
        problems.addAll(proof.problems());
        ranges.putAll(proof.ranges());
      }
      addTrials(system, settings, trials, parameters, problems);
    }
    Standing.Range otherwise =
        elaboration.tolerances().isEmpty() ? Standing.Range.NOMINAL_ONLY : Standing.Range.UNDECIDED;
    List<Standing> standings =
        judgements.entrySet().stream()
            .map(
                entry ->
                    new Standing(
                        entry.getKey().name(),
                        entry.getKey().origin().place(),
                        entry.getValue().problems().stream()
                            .noneMatch(problem -> problem.finding().isError()),
                        entry.getValue().margins(),
                        ranges.getOrDefault(entry.getKey(), otherwise)))
            .toList();
    return new Verdict(
        system,
        Waivers.apply(system, problems, sound.isPresent(), expectedCodes(trials.values())),
        standings,
        sound,
        trials,
        parameters,
        elaboration.tolerances(),
        elaboration.constants());
  }

  private static Set<String> expectedCodes(Collection<Circuit> trials) {
    return trials.stream()
        .flatMap(tried -> tried.trial().orElseThrow().expectations().stream())
        .map(Trial.Expected::code)
        .collect(Collectors.toSet());
  }

  /** The trials that are conformance sections, by title. */
  public Map<String, Circuit> conformances() {
    Map<String, Circuit> sections = new LinkedHashMap<>(trials);
    sections
        .keySet()
        .retainAll(
            EcoreUtil2.typeSelect(system.getStatements(), Conformance.class).stream()
                .map(Conformance::getTitle)
                .toList());
    return sections;
  }

  private static void addTrials(
      SystemBlock system,
      Settings settings,
      Map<String, Circuit> trials,
      Set<String> parameters,
      List<Problem> problems) {
    Set<String> titles = new HashSet<>();
    for (Scenario scenario : EcoreUtil2.typeSelect(system.getStatements(), Scenario.class)) {
      if (!titles.add(scenario.getTitle())) {
        problems.add(
            Problem.of(
                Code.DUPLICATE_NAME, Origin.of(scenario), "an earlier scenario has this title"));
      }
      Elaboration trial = Elaboration.of(system, settings, Optional.of(scenario));
      problems.addAll(trial.problems());
      if (scenario instanceof Conformance) {
        parameters.addAll(trial.parameters());
      }
      Soundness.runnable(trial, problems)
          .ifPresent(
              driven -> {
                problems.addAll(NyquistCheck.judge(driven.graph()).problems());
                trials.put(scenario.getTitle(), driven);
              });
    }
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
