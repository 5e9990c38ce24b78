package org.backporch.checks.rules;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.checks.analysis.Abstraction;
import org.backporch.checks.analysis.Recording;
import org.backporch.checks.analysis.Span;
import org.backporch.checks.analysis.Timeline;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/**
 * A corrector changes an odd number of pulses within the control period when the phase is wrong,
 * and none when it is right. Both flip-flops are tried in both start states.
 */
final class CorrectionRule implements Rule {
  /** What one run showed: the pulses added or, where negative, swallowed. */
  private record Outcome(boolean beganInPhase, int changed, boolean tripped) {}

  @Override
  public List<Problem> check(Subject subject) {
    return subject
        .firstPeriod()
        .filter(period -> liesInBlanking(subject, period))
        .flatMap(
            period -> new ThresholdRule(subject).check(period).or(() -> dynamics(subject, period)))
        .stream()
        .toList();
  }

  /** A misplaced period has a finding of its own, and the corrector is not to blame for it. */
  private static boolean liesInBlanking(Subject subject, Span period) {
    return Recording.firstSpan(
            subject.abstraction(), subject.scanning(), subject.node("blanking"), period.start())
        .filter(blanking -> blanking.start() <= period.start() && period.end() <= blanking.end())
        .isPresent();
  }

  private static Optional<Problem> dynamics(Subject subject, Span period) {
    Abstraction asWritten = subject.abstraction();
    return Stream.of(asWritten, asWritten.flipped(subject.node("sent")))
        .flatMap(sender -> Stream.of(sender, sender.flipped(subject.node("phase"))))
        .flatMap(start -> judge(subject, period, run(subject, start, period)).stream())
        .findFirst();
  }

  private static Outcome run(Subject subject, Abstraction start, Span period) {
    Node phase = subject.node("phase");
    Node clock = subject.graph().input(phase, 0);
    Node sent = subject.node("sent");
    Node line = subject.node("line");
    Node trip = subject.node("trip");
    Timeline timeline =
        new Timeline(
            start, subject.scanning(), Timeline.Integrators.DYNAMIC, phase, sent, line, trip);
    boolean inPhase = true;
    boolean tripped = false;
    int changed = 0;
    // The line pulse that ends the period is the corrector's last chance.
    while (timeline.advanceBefore(period.end() + 1)) {
      if (timeline.sample() < period.start()) {
        inPhase = timeline.isOn(phase) == timeline.isOn(sent);
      } else {
        changed += (int) (timeline.value(clock) - timeline.value(line));
        tripped |= timeline.isOn(trip);
      }
    }
    return new Outcome(inPhase, changed, tripped);
  }

  private static Optional<Problem> judge(Subject subject, Span period, Outcome outcome) {
    int count = Math.abs(outcome.changed);
    if (outcome.beganInPhase ? count == 0 : count % 2 == 1) {
      return Optional.empty();
    } else if (!outcome.beganInPhase && outcome.tripped) {
      return Optional.of(
          subject
              .problem(
                  Code.CORRECTION_PARITY,
                  "a correction "
                      + (outcome.changed < 0 ? "swallows " : "adds ")
                      + count
                      + " pulses, which leaves the phase wrong; the number must be odd")
              .withValues(Quantity.of(count), Quantity.ONE));
    }
    String effect =
        outcome.beganInPhase
            ? "a right witness cannot hold the corrector off in time"
            : "a wrong witness does not charge the integrator to its threshold";
    return Optional.of(
        subject.problem(
            Code.CONTROL_PERIOD_TOO_SHORT,
            "the control period of "
                + Subject.lines(subject.inLines(period.end() - period.start()))
                + " is too short: "
                + effect));
  }
}
