package org.backporch.checks.rules;

import java.util.List;
import java.util.OptionalLong;
import org.backporch.checks.Judgement;
import org.backporch.checks.timing.Decision;
import org.backporch.checks.timing.Enclosure;
import org.backporch.checks.timing.Machine;
import org.backporch.checks.timing.State;
import org.backporch.checks.timing.Step;
import org.backporch.checks.timing.Watcher;
import org.backporch.circuit.Node;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/** A switch stands where the wheel does, except that either may move first in field blanking. */
final class InStepRule implements Rule {
  /** The shortest field blanking in use is 7.6 % of a field, and it holds the wheel's own move. */
  private static final double GRACE = 0.065;

  @Override
  public Judgement judge(Subject subject) {
    Node wheel = subject.node("wheel");
    Node position = subject.node("position");
    long grace = (long) (GRACE * subject.samplesPerField());
    Decision<Comparer> decision =
        subject.decide(
            subject.timed(), List.of(wheel, position), () -> new Comparer(wheel, position, grace));
    if (!decision.happens()) {
      return subject.judgement(decision.evidence(), List.of());
    }
    Comparer comparer = decision.watcher();
    Quantity found = Subject.measured(comparer.breach.position.centre(), position);
    Quantity wanted = Subject.measured(comparer.breach.wheel.centre(), wheel);
    return subject.judgement(
        decision.evidence(),
        List.of(
            subject
                .problem(
                    Code.OUT_OF_STEP,
                    "from "
                        + subject.momentAt(comparer.first.orElseThrow())
                        + " the wheel is at "
                        + wanted
                        + " and the switch at "
                        + found
                        + decision.when()
                        + "; they must turn in step")
                .withValues(found, wanted)));
  }

  /**
   * @param apart for how many samples the two have differed
   * @param excused whether that began as the wheel moved
   */
  private record Positions(Enclosure wheel, Enclosure position, long apart, boolean excused) {}

  private static final class Comparer implements Watcher<Positions> {
    private final Node wheel;
    private final Node position;
    private final long grace;
    private OptionalLong first = OptionalLong.empty();
    private Positions breach;

    Comparer(Node wheel, Node position, long grace) {
      this.wheel = wheel;
      this.position = position;
      this.grace = grace;
    }

    @Override
    public List<Path<Positions>> starts(Machine machine) {
      State start = machine.initial();
      return List.of(
          new Path<>(
              start,
              new Positions(
                  machine.valueIn(start, wheel), machine.valueIn(start, position), 0, true)));
    }

    @Override
    public Positions see(Positions before, Step step) {
      Enclosure turned = step.value(wheel);
      boolean moved = !turned.equals(before.wheel) || step.start() == 0;
      if (turned.isPoint() && turned.equals(step.value(position))) {
        if (before.apart > 0 && !before.excused && !moved) {
          suspect(before, step.start());
        }
        return new Positions(turned, turned, 0, false);
      }
      Positions now =
          new Positions(
              turned,
              step.value(position),
              Math.min(grace + 1, before.apart + step.end() - step.start()),
              before.apart == 0 ? moved : before.excused);
      if (now.apart > grace) {
        suspect(now, step.end());
      }
      return now;
    }

    private void suspect(Positions positions, long sample) {
      if (first.isEmpty()) {
        first = OptionalLong.of(Math.max(0, sample - positions.apart));
        breach = positions;
      }
    }

    @Override
    public OptionalLong suspicion() {
      return first;
    }
  }
}
