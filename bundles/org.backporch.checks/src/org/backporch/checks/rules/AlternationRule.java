package org.backporch.checks.rules;

import java.util.List;
import java.util.OptionalLong;
import org.backporch.checks.Judgement;
import org.backporch.checks.timing.Decision;
import org.backporch.checks.timing.Machine;
import org.backporch.checks.timing.Step;
import org.backporch.checks.timing.Watcher;
import org.backporch.circuit.Node;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/**
 * The transmit switch changes once a line, from each control period to the blanking that holds the
 * next.
 */
final class AlternationRule implements Rule {
  @Override
  public Judgement judge(Subject subject) {
    Node control = subject.graph().input(subject.selector("selector"), 0);
    List<Node> watched =
        List.of(
            control, subject.node("line"), subject.node("period"), subject.node("fieldBlanking"));
    Decision<Counter> decision =
        subject.decide(subject.timed(), watched, () -> new Counter(watched));
    if (!decision.happens()) {
      return subject.judgement(decision.evidence(), List.of());
    }
    Counter counter = decision.watcher();
    return subject.judgement(
        decision.evidence(),
        List.of(
            subject
                .problem(
                    Code.SWITCH_ALTERNATION,
                    "the transmit switch changes "
                        + counter.changes
                        + " times on "
                        + subject.momentAt(counter.faultyLine)
                        + decision.when()
                        + "; it must change once on every line from a control period to the field"
                        + " blanking before the next")
                .withValues(Quantity.of(counter.changes), Quantity.ONE)));
  }

  /** Whether a line must hold one change. */
  private enum Duty {
    FREE,
    /** Only if no control period comes in this blanking. */
    PERHAPS,
    BOUND;

    /** For the lines to come, as field blanking starts or ends. */
    Duty onceBlanked(boolean blanked, boolean wasBlanked) {
      return blanked == wasBlanked || this == FREE ? this : blanked ? PERHAPS : BOUND;
    }

    Duty inDoubt(Duty settled) {
      return this == PERHAPS ? settled : this;
    }
  }

  /**
   * @param next the duty of the next line to start
   * @param slipped whether a line of this blanking did not hold one change
   */
  private record Count(
      boolean position,
      boolean inPeriod,
      boolean blanked,
      Duty line,
      Duty next,
      int changes,
      boolean slipped) {}

  private static final class Counter implements Watcher<Count> {
    /** More are not told apart, which keeps the states finite. */
    private static final int MANY = 1000;

    private final Node control;
    private final Node line;
    private final Node period;
    private final Node blanking;
    private OptionalLong first = OptionalLong.empty();
    private long lineStart;
    private long faultyLine;
    private int changes;

    Counter(List<Node> watched) {
      control = watched.get(0);
      line = watched.get(1);
      period = watched.get(2);
      blanking = watched.get(3);
    }

    @Override
    public List<Path<Count>> starts(Machine machine) {
      return List.of(
          new Path<>(
              machine.initial(), new Count(false, false, false, Duty.FREE, Duty.FREE, 0, false)));
    }

    @Override
    public Count see(Count before, Step step) {
      if (step.isOpen(control) || step.isOpen(period) || step.isOpen(blanking)) {
        suspect(step);
      }
      boolean newLine = step.mayBeOn(line);
      boolean slipped = newLine && endLine(before, step) || before.slipped;
      boolean blanked = step.mayBeOn(blanking);
      Duty next = before.next.onceBlanked(blanked, before.blanked);
      Duty duty = newLine ? next : before.line;
      if (step.mayBeOn(period) && !before.inPeriod) {
        next = Duty.BOUND;
        duty = duty.inDoubt(Duty.FREE);
        slipped = false;
      } else if (!blanked && slipped) {
        suspect(step);
      }
      boolean position = step.mayBeOn(control);
      return new Count(
          position,
          step.mayBeOn(period),
          blanked,
          blanked ? duty : duty.inDoubt(Duty.BOUND),
          next,
          Math.min(MANY, (newLine ? 0 : before.changes) + (position == before.position ? 0 : 1)),
          slipped);
    }

    /** Returns whether the line that ends here broke a duty that it may have. */
    private boolean endLine(Count ended, Step step) {
      boolean broke = ended.line != Duty.FREE && ended.changes != 1;
      if (broke && first.isEmpty()) {
        faultyLine = lineStart;
        changes = ended.changes;
      }
      if (broke && ended.line == Duty.BOUND) {
        suspect(step);
      }
      lineStart = step.start();
      return broke;
    }

    private void suspect(Step step) {
      first = first.isPresent() ? first : OptionalLong.of(step.start());
    }

    @Override
    public OptionalLong suspicion() {
      return first;
    }
  }
}
