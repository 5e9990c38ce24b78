package org.backporch.checks.rules;

import java.util.List;
import org.backporch.checks.Judgement;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.Taps;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;

/** Every bandwidth tap lies strictly between the outer taps. */
final class TapsBetweenRule implements Rule {
  @Override
  public Judgement judge(Subject subject) {
    return TapWeights.judge(subject, List.of("outer", "bandwidth"), TapsBetweenRule::problems);
  }

  private static List<Problem> problems(Subject subject, List<Taps> taps) {
    Taps outer = taps.get(0);
    Taps inner = taps.get(1);
    subject.note(Margin.atLeast("the first bandwidth tap", inner.first(), outer.first()));
    subject.note(Margin.atMost("the last bandwidth tap", inner.last(), outer.last()));
    return inner.weights().keySet().stream()
        .filter(tap -> tap.compareTo(outer.first()) <= 0 || tap.compareTo(outer.last()) >= 0)
        .limit(1)
        .map(
            tap ->
                subject
                    .problem(
                        Code.BANDWIDTH_TAPS,
                        "a bandwidth tap lies at "
                            + tap
                            + ", but must lie between the outer taps at "
                            + outer.first()
                            + " and "
                            + outer.last())
                    .withValues(
                        tap, tap.compareTo(outer.first()) <= 0 ? outer.first() : outer.last()))
        .toList();
  }
}
