package org.backporch.checks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.backporch.checks.analysis.Reach;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Problem;
import org.backporch.circuit.elaborate.Elaboration;
import org.backporch.circuit.elaborate.Part;
import org.backporch.circuit.elaborate.Placement;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Trace;
import org.backporch.model.SystemBlock;

/** Builds one system again, with its parts at a point or varied over a box. */
final class Variants {
  private static final int KEPT = 16;

  /** The system under some settings. Without a circuit, the faults say why. */
  record Variant(
      Elaboration elaboration,
      Optional<Circuit> circuit,
      List<Problem> faults,
      List<Invariant> invariants) {

    /** None where an {@code if} left the invariant out. */
    List<Judgement> judge(Invariant.Key key) {
      return named(key).map(invariant -> invariant.judge().get()).toList();
    }

    /** The ids of the varied parts that reach the invariant. */
    List<String> partsAt(Invariant.Key key) {
      return named(key)
          .flatMap(invariant -> Reach.partsAt(circuit.orElseThrow(), invariant.roots()).stream())
          .distinct()
          .toList();
    }

    private Stream<Invariant> named(Invariant.Key key) {
      return invariants.stream().filter(invariant -> invariant.key().equals(key));
    }
  }

  /** One way through the model's {@code if}s over a box, and what building it relied on. */
  record Branch(Variant variant, Trace trace, Trace.Reliance wiring) {
    boolean isSound() {
      return wiring.holds() && variant.circuit.isPresent();
    }
  }

  private final SystemBlock system;
  private final Settings settings;
  private final Function<Circuit, List<Invariant>> invariantsOf;
  private final List<Part> parts;
  private final List<Origin> disbelieved;
  private final Map<Box, List<Branch>> boxes = new LinkedHashMap<>();
  private final Map<Box.Point, Variant> points = new LinkedHashMap<>();

  Variants(SystemBlock system, Settings settings, Function<Circuit, List<Invariant>> invariantsOf) {
    this.system = system;
    this.settings = settings;
    this.invariantsOf = invariantsOf;
    Elaboration nominal = elaborate(settings);
    parts = nominal.parts();
    disbelieved = nominal.circuit().map(Variants::falseAssumptionsIn).orElse(List.of());
  }

  /** Every search starts with the same few, so those are kept. */
  private static <K, V> V kept(Map<K, V> first, K key, Function<K, V> maker) {
    return first.size() < KEPT || first.containsKey(key)
        ? first.computeIfAbsent(key, maker)
        : maker.apply(key);
  }

  /** With their ranges at nominal values. */
  List<Part> parts() {
    return parts;
  }

  boolean disbelieves(Origin assumption) {
    return disbelieved.contains(assumption);
  }

  Settings settings() {
    return settings;
  }

  List<Branch> over(Box box) {
    return kept(boxes, box, this::branches);
  }

  Variant at(Box.Point point) {
    return kept(points, point, this::placed);
  }

  Elaboration elaborate(Settings chosen) {
    return Elaboration.of(system, chosen, Optional.empty());
  }

  Variant of(Elaboration elaboration) {
    List<Problem> faults = new ArrayList<>(elaboration.problems());
    Optional<Circuit> circuit =
        Soundness.analysable(elaboration, faults)
            .map(this::withoutFalseAssumptions)
            .flatMap(built -> Measures.resolve(built, built.observable(), faults));
    List<Invariant> invariants = new ArrayList<>();
    circuit.map(AssumptionInvariants::of).ifPresent(invariants::addAll);
    circuit.map(invariantsOf).ifPresent(invariants::addAll);
    return new Variant(elaboration, circuit, faults, invariants);
  }

  private Circuit withoutFalseAssumptions(Circuit circuit) {
    return circuit.believing(
        circuit.assumed().stream().filter(each -> !disbelieved.contains(each.origin())).toList());
  }

  /** An assumption that is false at nominal values gets this far only under a waiver. */
  private static List<Origin> falseAssumptionsIn(Circuit circuit) {
    boolean waived =
        circuit.assumed().stream()
            .anyMatch(each -> each.origin().waiver(Code.ASSUMPTION_FALSE.toString()).isPresent());
    return waived
        ? Obligations.of(circuit).problems().stream().map(Problem::origin).toList()
        : List.of();
  }

  private Variant placed(Box.Point point) {
    return of(elaborate(settings.placing(Placement.at(point.positions()))));
  }

  private List<Branch> branches(Box box) {
    List<Branch> branches = new ArrayList<>();
    Deque<Trace> open = new ArrayDeque<>(List.of(new Trace()));
    while (!open.isEmpty()) {
      Trace trace = open.remove();
      Variant variant =
          of(elaborate(settings.placing(new Placement(box.stretches(), Optional.of(trace)))));
      branches.add(new Branch(variant, trace, trace.take()));
      open.addAll(trace.otherBranches());
    }
    return branches;
  }
}
