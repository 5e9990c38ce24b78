package org.backporch.checks.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.backporch.checks.timing.Enclosure;
import org.backporch.checks.timing.Machine;
import org.backporch.checks.timing.State;
import org.backporch.checks.timing.Step;
import org.backporch.checks.timing.Watcher;
import org.backporch.circuit.Node;

/**
 * Counts the pulses that a corrector adds or swallows. Both flip-flops start either way, and the
 * receiver's is also put out of phase ahead of every field blanking.
 */
final class CorrectionWatcher implements Watcher<CorrectionWatcher.Tally> {
  /** The channels of the claim. */
  record Channels(Node phase, Node sent, Node line, Node trip, Node period, Node blanking) {
    List<Node> all() {
      return List.of(phase, sent, line, trip, period, blanking);
    }
  }

  /** What a control period has shown so far: pulses added or, where negative, swallowed. */
  record Outcome(boolean beganInPhase, int changed, boolean tripped) {
    boolean isRight() {
      return beganInPhase ? changed == 0 : changed % 2 != 0;
    }
  }

  /** How far field blanking has come. */
  enum Blanking {
    OFF,
    BEGINS,
    ON
  }

  /** The last step's flip-flop, and the outcome of the control period if one is running. */
  record Tally(boolean phase, boolean inPhase, Blanking blanking, Optional<Outcome> period) {}

  /** More are not told apart, which keeps the states finite. */
  private static final int MANY = 1000;

  private final Channels channels;
  private OptionalLong first = OptionalLong.empty();
  private Optional<Outcome> failed = Optional.empty();

  CorrectionWatcher(Channels channels) {
    this.channels = channels;
  }

  @Override
  public List<Path<Tally>> starts(Machine machine) {
    List<Path<Tally>> starts = new ArrayList<>();
    for (boolean sent : List.of(false, true)) {
      for (boolean phase : List.of(false, true)) {
        State start = machine.forced(machine.initial(), channels.sent, Enclosure.of(sent));
        starts.add(
            new Path<>(
                machine.forced(start, channels.phase, Enclosure.of(phase)),
                new Tally(phase, phase == sent, Blanking.ON, Optional.empty())));
      }
    }
    return starts;
  }

  @Override
  public List<Path<Tally>> branches(Path<Tally> path, Machine machine, long end) {
    Tally tally = path.memory();
    if (tally.blanking != Blanking.BEGINS || !tally.inPhase || tally.period.isPresent()) {
      return List.of();
    }
    return List.of(
        new Path<>(
            machine.forced(path.state(), channels.phase, Enclosure.of(!tally.phase)),
            new Tally(!tally.phase, false, Blanking.ON, Optional.empty())));
  }

  @Override
  public List<Node> forced() {
    return List.of(channels.sent, channels.phase);
  }

  @Override
  public boolean skipsRepeats() {
    return true;
  }

  @Override
  public Tally see(Tally before, Step step) {
    boolean phase = step.mayBeOn(channels.phase);
    int changed = (phase == before.phase ? 0 : 1) - (step.mayBeOn(channels.line) ? 1 : 0);
    boolean inPeriod = step.mayBeOn(channels.period);
    Optional<Outcome> period = Optional.empty();
    // The line pulse that ends the period is the corrector's last chance.
    if (inPeriod || before.period.isPresent()) {
      Outcome earlier = before.period.orElse(new Outcome(before.inPhase, 0, false));
      period =
          Optional.of(
              new Outcome(
                  earlier.beganInPhase,
                  (earlier.changed + changed) % MANY,
                  earlier.tripped || step.mayBeOn(channels.trip)));
    }
    // A pulse in the first sample has no sample before it to pass a gate by.
    boolean wrong =
        period.isPresent()
            ? !inPeriod && !period.get().isRight()
            : before.inPhase && changed != 0 && step.start() > 0;
    if (first.isEmpty() && (wrong || step.isOpen(channels.period))) {
      first = OptionalLong.of(step.start());
      failed = period;
    }
    return new Tally(
        phase,
        phase == step.mayBeOn(channels.sent),
        blankingIn(step, before),
        inPeriod ? period : Optional.empty());
  }

  private Blanking blankingIn(Step step, Tally before) {
    if (!step.mayBeOn(channels.blanking)) {
      return Blanking.OFF;
    }
    return before.blanking == Blanking.OFF ? Blanking.BEGINS : Blanking.ON;
  }

  @Override
  public OptionalLong suspicion() {
    return first;
  }

  /** The control period that went wrong. Empty where a right phase was changed outside one. */
  Optional<Outcome> failed() {
    return failed;
  }
}
