package org.backporch.checks.rules;

import java.util.List;
import java.util.Optional;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.timing.Decision;
import org.backporch.checks.timing.Run;
import org.backporch.checks.timing.Span;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/**
 * A corrector changes an odd number of pulses within each control period when the phase is wrong,
 * and none at any time when it is right.
 */
final class CorrectionRule implements Rule {
  /** Its filters are followed through every line of several frames. */
  private static final long BUDGET = 3 * Decision.USUAL_BUDGET;

  @Override
  public Judgement judge(Subject subject) {
    Optional<Span> period = subject.firstPeriod();
    Optional<Span> blanking =
        period.flatMap(
            first ->
                Run.firstSpan(
                        subject.timed(),
                        subject.scanning(),
                        subject.node("blanking"),
                        first.start())
                    .filter(
                        span -> span.start() <= first.start() && first.end() <= span.end() + 1));
    if (blanking.isEmpty()) {
      // A misplaced period has a finding of its own, and the corrector is not to blame for it.
      return subject.judgement(
          Evidence.undecided("no control period lies in field blanking"), List.of());
    }
    Judgement threshold = new ThresholdRule(subject).judge(period.orElseThrow(), blanking.get());
    if (!threshold.problems().isEmpty()) {
      return threshold;
    }
    CorrectionWatcher.Channels channels =
        new CorrectionWatcher.Channels(
            flipFlop(subject, "phase"),
            flipFlop(subject, "sent"),
            subject.node("line"),
            subject.node("trip"),
            subject.node("period"),
            subject.node("blanking"));
    Decision<CorrectionWatcher> decision =
        Decision.of(
            subject.timed(),
            subject.scanning(),
            channels.all(),
            rate -> new CorrectionWatcher(channels),
            BUDGET);
    return subject.judgement(
        decision.evidence().and(threshold.evidence()),
        decision.happens()
            ? List.of(
                Subject.extended(
                    problem(subject, decision.watcher(), period.get()), decision.when()))
            : List.of());
  }

  private static Node flipFlop(Subject subject, String parameter) {
    Node node = subject.node(parameter);
    if (!(node.element() instanceof Element.Register)) {
      throw new NotAnalysable(
          node.label() + " must be a state, so that both of its start values can be tried");
    }
    return node;
  }

  private static Problem problem(Subject subject, CorrectionWatcher watcher, Span period) {
    String moment = subject.momentAt(watcher.suspicion().orElseThrow());
    if (watcher.failed().isEmpty()) {
      return subject.problem(
          Code.CORRECTION_PARITY,
          "on " + moment + ", outside a control period, the corrector turns a right phase wrong");
    }
    CorrectionWatcher.Outcome outcome = watcher.failed().get();
    int count = Math.abs(outcome.changed());
    if (!outcome.beganInPhase() && outcome.tripped()) {
      return subject
          .problem(
              Code.CORRECTION_PARITY,
              "by "
                  + moment
                  + " a correction "
                  + (outcome.changed() < 0 ? "swallows " : "adds ")
                  + count
                  + " pulses, which leaves the phase wrong; the number must be odd")
          .withValues(Quantity.of(count), Quantity.ONE);
    }
    String effect =
        outcome.beganInPhase()
            ? "a right witness cannot hold the corrector off in time"
            : "a wrong witness does not charge the integrator to its threshold";
    return subject.problem(
        Code.CONTROL_PERIOD_TOO_SHORT,
        "the control period of "
            + Subject.lines(subject.inLines(period.end() - period.start()))
            + " is too short: "
            + effect
            + " by "
            + moment);
  }
}
