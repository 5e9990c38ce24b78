package org.backporch.checks.rules;

import java.util.List;
import java.util.Optional;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.extension.RuleCheck;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Severity;

/** Keeps an extension's rule from passing in silence when its own result says that it fails. */
final class AddedJudgement {
  private AddedJudgement() {}

  static Judgement of(Judgement given, Claim claim, RuleCheck rule) {
    for (Problem problem : given.problems()) {
      if (!problem.finding().code().matches("[a-z][a-z0-9]*(-[a-z0-9]+)*")) {
        throw new NotAnalysable(
            "its code '" + problem.finding().code() + "' must be in lower case, with hyphens");
      }
    }
    if (given.problems().stream()
        .anyMatch(problem -> problem.finding().severity() != Severity.INFO)) {
      return given;
    } else if (given.evidence().level() == Evidence.Level.UNDECIDED) {
      throw new NotAnalysable(given.evidence().covers());
    }
    return faultIn(given)
        .map(
            why ->
                Problem.of(
                    Code.REQUIREMENT_FAILED,
                    claim.origin(),
                    "'" + claim.rule() + "' is broken: " + why))
        .map(
            problem ->
                rule.onlyWarns()
                    ? new Problem(
                        problem.finding().withSeverity(Severity.WARNING), problem.origin())
                    : problem)
        .map(
            problem ->
                new Judgement(
                    List.of(problem), given.margins(), Evidence.refuted(given.evidence().covers())))
        .orElse(given);
  }

  private static Optional<String> faultIn(Judgement given) {
    return given.margins().stream()
        .filter(margin -> margin.spare().signum() < 0)
        .map(Object::toString)
        .findFirst()
        .or(
            () ->
                Optional.of(given.evidence().covers())
                    .filter(any -> given.evidence().level() == Evidence.Level.REFUTED));
  }
}
