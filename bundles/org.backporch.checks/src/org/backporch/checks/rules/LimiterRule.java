package org.backporch.checks.rules;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.timing.Decision;
import org.backporch.checks.timing.FreeSignals;
import org.backporch.checks.timing.Run;
import org.backporch.checks.timing.Safety;
import org.backporch.checks.timing.Settled;
import org.backporch.checks.timing.Span;
import org.backporch.checks.timing.Wires;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/** The identification plateaus, once the filters have settled, pass the limiter untouched. */
final class LimiterRule implements Rule {
  /** As a share of the limit, which a plateau may just reach. */
  private static final double ROUNDING = 1e-9;

  @Override
  public Judgement judge(Subject subject) {
    Node fed = subject.node("limited");
    Map<Element, Quantity> limits = new HashMap<>();
    while ((fed.element() == Operation.MIN || fed.element() == Operation.MAX)
        && !limits.containsKey(fed.element())) {
      int fixedSide = subject.graph().input(fed, 0).fixedValue().isPresent() ? 0 : 1;
      limits.put(
          fed.element(),
          subject
              .graph()
              .input(fed, fixedSide)
              .fixedValue()
              .orElseThrow(() -> new NotAnalysable("the limits must be constants")));
      fed = subject.graph().input(fed, 1 - fixedSide);
    }
    if (limits.isEmpty()) {
      throw new NotAnalysable("'limited' must come straight from clamp, min or max");
    }
    Optional<Span> first = subject.firstPeriod();
    if (first.isEmpty()) {
      return subject.judgement(Evidence.undecided("no control period begins and ends"), List.of());
    }
    Evidence evidence = Evidence.proved("every instant, until the state repeats");
    List<Problem> problems = new ArrayList<>();
    for (Operation limiter : List.of(Operation.MAX, Operation.MIN)) {
      if (limits.containsKey(limiter)) {
        Judgement side =
            judge(subject, fed, first.get(), limits.get(limiter), limiter == Operation.MIN);
        evidence = evidence.and(side.evidence());
        problems.addAll(side.problems());
      }
    }
    return subject.judgement(evidence, problems);
  }

  private static Judgement judge(
      Subject subject, Node fed, Span first, Quantity limit, boolean upper) {
    Wires wires =
        new Wires(Settled.of(FreeSignals.withBlackPicture(subject.timed(), List.of(fed))), fed);
    Node bound = wires.constant(limit);
    Node excess =
        wires.add(Operation.SUBTRACT, fed.type(), upper ? fed : bound, upper ? bound : fed);
    double slack = ROUNDING * Math.abs(limit.nominal().toDouble());
    Node bad =
        wires.logic(
            Operation.AND,
            subject.node("period"),
            wires.logic(Operation.GREATER, excess, wires.constant(slack)));
    Decision<Safety> decision = Safety.of(wires.toGraph(), subject.scanning(), bad);
    Graph example = decision.example().graph();
    long at = decision.happens() ? decision.watcher().suspicion().orElseThrow() : first.start();
    Span period =
        Run.firstSpan(example, subject.scanning(), subject.node("period"), at)
            .orElse(new Span(at, at + 1));
    DoubleSummaryStatistics range =
        Run.extremes(example, subject.scanning(), List.of(fed), period).get(0);
    Quantity reached = Subject.measured(upper ? range.getMax() : range.getMin(), fed);
    Quantity rounded = Subject.measured(limit.nominal().toDouble(), fed);
    subject.note(
        upper
            ? Margin.atMost("the highest plateau", reached, rounded)
            : Margin.atLeast("the lowest plateau", reached, rounded));
    Problem problem =
        subject
            .problem(
                Code.IDENTIFICATION_DEVIATION,
                "an identification plateau asks for "
                    + reached
                    + " on "
                    + subject.momentAt(at)
                    + ", beyond the limit of "
                    + limit
                    + decision.when())
            .withValues(reached, limit.nominal());
    return subject.judgement(
        decision.evidence(), decision.happens() ? List.of(problem) : List.of());
  }
}
