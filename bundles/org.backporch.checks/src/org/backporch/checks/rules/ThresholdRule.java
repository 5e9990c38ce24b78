package org.backporch.checks.rules;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.timing.Decision;
import org.backporch.checks.timing.Exploration;
import org.backporch.checks.timing.FreeSignals;
import org.backporch.checks.timing.Machine;
import org.backporch.checks.timing.Precision;
import org.backporch.checks.timing.Run;
import org.backporch.checks.timing.Settled;
import org.backporch.checks.timing.Span;
import org.backporch.checks.timing.Step;
import org.backporch.checks.timing.Watcher;
import org.backporch.checks.timing.Wires;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/** With its integrator settled, a corrector trips on a wrong witness, and on no flat picture. */
final class ThresholdRule {
  /** Enough of the picture for a window that is still closing to show. */
  private static final int PICTURE_LINES = 6;

  /** Those of the cube of colours. */
  private static final int CORNERS = 8;

  private final Subject subject;
  private final Node trip;
  private final Node level;
  private final Quantity threshold;
  private final int direction;

  ThresholdRule(Subject subject) {
    this.subject = subject;
    trip = subject.node("trip");
    if (trip.element() != Operation.GREATER && trip.element() != Operation.AT_LEAST) {
      throw new NotAnalysable("'trip' must compare a channel with a constant");
    }
    int fixedSide = subject.graph().input(trip, 0).fixedValue().isPresent() ? 0 : 1;
    threshold =
        subject
            .graph()
            .input(trip, fixedSide)
            .fixedValue()
            .orElseThrow(() -> new NotAnalysable("the threshold must be a constant"))
            .nominal();
    level = subject.graph().input(trip, 1 - fixedSide);
    direction = fixedSide == 1 ? 1 : -1;
  }

  /** For the first control period, and the picture after the blanking that holds it. */
  Judgement judge(Span period, Span blanking) {
    Span picture =
        new Span(
            blanking.end(), blanking.end() + (long) (PICTURE_LINES * subject.samplesPerLine()));
    Graph inPhase = driven(false);
    Graph outOfPhase = driven(true);
    double highest =
        FreeSignals.examples(inPhase, subject.scanning(), List.of(level)).stream()
            .limit(CORNERS)
            .mapToDouble(corner -> peak(corner.graph(), picture))
            .max()
            .orElseThrow();
    Quantity largest = Subject.measured(direction * highest, level);
    Quantity witness = Subject.measured(direction * peak(outOfPhase, period), level);
    Optional<Problem> problem = check(largest, witness);
    boolean proved = !new Trips(inPhase, picture).maybe && new Trips(outOfPhase, period).surely;
    return subject.judgement(
        proved ? Evidence.proved("every flat colour") : Evidence.tested("the extreme flat colours"),
        problem.stream().toList());
  }

  private Optional<Problem> check(Quantity largest, Quantity witness) {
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

  /** With the receiver's switch wired to the transmitter's, or to its inverse. */
  private Graph driven(boolean wrongPhase) {
    Node sent = subject.node("sent");
    Wires wires = new Wires(Settled.of(subject.timed()), sent);
    Node leader = wrongPhase ? wires.logic(Operation.NOT, sent) : sent;
    return new GraphEditor(wires.toGraph())
        .redirect(Map.of(subject.node("phase").id(), leader.id()))
        .toGraph();
  }

  private double peak(Graph graph, Span during) {
    DoubleSummaryStatistics range =
        Run.extremes(graph, subject.scanning(), List.of(level), during).get(0);
    return direction > 0 ? range.getMax() : -range.getMin();
  }

  /** Whether the corrector trips within a span, over all colours and tolerances. */
  private final class Trips implements Watcher<Long> {
    private final Span during;
    private boolean maybe;
    private boolean surely;

    Trips(Graph graph, Span during) {
      this.during = during;
      Machine machine =
          new Machine(
              graph, subject.scanning(), List.of(trip), Precision.fine(subject.samplesPerLine()));
      Exploration.Reach reach = Exploration.run(machine, this, Decision.USUAL_BUDGET, during.end());
      maybe |= reach.samples() < during.end();
      surely &= reach.exact();
    }

    @Override
    public List<Path<Long>> starts(Machine machine) {
      return List.of(new Path<>(machine.initial(), 0L));
    }

    /** It remembers the time, so that the search goes on to the span although states repeat. */
    @Override
    public Long see(Long memory, Step step) {
      if (step.end() > during.start() && step.start() < during.end()) {
        maybe |= step.mayBeOn(trip);
        surely |= !step.mayBeOff(trip);
      }
      return step.end();
    }

    @Override
    public OptionalLong suspicion() {
      return OptionalLong.empty();
    }
  }
}
