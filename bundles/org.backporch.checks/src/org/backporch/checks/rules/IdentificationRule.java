package org.backporch.checks.rules;

import java.util.ArrayList;
import java.util.List;
import org.backporch.checks.analysis.Span;
import org.backporch.checks.analysis.Timeline;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/**
 * The signals on the transmit switch's two inputs differ in sign, and stay out of line blanking.
 */
final class IdentificationRule implements Rule {
  private static final double SILENT = 1e-9;

  @Override
  public List<Problem> check(Subject subject) {
    Node selector = subject.selector("selector");
    return subject.firstPeriod().map(period -> check(subject, selector, period)).orElse(List.of());
  }

  private static List<Problem> check(Subject subject, Node selector, Span period) {
    List<Node> inputs =
        List.of(subject.graph().input(selector, 2), subject.graph().input(selector, 1));
    Node blanking = subject.node("lineBlanking");
    Timeline timeline =
        new Timeline(
            subject.abstraction(),
            subject.scanning(),
            Timeline.Integrators.SETTLED,
            inputs.get(0),
            inputs.get(1),
            blanking);
    double[] plateaus = new double[inputs.size()];
    double inBlanking = 0;
    while (timeline.advanceBefore(period.end())) {
      for (int side = 0; side < inputs.size() && period.holds(timeline.sample()); side++) {
        double value = timeline.value(inputs.get(side));
        plateaus[side] = larger(plateaus[side], value);
        inBlanking = timeline.isOn(blanking) ? larger(inBlanking, value) : inBlanking;
      }
    }
    List<Problem> problems = new ArrayList<>();
    if (Math.abs(inBlanking) > SILENT) {
      Quantity reached = Subject.measured(inBlanking, selector);
      problems.add(
          subject
              .problem(
                  Code.IDENTIFICATION_IN_LINE_BLANKING,
                  "an identification signal reaches "
                      + Subject.text(reached)
                      + " during line blanking, where it must be 0")
              .withValues(reached, Subject.measured(0, selector)));
    }
    if (sign(plateaus[0]) == sign(plateaus[1])) {
      Quantity first = Subject.measured(plateaus[0], selector);
      Quantity second = Subject.measured(plateaus[1], selector);
      problems.add(
          subject
              .problem(
                  Code.IDENTIFICATION_POLARITY,
                  "the identification plateaus are "
                      + Subject.text(first)
                      + " and "
                      + Subject.text(second)
                      + "; they must have opposite signs, or only one be present")
              .withValues(first, second.negated()));
    }
    return problems;
  }

  private static double larger(double a, double b) {
    return Math.abs(b) > Math.abs(a) ? b : a;
  }

  private static double sign(double value) {
    return Math.abs(value) > SILENT ? Math.signum(value) : 0;
  }
}
