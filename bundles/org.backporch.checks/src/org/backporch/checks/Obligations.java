package org.backporch.checks;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.backporch.checks.assumption.Audit;
import org.backporch.checks.assumption.Outcome;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Problem;

/** A circuit's assumptions, each held against the real wiring. */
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
    Audit audit = new Audit(circuit);
    Map<Assumed, Outcome> outcomes = new LinkedHashMap<>();
    circuit.assumed().forEach(each -> outcomes.put(each, audit.of(each)));
    return new Obligations(circuit, outcomes);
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
    Map<Integer, Integer> standIns = believable.assumptions();
    Set<Integer> read =
        asAnalysed.cone(roots.stream().map(id -> standIns.getOrDefault(id, id)).toList()).stream()
            .flatMap(id -> believable.graph().node(id).inputs().stream())
            .collect(Collectors.toSet());
    read.addAll(roots);
    return outcomes.keySet().stream()
        .filter(each -> read.contains(each.channel()))
        .filter(each -> standIns.getOrDefault(each.channel(), -1) == each.standIn())
        .map(
            each ->
                new Evidence.Premise(
                    each.text(), each.origin().place(), outcomes.get(each).checked()))
        .distinct()
        .toList();
  }
}
