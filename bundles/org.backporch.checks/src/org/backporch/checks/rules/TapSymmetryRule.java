package org.backporch.checks.rules;

import java.util.List;
import java.util.Map;
import org.backporch.checks.Judgement;
import org.backporch.checks.analysis.TapLine;
import org.backporch.checks.analysis.Taps;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/** Taps mirror each other about their centre, which is what makes phase linear. */
final class TapSymmetryRule implements Rule {
  @Override
  public boolean onlyWarns() {
    return true;
  }

  @Override
  public Judgement judge(Subject subject) {
    Taps taps =
        TapLine.inFull(Variation.withNoise(subject), subject.node("video"), subject.node("shaped"));
    return subject.judgement(TapWeights.EXACT, problems(subject, taps));
  }

  private static List<Problem> problems(Subject subject, Taps taps) {
    Quantity ends = taps.first().plus(taps.last());
    for (Map.Entry<Quantity, Quantity> tap : taps.weights().entrySet()) {
      Quantity opposite = ends.minus(tap.getKey());
      Quantity mirrored = taps.weights().getOrDefault(opposite, Quantity.ZERO);
      if (!mirrored.equals(tap.getValue())) {
        return List.of(
            subject
                .problem(
                    Code.TAP_SYMMETRY,
                    "the tap at "
                        + tap.getKey()
                        + " weighs "
                        + tap.getValue()
                        + " and its mirror image at "
                        + opposite
                        + " weighs "
                        + mirrored
                        + ", so phase is not linear, and preshoot and overshoot differ; waive this"
                        + " if it is meant")
                .withValues(tap.getValue(), mirrored));
      }
    }
    return List.of();
  }
}
