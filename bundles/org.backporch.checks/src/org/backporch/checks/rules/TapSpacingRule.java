package org.backporch.checks.rules;

import java.util.Collections;
import java.util.List;
import org.backporch.checks.Judgement;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.analysis.Taps;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.backporch.language.quantity.Quantity;

/**
 * The outer taps lie NT/2 apart, N a whole number above 1 and best at most 5 (ES 441945, claim 1).
 */
final class TapSpacingRule implements Rule {
  private static final Quantity LEAST = Quantity.of(2);
  private static final Quantity PREFERRED_MOST = Quantity.of(5);

  @Override
  public Judgement judge(Subject subject) {
    return TapWeights.judge(subject, List.of("outer"), TapSpacingRule::problems);
  }

  private static List<Problem> problems(Subject subject, List<Taps> taps) {
    Taps outer = taps.get(0);
    Quantity frequency = subject.constant("component");
    if (frequency.signum() <= 0) {
      throw new NotAnalysable("the frequency must be above zero");
    }
    Quantity halfPeriod = Quantity.ONE.over(frequency.times(LEAST));
    Quantity spacing = outer.last().minus(outer.first());
    Quantity n = spacing.over(halfPeriod);
    Quantity nearest = Collections.max(List.of(LEAST, n.plus(Quantity.ONE.over(LEAST)).floor()));
    Quantity tolerance = subject.constant("tolerance");
    subject.note(Margin.near("N", n, nearest, nearest.times(tolerance)));
    String found =
        "the outer taps are "
            + Subject.text(spacing)
            + " apart, which is N = "
            + n.toString(3)
            + " at "
            + frequency;
    if (!nearest.times(tolerance).isAtLeast(n.minus(nearest))
        || !nearest.times(tolerance).isAtLeast(nearest.minus(n))) {
      Quantity good = nearest.times(halfPeriod);
      return List.of(
          subject
              .problem(
                  Code.TAP_SPACING,
                  found
                      + "; N must be a whole number above 1, within "
                      + tolerance.times(Quantity.of(100))
                      + " %. The nearest good spacing is "
                      + Subject.text(good)
                      + " (N = "
                      + nearest
                      + ")")
              .withValues(spacing, good));
    } else if (nearest.compareTo(PREFERRED_MOST) > 0) {
      Finding wide =
          subject
              .problem(
                  Code.TAP_SPACING,
                  found + "; above N = 5 the response has extra peaks below that frequency")
              .finding();
      return List.of(
          new Problem(
              wide.withSeverity(Severity.WARNING)
                  .withValues(spacing, PREFERRED_MOST.times(halfPeriod)),
              subject.claim().origin()));
    }
    return List.of();
  }
}
