package org.backporch.checks.rules;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.rules.ControlLevels.Point;
import org.backporch.checks.timing.Decision;
import org.backporch.checks.timing.Liveness;
import org.backporch.checks.timing.Monotony;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Interval;

/**
 * A stronger burst never gives more gain. About its nominal level it gives less, and does so for
 * ever.
 */
final class ControlDirectionRule implements Rule {
  /** As shares of the nominal burst. */
  private static final double WEAKEST = 0.25;

  private static final double WEAK = 0.5;
  private static final double STRONG = 1.5;
  private static final double STRONGEST = 2;

  /** Where the slopes prove nothing, the gain is tested at this many levels. */
  private static final int TESTED_LEVELS = 36;

  /** Through a filter, each level takes far longer. */
  private static final int FILTERED_LEVELS = 8;

  private static final int LINES = 64;

  /** In fields: the burst first rests at its nominal level, and then the gain is given time. */
  private static final int RESTING = 1;

  private static final int SETTLING = 6;

  @Override
  public Judgement judge(Subject subject) {
    Interval span = subject.constant("nominal").enclosure().times(new Interval(WEAKEST, STRONGEST));
    ControlLevels control = new ControlLevels(subject, gainOf(subject));
    boolean sloped =
        Monotony.neverRises(subject.timed(), subject.node("burst"), span, gainOf(subject));
    Evidence evidence =
        sloped
            ? Evidence.proved("from the slopes of the control, at every level of the burst")
            : Evidence.tested(
                levelsFor(control) + " levels of the burst, " + LINES + " lines each");
    long change = (long) (RESTING * subject.samplesPerField());
    for (Node clock : clocksOf(subject)) {
      Decision<Liveness> pulses = Liveness.of(subject.timed(), subject.scanning(), clock);
      evidence = evidence.and(pulses.evidence());
      change =
          Liveness.stops(pulses) ? Math.max(change, pulses.watcher().lastEnd().orElse(0)) : change;
    }
    long late = change;
    Optional<Problem> problem = sloped ? Optional.empty() : rise(subject, control);
    return subject.judgement(
        evidence, problem.or(() -> flatness(subject, control, late)).stream().toList());
  }

  /** Not its stand-in: the gain is assumed steady for the linear analyses. */
  private static Node gainOf(Subject subject) {
    return subject.timed().node(subject.claim().argument("gain"));
  }

  /** Those that carry the burst on towards the gain, but do not depend on it. */
  private static List<Node> clocksOf(Subject subject) {
    Graph graph = subject.timed();
    int burst = subject.node("burst").id();
    IntPredicate follows = id -> graph.cone(List.of(id)).contains(burst);
    return graph.cone(List.of(gainOf(subject).id()), node -> node.id() != burst).stream()
        .map(graph::node)
        .filter(node -> node.id() != burst && node.element() instanceof Element.Register)
        .flatMap(
            state ->
                IntStream.range(0, state.inputs().size() / 2)
                    .filter(update -> follows.test(state.input(2 * update + 1)))
                    .mapToObj(update -> state.input(2 * update)))
        .distinct()
        .filter(clock -> !follows.test(clock))
        .map(graph::node)
        .toList();
  }

  private static Optional<Problem> rise(Subject subject, ControlLevels control) {
    long end = (long) (LINES * subject.samplesPerLine());
    int count = levelsFor(control);
    double[] levels =
        IntStream.range(0, count)
            .mapToDouble(step -> WEAKEST + (STRONGEST - WEAKEST) * step / (count - 1))
            .toArray();
    List<Point> points = DoubleStream.of(levels).mapToObj(at -> control.at(at, 0, end)).toList();
    // A slow filter may still be on its way after a few lines.
    long settled = (long) (SETTLING * subject.samplesPerField());
    return IntStream.range(1, count)
        .filter(step -> points.get(step).isAbove(points.get(step - 1)))
        .limit(1)
        .filter(
            step ->
                !control.isFiltered()
                    || control
                        .at(levels[step], 0, settled)
                        .isAbove(control.at(levels[step - 1], 0, settled)))
        .mapToObj(step -> problem(subject, points.get(step - 1), points.get(step), ""))
        .findFirst();
  }

  private static int levelsFor(ControlLevels control) {
    return control.isFiltered() ? FILTERED_LEVELS : TESTED_LEVELS;
  }

  private static Optional<Problem> flatness(Subject subject, ControlLevels control, long change) {
    long soon = change + (long) (LINES * subject.samplesPerLine());
    if (control.isFiltered()
        && control.at(WEAK, change, soon).isAbove(control.at(STRONG, change, soon))) {
      return Optional.empty();
    }
    long end = change + (long) (SETTLING * subject.samplesPerField());
    Point weak = control.at(WEAK, change, end);
    Point strong = control.at(STRONG, change, end);
    String when = SETTLING + " fields after a change on " + subject.momentAt(change) + ", ";
    return Optional.of(problem(subject, weak, strong, when)).filter(any -> !weak.isAbove(strong));
  }

  private static Problem problem(Subject subject, Point weak, Point strong, String when) {
    return subject
        .problem(
            Code.CONTROL_DIRECTION,
            when
                + "the gain is "
                + Subject.text(weak.gain())
                + " on a burst of "
                + Subject.text(weak.burst())
                + " and "
                + Subject.text(strong.gain())
                + " on one of "
                + Subject.text(strong.burst())
                + "; it must fall as the burst rises")
        .withValues(strong.gain(), weak.gain());
  }
}
