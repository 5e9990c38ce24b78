package org.backporch.checks.rules;

import java.util.Optional;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.Abstraction;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.analysis.Recording;
import org.backporch.checks.analysis.Span;
import org.backporch.checks.analysis.Timeline;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/** With its integrator settled, a corrector trips on a wrong witness, and on no flat picture. */
final class ThresholdRule {
  /** Enough of the picture for a window that is still closing to show. */
  private static final int PICTURE_LINES = 6;

  private final Subject subject;
  private final Node level;
  private final Quantity threshold;
  private final int direction;

  ThresholdRule(Subject subject) {
    this.subject = subject;
    Node trip = subject.node("trip");
    if (trip.element() != Operation.GREATER && trip.element() != Operation.AT_LEAST) {
      throw new NotAnalysable("'trip' must compare a channel with a constant");
    }
    int fixedSide = subject.graph().input(trip, 0).fixedValue().isPresent() ? 0 : 1;
    threshold =
        subject
            .graph()
            .input(trip, fixedSide)
            .fixedValue()
            .orElseThrow(() -> new NotAnalysable("the threshold must be a constant"));
    level = subject.graph().input(trip, 1 - fixedSide);
    direction = fixedSide == 1 ? 1 : -1;
  }

  Optional<Problem> check(Span period) {
    Span picture = pictureAfter(period);
    Quantity largest =
        Subject.measured(
            direction
                * driven(false).corners(level).stream()
                    .mapToDouble(corner -> peak(corner, picture))
                    .max()
                    .orElseThrow(),
            level);
    Quantity witness = Subject.measured(direction * peak(driven(true), period), level);
    subject.note(
        direction > 0
            ? Margin.atMost("the picture's level", largest, threshold)
            : Margin.atLeast("the picture's level", largest, threshold));
    subject.note(
        direction > 0
            ? Margin.atLeast("the witness", witness, threshold)
            : Margin.atMost("the witness", witness, threshold));
    boolean abovePicture = threshold.compareTo(largest) * direction > 0;
    if (abovePicture && witness.compareTo(threshold) * direction > 0) {
      return Optional.empty();
    }
    return Optional.of(
        subject
            .problem(
                Code.CORRECTOR_THRESHOLD,
                "the corrector's threshold is "
                    + threshold
                    + ", but must lie between the largest picture value, "
                    + Subject.text(largest)
                    + ", and the witness, "
                    + Subject.text(witness))
            .withValues(threshold, abovePicture ? witness : largest));
  }

  private Abstraction driven(boolean wrongPhase) {
    return subject.abstraction().following(subject.node("phase"), subject.node("sent"), wrongPhase);
  }

  private Span pictureAfter(Span period) {
    long start =
        Recording.firstSpan(
                subject.abstraction(), subject.scanning(), subject.node("blanking"), period.start())
            .map(Span::end)
            .orElse(period.end());
    return new Span(start, start + (long) (PICTURE_LINES * subject.samplesPerLine()));
  }

  private double peak(Abstraction abstraction, Span during) {
    Timeline timeline =
        new Timeline(abstraction, subject.scanning(), Timeline.Integrators.SETTLED, level);
    double peak = Double.NEGATIVE_INFINITY;
    while (timeline.advanceBefore(during.end())) {
      peak =
          during.holds(timeline.sample())
              ? Math.max(peak, direction * timeline.value(level))
              : peak;
    }
    return peak;
  }
}
