package org.backporch.checks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.checks.assumption.Audit;
import org.backporch.checks.assumption.Outcome;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Problem;
import org.backporch.model.Requirement;

/** A circuit's assumptions, each checked against the real wiring. */
public final class Obligations {
  private final Map<Assumed, Outcome> outcomes;
  private final Circuit believable;
  private final Graph asAnalysed;

  private Obligations(Circuit circuit, Map<Assumed, Outcome> outcomes) {
    this.outcomes = outcomes;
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
    List<Integer> compared =
        circuit.assumed().stream()
            .filter(each -> each.tests().isEmpty())
            .flatMap(each -> Stream.of(each.channel(), each.standIn()))
            .toList();
    // A measure that has no value is reported where the circuit is made ready to run.
    Circuit measured = Measures.resolve(circuit, compared, new ArrayList<>()).orElse(circuit);
    return new Obligations(circuit, Audit.of(measured, each -> true));
  }

  /** One for each assumption that is false. */
  public List<Problem> problems() {
    return outcomes.values().stream().flatMap(outcome -> outcome.problem().stream()).toList();
  }

  /** The circuit in which analyses no longer believe the false assumptions. */
  public Circuit circuit() {
    return believable;
  }

  /** The assumptions that an analysis of these nodes rests on, also through measures. */
  public List<Evidence.Premise> premisesOf(Collection<Integer> roots) {
    return readBy(roots)
        .map(
            each ->
                new Evidence.Premise(
                    each.text(), each.origin().place(), outcomes.get(each).checked()))
        .distinct()
        .toList();
  }

  /**
   * Whether they rest on an unproved assumption of a block that breaks one of its own conditions.
   * Those conditions are often what makes it true.
   */
  boolean isInDoubt(Collection<Integer> roots, List<Problem> problems) {
    List<Optional<Origin>> broken =
        problems.stream()
            .filter(
                problem ->
                    problem.finding().isError()
                        && problem.origin().element() instanceof Requirement)
            .map(problem -> problem.origin().caller())
            .filter(Optional::isPresent)
            .toList();
    return !broken.isEmpty()
        && readBy(roots)
            .anyMatch(
                each -> !outcomes.get(each).proved() && broken.contains(each.origin().caller()));
  }

  private Stream<Assumed> readBy(Collection<Integer> roots) {
    Map<Integer, Integer> standIns = believable.assumptions();
    Set<Integer> read =
        asAnalysed.cone(roots.stream().map(id -> standIns.getOrDefault(id, id)).toList()).stream()
            .flatMap(id -> believable.graph().node(id).inputs().stream())
            .collect(Collectors.toSet());
    read.addAll(roots);
    List<Assumed> inForce =
        believable.assumed().stream()
            .filter(
                each ->
                    standIns
                        .getOrDefault(each.channel(), -1)
                        .equals(standIns.getOrDefault(each.standIn(), each.standIn())))
            .toList();
    while (read.addAll(
        inForce.stream()
            .filter(each -> read.contains(each.channel()))
            .map(Assumed::standIn)
            .toList())) {
      // A stand-in may be assumed in its turn.
    }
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
    return inForce.stream().filter(each -> read.contains(each.channel()));
  }
}
