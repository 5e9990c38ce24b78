package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.rules.Rules;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Finding;
import org.backporch.testing.Models;

/** What a rule's analysis alone makes of a model, without the monitor that backs it up. */
final class AnalysedClaims {
  private AnalysedClaims() {}

  /** The evidence's level, or "warning" where it is proved with one. */
  static void assertOutcome(String expected, String rule, String model) {
    Judgement judgement = judge(rule, model);
    Evidence.Level level = judgement.evidence().level();
    String found =
        level == Evidence.Level.PROVED && !judgement.problems().isEmpty()
            ? "warning"
            : level.toString();
    assertEquals(
        expected,
        found,
        () ->
            judgement.evidence()
                + " "
                + judgement.problems().stream()
                    .map(Problem::finding)
                    .map(Finding::message)
                    .toList());
  }

  static Judgement judge(String rule, String model) {
    Circuit circuit = AssumptionRuns.elaborated(Models.file("test.porch").getParent(), model);
    return Rules.judge(
        circuit,
        circuit.claims().stream()
            .filter(claim -> claim.rule().equals(rule))
            .findFirst()
            .orElseThrow());
  }
}
