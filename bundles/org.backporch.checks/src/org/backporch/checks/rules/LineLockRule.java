package org.backporch.checks.rules;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.Bounds;
import org.backporch.checks.analysis.LockFrequencies;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * The wanted carrier is a lock frequency, and the only one that the crystal can reach (ES 350150).
 */
final class LineLockRule implements Rule {
  private static final int MOST_LISTED = 4;

  @Override
  public List<Problem> check(Subject subject) {
    LockFrequencies locks =
        LockFrequencies.of(subject.abstraction(), subject.scanning(), subject.node("reference"));
    Quantity wanted = subject.constant("wanted");
    Optional<Quantity> nearest = locks.nearest(wanted);
    if (!nearest.equals(Optional.of(wanted))) {
      Problem problem =
          subject.problem(
              Code.LINE_LOCK,
              "the wanted carrier is "
                  + text(wanted, locks)
                  + ", but this circuit locks to "
                  + locks
                  + nearest.map(lock -> "; the nearest is " + text(lock, locks)).orElse(""));
      return List.of(nearest.map(lock -> problem.withValues(wanted, lock)).orElse(problem));
    }
    return pullRange(subject, locks, wanted).stream().toList();
  }

  private static Optional<Problem> pullRange(
      Subject subject, LockFrequencies locks, Quantity wanted) {
    Node crystal = subject.node("crystal");
    if (!(crystal.element() instanceof Element.Phase)) {
      throw new NotAnalysable("'crystal' must be a carrier");
    }
    Bounds range = Bounds.of(subject.graph(), subject.graph().input(crystal, 0));
    if (range.magnitude().isEmpty()) {
      return Optional.of(
          subject.problem(
              Code.PULL_RANGE,
              "nothing limits the crystal's frequency, so it can lock to "
                  + locks
                  + "; clamp its control"));
    }
    Quantity low = range.low().orElseThrow().as(Dimension.FREQUENCY);
    Quantity high = range.high().orElseThrow().as(Dimension.FREQUENCY);
    subject.note(Margin.atMost("the bottom of the pull range", low, wanted));
    subject.note(Margin.atLeast("the top of the pull range", high, wanted));
    List<Quantity> reached = locks.between(low, high).limit(MOST_LISTED + 1).toList();
    if (reached.equals(List.of(wanted))) {
      return Optional.empty();
    }
    String held =
        reached.isEmpty()
            ? "no lock frequency"
            : reached.stream()
                    .limit(MOST_LISTED)
                    .map(lock -> text(lock, locks))
                    .collect(Collectors.joining(" and "))
                + (reached.size() > MOST_LISTED ? " and more" : "");
    return Optional.of(
        subject
            .problem(
                Code.PULL_RANGE,
                "the crystal can be pulled from "
                    + low
                    + " to "
                    + high
                    + ", which holds "
                    + held
                    + "; it must hold "
                    + text(wanted, locks)
                    + " alone")
            .withValues(Quantity.of(reached.size()), Quantity.ONE));
  }

  private static String text(Quantity frequency, LockFrequencies locks) {
    return frequency.toString(9) + " (" + frequency.over(locks.lineRate()) + " fH)";
  }
}
