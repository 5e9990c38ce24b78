package org.backporch.checks;

import java.util.ArrayList;
import java.util.Collection;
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
import org.backporch.circuit.TrialGuards;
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
    return on(system, settings, () -> {});
  }

  static Verdict on(SystemBlock system, Settings settings, Runnable between) {
    Elaboration elaboration = Elaboration.of(system, settings, Optional.empty());
    List<Problem> problems = new ArrayList<>(elaboration.problems());
    Optional<Obligations> obligations =
        Soundness.analysable(elaboration, problems).map(Obligations::of);
    obligations.ifPresent(checked -> problems.addAll(checked.problems()));
    Optional<Circuit> sound =
        obligations
            .map(Obligations::circuit)
            .flatMap(circuit -> Measures.resolve(circuit, circuit.observable(), problems));
    Map<String, Circuit> trials = new LinkedHashMap<>();
    Set<String> parameters = new LinkedHashSet<>(elaboration.parameters());
    List<Standing> standings = List.of();
    if (sound.isPresent()) {
      List<Problem> ofTrials = new ArrayList<>();
      addTrials(system, settings, trials, parameters, ofTrials);
      SecondOpinion rules = new SecondOpinion(trials.values());
      Assessment assessment =
          new Assessment(
              new Assessment.Source(system, settings, !elaboration.tolerances().isEmpty()),
              obligations.get(),
              circuit ->
                  Invariant.after(between, Invariant.of(circuit, Origin.of(system), rules::judge)));
      problems.addAll(assessment.problems());
      problems.addAll(ofTrials);
      standings = List.copyOf(assessment.standings());
    }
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
                problems.addAll(NyquistCheck.judge(driven).problems());
                trials.put(scenario.getTitle(), TrialGuards.addTo(driven));
              });
    }
  }
}
