package org.backporch.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backporch.checks.rules.Rules;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.elaborate.Elaboration;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.model.SystemBlock;

/**
 * What {@code check --strict} adds to a verdict: the long proofs, and a demand for proof of all.
 */
public final class Strictness {
  private Strictness() {}

  /** How many of the system's invariants an ordinary check leaves to {@code backporch prove}. */
  public static long leftToProve(Verdict verdict) {
    return verdict.circuit().stream()
        .flatMap(circuit -> circuit.claims().stream())
        .filter(claim -> !Rules.covers(claim))
        .count();
  }

  /** The settings must be those that the verdict was made with. */
  public static Verdict appliedTo(Verdict verdict, Settings settings) {
    return appliedTo(verdict, settings, () -> {});
  }

  /** {@code between} is run before each proof, and may throw to stop the work. */
  public static Verdict appliedTo(Verdict verdict, Settings settings, Runnable between) {
    List<Finding> findings = new ArrayList<>(verdict.findings());
    List<Standing> standings = new ArrayList<>(verdict.standings());
    if (leftToProve(verdict) > 0) {
      SystemBlock system = verdict.system();
      Circuit circuit = Elaboration.of(system, settings, Optional.empty()).circuit().orElseThrow();
      Assessment proofs =
          new Assessment(
              new Assessment.Source(system, settings, !verdict.tolerances().isEmpty()),
              Obligations.of(circuit),
              believed -> Invariant.after(between, Invariant.leftToProve(believed)));
      proofs.problems().forEach(problem -> findings.add(Waivers.applied(system, problem)));
      standings.addAll(proofs.standings());
    }
    findings.removeIf(finding -> finding.code().equals(Code.ONLY_TESTED.toString()));
    boolean failed = findings.stream().anyMatch(Finding::isError);
    standings.stream()
        .filter(
            standing ->
                !standing.evidence().isProof()
                    && (standing.holds() && standing.evidence().level() != Evidence.Level.REFUTED
                        || !failed))
        .map(
            standing ->
                Finding.of(
                    Code.NOT_PROVED,
                    standing.place(),
                    "'" + standing.name() + "' is not proved, but " + standing.evidence()))
        .forEach(findings::add);
    return new Verdict(
        verdict.system(),
        findings.stream().distinct().toList(),
        standings,
        verdict.circuit(),
        verdict.trials(),
        verdict.parameters(),
        verdict.tolerances(),
        verdict.constants());
  }
}
