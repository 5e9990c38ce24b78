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
import org.backporch.language.finding.Finding;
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
      return rule.onlyWarns() ? softened(given) : given;
    } else if (given.evidence().level() == Evidence.Level.UNDECIDED) {
      throw new NotAnalysable(given.evidence().covers());
    }
    Optional<String> fault = faultIn(given);
    if (fault.isEmpty()) {
      return given;
    }
    Finding finding =
        Finding.of(
                Code.REQUIREMENT_FAILED,
                claim.origin().place(),
                "'" + claim.rule() + "' is broken: " + fault.get())
            .withSeverity(rule.onlyWarns() ? Severity.WARNING : Severity.ERROR);
    return new Judgement(
        List.of(new Problem(finding, claim.origin())),
        given.margins(),
        Evidence.refuted(given.evidence().covers()));
  }

  /** Such a rule is judged at nominal values only, so an error elsewhere would go unseen. */
  private static Judgement softened(Judgement given) {
    return new Judgement(
        given.problems().stream()
            .map(
                problem ->
                    problem.finding().isError()
                        ? new Problem(
                            problem.finding().withSeverity(Severity.WARNING), problem.origin())
                        : problem)
            .toList(),
        given.margins(),
        given.evidence());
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
