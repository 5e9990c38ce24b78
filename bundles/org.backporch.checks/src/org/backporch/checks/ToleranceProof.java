package org.backporch.checks;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Problem;
import org.backporch.circuit.elaborate.Part;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.finding.Code;
import org.backporch.model.Assumption;
import org.backporch.model.SystemBlock;

/**
 * Proves invariants over the tolerances. The ordinary checks run at the centre of a box, and note
 * each decision that they take. If they give a proof there, and all of those decisions go the same
 * way throughout the box, the proof holds in all of it. A counterexample is always an ordinary run
 * with exact values.
 */
final class ToleranceProof {
  /**
   * What is known of one invariant over the tolerances.
   *
   * @param covers how, or why not, in a few words
   * @param reached false where no tolerance can change what it came to at nominal values
   */
  record Outcome(Standing.Range range, String covers, boolean reached) {
    Outcome(Standing.Range range, String covers) {
      this(range, covers, true);
    }
  }

  private final Variants variants;
  private final List<Part> parts;

  /** An extension may read a value in a way that no proof can follow. */
  private final boolean extended;

  private final Map<Invariant.Key, Outcome> outcomes = new LinkedHashMap<>();

  /** With those that only another branch of an {@code if} has. */
  private final Set<Invariant.Key> keys = new LinkedHashSet<>();

  /** The first of each code at each place. */
  private final Map<List<Object>, Problem> problems = new LinkedHashMap<>();

  /** Whether the model cannot be built, or an assumption is false, somewhere in the ranges. */
  private boolean faulty;

  /** Takes the way to list a circuit's invariants, and what each came to at nominal values. */
  ToleranceProof(
      SystemBlock system,
      Settings settings,
      Function<Circuit, List<Invariant>> invariantsOf,
      Map<Invariant.Key, Judgement> nominal) {
    variants = new Variants(system, settings, invariantsOf);
    parts = variants.parts();
    extended = DeclaredExtensions.areUsedBy(system);
    keys.addAll(nominal.keySet());
    BoxSearch wiring = new BoxSearch(new Wiring(), parts);
    Standing.Range built = wiring.run();
    if (built == Standing.Range.UNDECIDED) {
      warn(Origin.of(system), "the model could be built", wiring.obstacle());
    }
    for (Invariant.Key key : List.copyOf(keys)) {
      if (key.origin().element() instanceof Assumption) {
        outcomes.put(key, audit(key, built == Standing.Range.PROVED));
      } else if (built == Standing.Range.PROVED) {
        outcomes.put(key, settle(key, Optional.ofNullable(nominal.get(key))));
      } else {
        outcomes.put(
            key,
            sample(
                key,
                partsReaching(key),
                "the model itself may have an error within the tolerances"));
      }
    }
  }

  /** The refutations, and a warning for each invariant that is left undecided. */
  List<Problem> problems() {
    return List.copyOf(problems.values());
  }

  Outcome outcomeOf(Invariant.Key key) {
    Outcome outcome = outcomes.get(key);
    return faulty && outcome.range != Standing.Range.REFUTED
        ? new Outcome(
            Standing.Range.UNDECIDED, "the model itself has an error within the tolerances")
        : outcome;
  }

  /** One that the wiring proves must stay proved. Any other is only tried at the corners. */
  private Outcome audit(Invariant.Key key, boolean built) {
    List<String> reaching = partsReaching(key);
    if (reaching.isEmpty() || variants.disbelieves(key.origin())) {
      return new Outcome(Standing.Range.NOMINAL_ONLY, "as at nominal values", false);
    }
    boolean proved =
        built && variants.at(Box.WHOLE.centre()).judge(key).stream().anyMatch(passing(key));
    Outcome outcome = proved ? search(key) : sample(key, reaching, "tried at the corners");
    faulty |= outcome.range == Standing.Range.REFUTED;
    if (proved && outcome.range == Standing.Range.UNDECIDED) {
      warn(key.origin(), "'" + key.name() + "' held", outcome.covers);
    }
    return outcome;
  }

  private Outcome settle(Invariant.Key key, Optional<Judgement> nominal) {
    List<String> reaching = partsReaching(key);
    boolean proved = nominal.map(passing(key)::test).orElse(true);
    if (reaching.isEmpty() && nominal.isPresent()) {
      return new Outcome(
          proved ? Standing.Range.PROVED : Standing.Range.NOMINAL_ONLY,
          "no tolerance reaches it",
          false);
    }
    Outcome outcome = proved ? search(key) : unproved(key, reaching, nominal.get().evidence());
    if (!key.needsProof() && outcome.range != Standing.Range.PROVED) {
      return new Outcome(Standing.Range.NOMINAL_ONLY, "at nominal values only");
    } else if (outcome.range == Standing.Range.UNDECIDED) {
      warn(key.origin(), "'" + key.name() + "' held", outcome.covers);
    }
    return outcome;
  }

  private List<String> partsReaching(Invariant.Key key) {
    List<Variants.Branch> whole = variants.over(Box.WHOLE);
    return whole.size() == 1 && whole.get(0).isSound()
        ? whole.get(0).variant().partsAt(key)
        : parts.stream().map(Part::id).toList();
  }

