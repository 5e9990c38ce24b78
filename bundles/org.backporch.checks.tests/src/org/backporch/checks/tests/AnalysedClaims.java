package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.rules.Rules;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Problem;
import org.backporch.circuit.elaborate.Elaboration;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.Sources;
import org.backporch.language.finding.Finding;
import org.backporch.model.SystemBlock;
import org.backporch.testing.Models;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.EcoreUtil2;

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

  private static Circuit elaborated(String model) {
    try {
      Resource file =
          Sources.parse(
              Sources.newResourceSet(),
              URI.createFileURI(Models.file("test.porch").toString()),
              model);
      SystemBlock system =
          EcoreUtil2.eAllOfType(file.getContents().get(0), SystemBlock.class).get(0);
      Elaboration made = Elaboration.of(system, Settings.NONE, Optional.empty());
      return made.circuit().orElseThrow(() -> new AssertionError(made.problems()));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static Judgement judge(String rule, String model) {
    Circuit circuit = elaborated(model);
    return Rules.judge(
        circuit,
        circuit.claims().stream()
            .filter(claim -> claim.rule().equals(rule))
            .findFirst()
            .orElseThrow());
  }
}
