package org.backporch.checks.rules;

import java.util.List;
import java.util.Optional;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.analysis.Steadiness;
import org.backporch.checks.analysis.Tracking;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/** A wave stays at one frequency over the whole swing, as the player's subcarrier must. */
final class SteadyCarrierRule implements Rule {
  private static final String MUST = "; the player must divide as the recorder does";

  @Override
  public Judgement judge(Subject subject) {
    Quantity wanted = subject.constant("wanted");
    Steadiness wave = new Steadiness(subject.graph(), subject.node("wave"), wanted);
    if (wave.isProved()) {
      return subject.judgement(
          Evidence.proved("the swing cancels exactly; strengths at every held level"), List.of());
    }
    Evidence evidence = Evidence.tested("at some held levels");
    if (Variation.hasTolerances(subject)) {
      return subject.judgement(evidence, List.of());
    }
    Optional<Problem> problem =
        wave.furthest()
            .map(found -> offAtRest(subject, found, wanted))
            .or(
                () ->
                    wave.breach(Variation.moves(subject))
                        .map(breach -> offAfterChange(subject, breach, wanted)));
    if (problem.isEmpty() && !wave.settles()) {
      // As when a tape's speed moves a fixed carrier, which the rule about the swing does not
      // forbid.
      return subject.judgement(
          Evidence.tested(
              "at some held levels; it also depends on signals that cannot be shown to cancel"),
          List.of());
    }
    return subject.judgement(evidence, problem.stream().toList());
  }

  private static Problem offAtRest(Subject subject, Quantity found, Quantity wanted) {
    return subject
        .problem(
            Code.DIVIDER_MISMATCH,
            "the subcarrier comes back at " + found + " and not at " + wanted + MUST)
        .withValues(found, wanted);
  }

  private static Problem offAfterChange(Subject subject, Tracking.Breach breach, Quantity wanted) {
    Quantity found = wanted.plus(CarrierWords.hertz(Math.rint(breach.first() - breach.second())));
    return subject
        .problem(
            Code.DIVIDER_MISMATCH,
            "as the signal at "
                + breach.cause().origin().place()
                + " moves, the subcarrier strays from "
                + wanted
                + " to "
                + Subject.text(found)
                + ", and stays away for at least "
                + Subject.text(CarrierWords.seconds(breach.seconds()))
                + MUST
                + ", and at the same time")
        .withValues(found, wanted);
  }
}
