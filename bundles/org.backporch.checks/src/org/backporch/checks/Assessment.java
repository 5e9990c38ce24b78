package org.backporch.checks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Problem;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.finding.Code;
import org.backporch.model.SystemBlock;

/** Judges a system's invariants, at nominal values and over the tolerances, and says how surely. */
final class Assessment {
  private static final Evidence IN_DOUBT =
      Evidence.undecided("it rests on an assumption of a block that breaks its own requirements");

  private final List<Problem> problems = new ArrayList<>();
  private final List<Standing> standings = new ArrayList<>();

  /** Takes the circuit with its measures still open, and the way to list what is to be judged. */
  Assessment(
      Source source, Obligations obligations, Function<Circuit, List<Invariant>> invariantsOf) {
    List<Invariant> invariants = invariantsOf.apply(obligations.circuit());
    Map<Invariant.Key, Judgement> judgements = new LinkedHashMap<>();
    invariants.forEach(invariant -> judgements.put(invariant.key(), invariant.judge().get()));
    problems.addAll(
        toldOnce(judgements.values().stream().flatMap(each -> each.problems().stream())));
    boolean broken =
        Stream.concat(obligations.problems().stream(), problems.stream()).anyMatch(Problem::stands);
    Optional<ToleranceProof> proof =
        source.hasTolerances && !broken
            ? Optional.of(
                new ToleranceProof(source.system, source.settings, invariantsOf, judgements))
            : Optional.empty();
    proof.ifPresent(done -> problems.addAll(done.problems()));
    List<Problem> notes = new ArrayList<>();
    for (Invariant invariant : invariants) {
      Invariant.Key key = invariant.key();
      Judgement judgement = judgements.get(key);
      ToleranceProof.Outcome outcome =
          proof.map(done -> done.outcomeOf(key)).orElseGet(() -> unsearched(source.hasTolerances));
      Evidence found = combined(nominalEvidence(key, judgement), outcome);
      boolean doubted = obligations.isInDoubt(invariant.roots(), problems);
      Evidence evidence =
          (doubted ? found.and(IN_DOUBT) : found)
              .assuming(obligations.premisesOf(invariant.roots()));
      standings.add(
          new Standing(
              key.name(),
              key.origin().place(),
              judgement.problems().stream().noneMatch(problem -> problem.finding().isError()),
              judgement.margins(),
              outcome.range(),
              evidence));
      if (evidence.level() == Evidence.Level.TESTED) {
        notes.add(
            Problem.of(
                Code.ONLY_TESTED,
                key.origin(),
                "'" + key.name() + "' is tested, but not proved: " + evidence.covers()));
      }
    }
    problems.addAll(toldOnce(notes.stream()));
  }

  /** Where a circuit came from, so that it can be built again with other values. */
  record Source(SystemBlock system, Settings settings, boolean hasTolerances) {}

  private static ToleranceProof.Outcome unsearched(boolean hasTolerances) {
    return new ToleranceProof.Outcome(
        hasTolerances ? Standing.Range.UNDECIDED : Standing.Range.NOMINAL_ONLY,
        "the tolerances are searched only once the nominal values have no error",
        hasTolerances);
  }

  /** A rule that only warns is refuted by its warning, although that fails no check. */
  private static Evidence nominalEvidence(Invariant.Key key, Judgement judgement) {
    Evidence evidence = judgement.evidence();
    boolean warns =
        !key.needsProof()
            && !judgement.problems().isEmpty()
            && evidence.level() != Evidence.Level.UNDECIDED;
    return warns ? Evidence.refuted(evidence.covers()) : evidence;
  }

  private static Evidence combined(Evidence nominal, ToleranceProof.Outcome outcome) {
    if (!outcome.reached() || nominal.level().compareTo(Evidence.Level.UNDECIDED) >= 0) {
      return nominal;
    }
    return switch (outcome.range()) {
      case PROVED ->
          new Evidence(nominal.level(), nominal.covers() + "; " + outcome.covers(), List.of());
      case REFUTED -> Evidence.refuted(outcome.covers());
      case UNDECIDED -> Evidence.undecided(outcome.covers());
      case NOMINAL_ONLY -> Evidence.tested(outcome.covers());
    };
  }

  /**
   * A receiver contains a model of the transmitter, so one mistake is found twice. Report it once.
   */
  private static Collection<Problem> toldOnce(Stream<Problem> problems) {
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

  List<Problem> problems() {
    return problems;
  }

  List<Standing> standings() {
    return standings;
  }
}
