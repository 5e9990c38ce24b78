package org.backporch.checks.rules;

import java.util.List;
import org.backporch.checks.analysis.Shutter;
import org.backporch.checks.analysis.Timeline;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/** A switch stands where the wheel does, in the middle of every field. */
final class InStepRule implements Rule {
  @Override
  public List<Problem> check(Subject subject) {
    Node wheel = subject.node("wheel");
    Node position = subject.node("position");
    Timeline timeline =
        new Timeline(
            subject.abstraction(),
            subject.scanning(),
            Timeline.Integrators.SETTLED,
            wheel,
            position);
    for (int field = 0; field < Shutter.FIELDS; field++) {
      timeline.leapTo(
          Math.round(
              Shutter.middleOf(field, subject.scanning())
                  .times(subject.graph().sampleRate())
                  .toDouble()));
      if (timeline.value(wheel) != timeline.value(position)) {
        Quantity found = Subject.measured(timeline.value(position), position);
        Quantity wanted = Subject.measured(timeline.value(wheel), wheel);
        return List.of(
            subject
                .problem(
                    Code.OUT_OF_STEP,
                    "in field "
                        + (field + 1)
                        + " the wheel is at "
                        + wanted
                        + " and the switch at "
                        + found
                        + "; they must turn in step")
                .withValues(found, wanted));
      }
    }
    return List.of();
  }
}
