package org.backporch.checks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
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
import org.backporch.circuit.elaborate.Elaboration;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.circuit.elaborate.Tolerance;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;
import org.backporch.language.quantity.Trace;
import org.backporch.model.SystemBlock;

/**
 * Proves invariants over the parameters' tolerances. The ordinary checks run at the centre of a
 * box, and note each decision that they take. If interval arithmetic shows that all of those go the
 * same way throughout the box, the result holds there. Otherwise the box is halved. A failure at
 * any point tried is a counterexample; passing at points alone proves nothing.
 */
final class ToleranceProof {
  private static final int MOST_BOXES = 400;

  /** For an invariant that cannot be proved, boxes serve only to look for a counterexample. */
  private static final int MOST_SAMPLES = 31;

  private static final int MOST_CORNERS = 16;

  /** Ranges, and the invariants that are still open within them. */
  private record Box(Map<String, Tolerance> ranges, Set<Invariant.Key> open, int depth) {}

  private final SystemBlock system;
  private final Settings settings;
  private final Set<Invariant.Key> nominal;
  private final Map<Invariant.Key, Standing.Range> ranges = new LinkedHashMap<>();
  private final Map<Invariant.Key, String> undecided = new LinkedHashMap<>();
  private final List<Problem> refutations = new ArrayList<>();

  ToleranceProof(
      SystemBlock system,
      Settings settings,
      Map<String, Tolerance> tolerances,
      Set<Invariant.Key> all) {
    this.system = system;
    this.settings = settings;
    nominal = all;
    Set<Invariant.Key> invariants =
        all.stream()
            .filter(Invariant.Key::needsProof)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    all.stream()
        .filter(key -> !key.needsProof())
        .forEach(key -> ranges.put(key, Standing.Range.NOMINAL_ONLY));
    List<String> names = List.copyOf(tolerances.keySet());
    for (int corner = 0;
        corner < Math.min(MOST_CORNERS, Math.pow(2, names.size())) && refutations.isEmpty();
        corner++) {
      examine(corner(tolerances, names, corner), Map.of(), invariants);
    }
    Deque<Box> boxes = new ArrayDeque<>(List.of(new Box(tolerances, invariants, 0)));
    for (int tried = 0; tried < MOST_BOXES && !boxes.isEmpty() && refutations.isEmpty(); tried++) {
      Box box = boxes.remove();
      Set<Invariant.Key> open = examine(box, tried < MOST_SAMPLES);
      String split = names.get(box.depth % names.size());
      for (Tolerance half :
          open.isEmpty() ? List.<Tolerance>of() : box.ranges.get(split).halves()) {
        Map<String, Tolerance> smaller = new LinkedHashMap<>(box.ranges);
        smaller.put(split, half);
        boxes.add(new Box(smaller, open, box.depth + 1));
      }
    }
    boxes.forEach(
        box ->
            box.open.forEach(
                key ->
                    undecided.putIfAbsent(
                        key,
                        "intervals could not separate it from its limit in "
                            + MOST_BOXES
                            + " boxes")));
    invariants.forEach(
        key ->
            ranges.putIfAbsent(
                key,
                undecided.containsKey(key) ? Standing.Range.UNDECIDED : Standing.Range.PROVED));
  }

  /** The two extreme corners come first, since they break most limits. */
  private static Map<String, Quantity> corner(
      Map<String, Tolerance> tolerances, List<String> names, int number) {
    Map<String, Quantity> point = new LinkedHashMap<>();
    for (int index = 0; index < names.size(); index++) {
      boolean differs = index > 0 && index < Integer.SIZE && (number >> index & 1) == 1;
      point.put(
          names.get(index),
          differs == (number % 2 == 0)
              ? tolerances.get(names.get(index)).high()
              : tolerances.get(names.get(index)).low());
    }
    return point;
  }

  private Set<Invariant.Key> examine(Box box, boolean sampling) {
    Map<String, Quantity> centre = new LinkedHashMap<>();
    Map<String, Interval> intervals = new HashMap<>();
    box.ranges.forEach(
        (name, range) -> {
          centre.put(name, range.nominal());
          intervals.put(name, Interval.around(range.low().toDouble(), range.high().toDouble()));
        });
    return examine(
        centre,
        intervals,
        box.open.stream()
            .filter(key -> sampling || !undecided.containsKey(key))
            .collect(Collectors.toSet()));
  }

  /** Returns the invariants that are not proved over the intervals. */
  private Set<Invariant.Key> examine(
      Map<String, Quantity> point, Map<String, Interval> intervals, Set<Invariant.Key> wanted) {
    Trace trace = new Trace(intervals);
    Map<String, Quantity> followed = new HashMap<>(point);
    followed.replaceAll(
        (name, value) -> intervals.isEmpty() ? value : trace.parameter(name, value));
    Elaboration elaboration = Elaboration.of(system, settings.with(followed), Optional.empty());
    List<Problem> faults = new ArrayList<>(elaboration.problems());
    Optional<Circuit> circuit = Soundness.analysable(elaboration, faults);
    refute(faults, point);
    if (intervals.isEmpty()) {
      circuit.ifPresent(
          sound ->
              Invariant.of(sound, Origin.of(system)).stream()
                  .filter(invariant -> refute(invariant.judge().get().problems(), point))
                  .forEach(invariant -> ranges.put(invariant.key(), Standing.Range.REFUTED)));
      return wanted;
    }
    Trace.Reliance wiring = trace.take();
    Set<Invariant.Key> open = new HashSet<>(wiring.holdsOver(intervals) ? Set.of() : wanted);
    for (Invariant invariant :
        circuit.map(sound -> Invariant.of(sound, Origin.of(system))).orElse(List.of())) {
      // One that the nominal circuit lacks comes from an 'if' that went the other way.
      if (wanted.contains(invariant.key()) || !nominal.contains(invariant.key())) {
        open.add(invariant.key());
        boolean refuted = refute(invariant.judge().get().problems(), point);
        Trace.Reliance own = trace.take();
        if (refuted) {
          ranges.put(invariant.key(), Standing.Range.REFUTED);
        } else if (wiring.isOpaque() || own.isOpaque()) {
          undecided.putIfAbsent(
              invariant.key(),
              "it rests on a simulation or a numerical search, which intervals cannot follow");
        } else if (wiring.holdsOver(intervals) && own.holdsOver(intervals)) {
          open.remove(invariant.key());
        }
      }
    }
    return open;
  }

  private boolean refute(List<Problem> problems, Map<String, Quantity> point) {
    String arguments =
        point.entrySet().stream()
            .map(entry -> "--set " + entry.getKey() + "=" + entry.getValue().toSetting())
            .collect(Collectors.joining(" "));
    return refutations.addAll(
        problems.stream()
            .filter(Problem::stands)
            .map(
                problem ->
                    new Problem(
                        problem
                            .finding()
                            .withMessage(
                                "within the tolerances, "
                                    + problem.finding().message()
                                    + "; counterexample: "
                                    + arguments),
                        problem.origin()))
            .toList());
  }

  /** Once one invariant is refuted the search stops, and nothing is said of the others. */
  List<Problem> problems() {
    if (!refutations.isEmpty()) {
      return refutations;
    }
    return undecided.entrySet().stream()
        .map(
            entry ->
                Problem.of(
                    Code.TOLERANCE_UNDECIDED,
                    entry.getKey().origin(),
                    "'"
                        + entry.getKey().name()
                        + "' held at every point tried, but is not proved over the tolerances: "
                        + entry.getValue()))
        .toList();
  }

  Map<Invariant.Key, Standing.Range> ranges() {
    return ranges;
  }
}
