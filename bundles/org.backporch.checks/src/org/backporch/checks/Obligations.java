package org.backporch.checks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.checks.assumption.Audit;
import org.backporch.checks.assumption.Outcome;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Problem;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.model.Assumption;
import org.backporch.model.SystemBlock;

/** A circuit's assumptions, each held against the real wiring. */
public final class Obligations {
  private final Map<Assumed, Outcome> outcomes;
  private final List<Problem> withinTolerances;
  private final Circuit believable;
  private final Graph asAnalysed;

  private Obligations(
      Circuit circuit, Map<Assumed, Outcome> outcomes, List<Problem> withinTolerances) {
    this.outcomes = outcomes;
    this.withinTolerances = withinTolerances;
    believable =
        circuit.believing(
            circuit.assumed().stream().filter(each -> !outcomes.get(each).isFalse()).toList());
    asAnalysed = new GraphEditor(circuit.graph()).redirect(believable.assumptions()).toGraph();
  }

  /**
   * Needs a circuit with no loop of immediate readings, whose measures do not have their values
   * yet: a value no longer shows which assumptions it rests on.
   */
  public static Obligations of(Circuit circuit) {
    return new Obligations(circuit, audit(circuit, each -> true), List.of());
  }

  private static Map<Assumed, Outcome> audit(Circuit circuit, Predicate<Assumed> wanted) {
    List<Integer> compared =
        circuit.assumed().stream()
            .filter(each -> each.tests().isEmpty())
            .flatMap(each -> Stream.of(each.channel(), each.standIn()))
            .toList();
    // A measure that has no value is reported where the circuit is made ready to run.
    return Audit.of(Measures.resolve(circuit, compared, new ArrayList<>()).orElse(circuit), wanted);
  }

  /** For a system with tolerances: what was proved at nominal values must be true over them too. */
  public Obligations overTolerances(SystemBlock system, Settings settings) {
    Map<Invariant.Key, Judgement> nominal = new LinkedHashMap<>();
    outcomes.forEach(
        (each, outcome) -> {
          if (outcome.proved() && each.channel() != each.standIn()) {
            nominal.put(keyOf(each), judgementOf(outcome));
          }
        });
    if (nominal.isEmpty()) {
      return this;
    }
    ToleranceProof proof =
        new ToleranceProof(
            system,
            settings,
            varied ->
                varied.assumed().stream()
                    .filter(each -> nominal.containsKey(keyOf(each)))
                    .map(each -> invariantOf(varied, each))
                    .toList(),
            nominal);
    Map<Assumed, Outcome> ranged = new LinkedHashMap<>(outcomes);
    ranged.replaceAll(
        (each, outcome) ->
            nominal.containsKey(keyOf(each))
                    && proof.outcomeOf(keyOf(each)).range() != Standing.Range.PROVED
                ? outcome.atNominalOnly()
                : outcome);
    return new Obligations(
        believable,
        ranged,
        proof.problems().stream()
            .filter(problem -> problem.origin().element() instanceof Assumption)
            .toList());
  }

  private static Invariant invariantOf(Circuit circuit, Assumed assumed) {
    return new Invariant(
        keyOf(assumed),
        List.of(assumed.channel()),
        () -> judgementOf(audit(circuit, assumed::equals).get(assumed)));
  }

  private static Invariant.Key keyOf(Assumed assumed) {
    return new Invariant.Key("assume " + assumed.text(), assumed.origin());
  }

  private static Judgement judgementOf(Outcome outcome) {
    return new Judgement(
        outcome.problem().stream().toList(),
        List.of(),
        outcome.proved() ? Evidence.proved(outcome.checked()) : Evidence.tested(outcome.checked()));
  }

  /** One for each assumption that is false, or that is left undecided over the tolerances. */
  public List<Problem> problems() {
    return Stream.concat(
            outcomes.values().stream().flatMap(outcome -> outcome.problem().stream()),
            withinTolerances.stream())
        .toList();
  }

  /** The circuit in which analyses no longer believe the false assumptions. */
  public Circuit circuit() {
    return believable;
  }

  /** The assumptions that an analysis of these nodes rests on, also through measures. */
  public List<Evidence.Premise> premisesOf(Collection<Integer> roots) {
    Map<Integer, Integer> standIns = believable.assumptions();
    Set<Integer> read =
        asAnalysed.cone(roots.stream().map(id -> standIns.getOrDefault(id, id)).toList()).stream()
            .flatMap(id -> believable.graph().node(id).inputs().stream())
            .collect(Collectors.toSet());
    read.addAll(roots);
    List<Assumed> inForce =
        believable.assumed().stream()
            .filter(each -> standIns.getOrDefault(each.channel(), -1) == each.standIn())
            .toList();
    // The proof of an inner assumption may lean on what is assumed of the inputs.
    believable
        .graph()
        .cone(
            inForce.stream()
                .filter(each -> read.contains(each.channel()) && outcomes.get(each).proved())
                .map(Assumed::channel)
                .toList())
        .stream()
        .filter(id -> believable.graph().node(id).element() instanceof Element.Port)
        .forEach(read::add);
    return inForce.stream()
        .filter(each -> read.contains(each.channel()))
        .map(
            each ->
                new Evidence.Premise(
                    each.text(), each.origin().place(), outcomes.get(each).checked()))
        .distinct()
        .toList();
  }
}