  private static Predicate<Judgement> passing(Invariant.Key key) {
    return judgement ->
        judgement.evidence().isProof() && (key.needsProof() || judgement.problems().isEmpty());
  }

  private Outcome search(Invariant.Key key) {
    BoxSearch search = new BoxSearch(new Holding(key), parts);
    Standing.Range range = search.run();
    if (range == Standing.Range.PROVED && extended && search.breaksAtCorners(partsReaching(key))) {
      range = Standing.Range.REFUTED;
    }
    String boxes = search.boxes() == 1 ? "" : ", in " + search.boxes() + " boxes";
    return new Outcome(
        range,
        switch (range) {
          case PROVED -> "over the tolerances" + boxes;
          case REFUTED -> "within the tolerances";
          default -> search.obstacle() + boxes;
        });
  }

  /** What is not proved at nominal values is proved in no box, but a corner may still break it. */
  private Outcome unproved(Invariant.Key key, List<String> reaching, Evidence nominal) {
    Outcome sampled = sample(key, reaching, "at nominal values it is only " + nominal);
    return switch (nominal.level()) {
      case REFUTED -> new Outcome(Standing.Range.REFUTED, "at nominal values");
      case UNDECIDED ->
          sampled.range == Standing.Range.REFUTED
              ? sampled
              : new Outcome(Standing.Range.NOMINAL_ONLY, nominal.covers());
      default -> sampled;
    };
  }

  private Outcome sample(Invariant.Key key, List<String> reaching, String why) {
    return key.needsProof() && new BoxSearch(new Holding(key), parts).breaksAtCorners(reaching)
        ? new Outcome(Standing.Range.REFUTED, "within the tolerances")
        : new Outcome(Standing.Range.UNDECIDED, why);
  }

  private void warn(Origin origin, String what, String why) {
    add(
        Problem.of(
            Code.TOLERANCE_UNDECIDED,
            origin,
            what + " at every point tried, but is not proved over the tolerances: " + why));
  }

  private void add(Problem problem) {
    problems.putIfAbsent(identityOf(problem), problem);
  }

  private static List<Object> identityOf(Problem problem) {
    return List.of(
        problem.origin(),
        problem.finding().code(),
        problem.finding().isError() ? "" : problem.finding().message());
  }

  /** Tells of the errors that a variant at this point has, and says whether there are any. */
  private boolean refute(
      Box.Point point, List<Problem> found, Function<Variants.Variant, List<Problem>> finder) {
    List<Problem> errors = found.stream().filter(problem -> problem.finding().isError()).toList();
    List<List<Object>> identities = errors.stream().map(ToleranceProof::identityOf).toList();
    if (!problems.keySet().containsAll(identities)) {
      String how =
          new Reproduction(
                  variants,
                  point,
                  variant ->
                      finder.apply(variant).stream()
                          .map(ToleranceProof::identityOf)
                          .toList()
                          .containsAll(identities))
              .text();
      errors.forEach(
          error ->
              add(
                  new Problem(
                      error
                          .finding()
                          .withMessage(
                              "within the tolerances, "
                                  + error.finding().message()
                                  + "; counterexample: "
                                  + how),
                      error.origin())));
    }
    return !errors.isEmpty();
  }

  /** The model can be built: each argument is in its range, and all arithmetic has a result. */
  private final class Wiring implements BoxSearch.Goal {
    @Override
    public BoxSearch.Attempt over(Box box) {
      BoxRun run = new BoxRun();
      for (Variants.Branch branch : variants.over(box)) {
        run.addWiring(branch);
        branch.variant().invariants().forEach(invariant -> keys.add(invariant.key()));
      }
      return run.result();
    }

    @Override
    public BoxSearch.Probe at(Box.Point point) {
      boolean broken = refute(point, variants.at(point).faults(), Variants.Variant::faults);
      faulty |= broken;
      return new BoxSearch.Probe(broken, List.of());
    }
  }

  /** One invariant holds. A rule that only warns holds where it does not warn. */
  private final class Holding implements BoxSearch.Goal {
    private final Invariant.Key key;

    Holding(Invariant.Key key) {
      this.key = key;
    }

    @Override
    public BoxSearch.Attempt over(Box box) {
      BoxRun run = new BoxRun();
      for (Variants.Branch branch : variants.over(box)) {
        if (run.addWiring(branch)) {
          run.addInvariant(branch, key, passing(key));
        }
      }
      return run.result();
    }

    @Override
    public BoxSearch.Probe at(Box.Point point) {
      Variants.Variant placed = variants.at(point);
      faulty |= refute(point, placed.faults(), Variants.Variant::faults);
      List<Judgement> judgements = placed.judge(key);
      List<Problem> found = problemsOf(judgements);
      return new BoxSearch.Probe(
          key.needsProof()
              ? refute(point, found, variant -> problemsOf(variant.judge(key)))
              : !found.isEmpty(),
          judgements.stream()
              .flatMap(judgement -> judgement.margins().stream())
              .map(margin -> margin.spare().toDouble())
              .toList());
    }

    private static List<Problem> problemsOf(List<Judgement> judgements) {
      return judgements.stream().flatMap(judgement -> judgement.problems().stream()).toList();
    }
  }
}
