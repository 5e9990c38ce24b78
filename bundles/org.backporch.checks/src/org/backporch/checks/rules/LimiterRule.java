package org.backporch.checks.rules;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.analysis.Span;
import org.backporch.checks.analysis.Timeline;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/** The identification signals pass the deviation limiter untouched. */
final class LimiterRule implements Rule {
  @Override
  public List<Problem> check(Subject subject) {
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
    Node input = fed;
    return subject.firstPeriod().stream()
        .flatMap(period -> breaches(subject, input, period, limits))
        .toList();
  }

  private static Stream<Problem> breaches(
      Subject subject, Node fed, Span period, Map<Element, Quantity> limits) {
    Timeline timeline =
        new Timeline(subject.abstraction(), subject.scanning(), Timeline.Integrators.SETTLED, fed);
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    while (timeline.advanceBefore(period.end())) {
      if (period.holds(timeline.sample())) {
        range.accept(timeline.value(fed));
      }
    }
    return Stream.concat(
        Optional.ofNullable(limits.get(Operation.MAX))
            .flatMap(low -> breach(subject, Subject.measured(range.getMin(), fed), low, -1))
            .stream(),
        Optional.ofNullable(limits.get(Operation.MIN))
            .flatMap(high -> breach(subject, Subject.measured(range.getMax(), fed), high, 1))
            .stream());
  }

  private static Optional<Problem> breach(
      Subject subject, Quantity reached, Quantity limit, int direction) {
    Quantity rounded = Subject.measured(limit.toDouble(), subject.node("limited"));
    subject.note(
        direction > 0
            ? Margin.atMost("the highest plateau", reached, rounded)
            : Margin.atLeast("the lowest plateau", reached, rounded));
    return Optional.of(reached)
        .filter(value -> value.compareTo(rounded) * direction > 0)
        .map(
            value ->
                subject
                    .problem(
                        Code.IDENTIFICATION_DEVIATION,
                        "an identification plateau asks for "
                            + value
                            + ", beyond the limit of "
                            + limit)
                    .withValues(value, limit));
  }
}
