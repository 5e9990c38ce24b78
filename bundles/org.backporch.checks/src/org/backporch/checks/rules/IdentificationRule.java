package org.backporch.checks.rules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.timing.Decision;
import org.backporch.checks.timing.Liveness;
import org.backporch.checks.timing.Run;
import org.backporch.checks.timing.Safety;
import org.backporch.checks.timing.Span;
import org.backporch.checks.timing.Wires;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Problem;
import org.backporch.circuit.design.Delay;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/**
 * The signals on the transmit switch's two inputs differ in sign, and stay out of line blanking and
 * out of the picture.
 */
final class IdentificationRule implements Rule {
  /** As a share of the plateau. A ramp passes this within a sample. */
  private static final double SILENT = 1e-3;

  /** As a share of the plateau. A filter's ringing stays below this. */
  private static final double REVERSED = 0.25;

  /** In lines: a filter may delay the last trapezoid by this much. */
  private static final double TAIL = 1 / 8.0;

  @Override
  public Judgement judge(Subject subject) {
    Node selector = subject.selector("selector");
    Optional<Span> first = subject.firstPeriod();
    if (first.isEmpty()) {
      return subject.judgement(Evidence.undecided("no control period begins and ends"), List.of());
    }
    List<Node> inputs =
        List.of(subject.graph().input(selector, 2), subject.graph().input(selector, 1));
    SignalParts parts = SignalParts.of(subject, inputs, first.get());
    List<Double> plateaus =
        Run.extremes(parts.graph(), subject.scanning(), inputs, first.get()).stream()
            .map(IdentificationRule::furthest)
            .toList();
    double size = Math.max(Math.abs(plateaus.get(0)), Math.abs(plateaus.get(1)));
    List<Double> signs =
        plateaus.stream()
            .map(value -> Math.abs(value) > SILENT * size ? Math.signum(value) : 0)
            .toList();
    Conditions conditions = new Conditions(subject, parts.graph(), selector);
    conditions.inLineBlanking(parts.inputs(), SILENT * size);
    if (signs.get(0).equals(signs.get(1))) {
      conditions.problems.add(polarity(subject, plateaus, selector));
    } else {
      conditions.reversed(
          parts.inputs(), Math.signum(signs.get(0) - signs.get(1)), REVERSED * size);
      conditions.goesOn(parts.inputs(), REVERSED * size);
    }
    conditions.outsidePeriod(parts.sent(), SILENT * size);
    return subject.judgement(conditions.evidence, conditions.problems);
  }

  private static double furthest(DoubleSummaryStatistics range) {
    return range.getMax() >= -range.getMin() ? range.getMax() : range.getMin();
  }

  private static Problem polarity(Subject subject, List<Double> plateaus, Node selector) {
    Quantity first = Subject.measured(plateaus.get(0), selector);
    Quantity second = Subject.measured(plateaus.get(1), selector);
    return subject
        .problem(
            Code.IDENTIFICATION_POLARITY,
            "the identification plateaus are "
                + Subject.text(first)
                + " and "
                + Subject.text(second)
                + "; they must have opposite signs, or only one be present")
        .withValues(first, second.negated());
  }

  /** Each part of the rule, as signals that must stay zero. */
  private static final class Conditions {
    private final Subject subject;
    private final Node selector;
    private final Node period;
    private final Wires wires;
    private final List<Problem> problems = new ArrayList<>();
    private Evidence evidence = Evidence.proved("every instant, until the state repeats");

    Conditions(Subject subject, Graph graph, Node selector) {
      this.subject = subject;
      this.selector = selector;
      period = subject.node("period");
      wires = new Wires(graph, selector);
    }

    void inLineBlanking(List<Node> inputs, double silent) {
      Node gate = wires.logic(Operation.AND, period, subject.node("lineBlanking"));
      forbid(
          inputs.stream().map(input -> wires.gated(gate, input)).toList(),
          silent,
          Code.IDENTIFICATION_IN_LINE_BLANKING,
          "during line blanking, where it must be 0");
    }

    void reversed(List<Node> inputs, double firstSign, double size) {
      List<Node> wrong = new ArrayList<>();
      for (int side = 0; side < inputs.size(); side++) {
        Operation wrongHalf = firstSign > 0 == (side == 0) ? Operation.MIN : Operation.MAX;
        wrong.add(
            wires.gated(
                period,
                wires.add(wrongHalf, selector.type(), inputs.get(side), wires.constant(0))));
      }
      forbid(wrong, size, Code.IDENTIFICATION_POLARITY, "and so has the other signal's sign");
    }

    void goesOn(List<Node> inputs, double size) {
      Node present =
          wires.logic(
              Operation.AND,
              period,
              wires.anyOf(inputs.stream().map(input -> wires.beyond(input, size)).toList()));
      Decision<Liveness> decision = Liveness.of(wires.toGraph(), subject.scanning(), present);
      evidence = evidence.and(decision.evidence());
      if (Liveness.stops(decision)) {
        problems.add(
            subject.problem(
                Code.IDENTIFICATION_POLARITY,
                "both identification signals stop for good after "
                    + subject.momentAt(decision.watcher().lastEnd().orElse(1) - 1)));
      }
    }

    void outsidePeriod(List<Node> sent, double silent) {
      Quantity samples = Quantity.of(Math.round(TAIL * subject.samplesPerLine()));
      Node late =
          wires.add(
              new Delay(samples.over(subject.timed().sampleRate()), samples),
              ChannelType.LOGIC,
              period);
      Node outside = wires.logic(Operation.NOT, wires.logic(Operation.OR, period, late));
      forbid(
          sent.stream().map(part -> wires.gated(outside, part)).toList(),
          silent,
          Code.IDENTIFICATION_OUTSIDE_PERIOD,
          "outside the control period, where it must be 0");
    }

    private void forbid(List<Node> signals, double size, Code code, String fault) {
      Node bad = wires.anyOf(signals.stream().map(signal -> wires.beyond(signal, size)).toList());
      Decision<Safety> decision = Safety.of(wires.toGraph(), subject.scanning(), bad);
      evidence = evidence.and(decision.evidence());
      if (decision.happens()) {
        long at = decision.watcher().suspicion().orElseThrow();
        double peak =
            Run.extremes(
                    decision.example().graph(),
                    subject.scanning(),
                    signals,
                    new Span(at, at + (long) subject.samplesPerLine()))
                .stream()
                .map(IdentificationRule::furthest)
                .max(Comparator.comparing(Math::abs))
                .orElseThrow();
        Quantity reached = Subject.measured(peak, selector);
        problems.add(
            subject
                .problem(
                    code,
                    "on "
                        + subject.momentAt(at)
                        + " an identification signal reaches "
                        + Subject.text(reached)
                        + " "
                        + fault
                        + decision.when())
                .withValues(reached, Subject.measured(0, selector)));
      }
    }
  }
}
