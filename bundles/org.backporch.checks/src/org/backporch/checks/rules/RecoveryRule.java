package org.backporch.checks.rules;

import org.backporch.checks.Judgement;
import org.backporch.checks.proof.RecoveryProof;
import org.backporch.language.finding.Code;

/** Switch logic is back in step in time, from any start and after any one slip. */
final class RecoveryRule implements Rule {
  @Override
  public Judgement judge(Subject subject) {
    RecoveryProof proof = new RecoveryProof(subject.circuit(), subject.claim());
    return subject.judgement(
        proof.evidence(),
        proof.counterexample().stream()
            .map(
                found ->
                    subject.problem(
                        Code.NO_RECOVERY,
                        subject.node("held").label()
                            + " is still out of step on line "
                            + found.lines().size()
                            + " of a run that 'backporch prove' shows"))
            .toList());
  }
}
