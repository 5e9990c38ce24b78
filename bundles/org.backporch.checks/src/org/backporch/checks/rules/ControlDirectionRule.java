package org.backporch.checks.rules;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.timing.Decision;
import org.backporch.checks.timing.FreeSignals;
import org.backporch.checks.timing.Liveness;
import org.backporch.checks.timing.Monotony;
import org.backporch.checks.timing.Run;
import org.backporch.checks.timing.Settled;
import org.backporch.checks.timing.Span;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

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

  private static final int LINES = 64;

  /** In fields: the burst first rests at its nominal level, and then the gain is given time. */
  private static final int RESTING = 1;

  private static final int SETTLING = 6;

  /** The gain that one level of the burst leads to. */
  private record Point(Quantity burst, Quantity gain) {}

  @Override
  public Judgement judge(Subject subject) {
    Interval span = subject.constant("nominal").enclosure().times(new Interval(WEAKEST, STRONGEST));
    boolean sloped =
        Monotony.neverRises(subject.timed(), subject.node("burst"), span, gainOf(subject));
    Evidence evidence =
        sloped
            ? Evidence.proved("from the slopes of the control, at every level of the burst")
            : Evidence.tested(TESTED_LEVELS + " levels of the burst, " + LINES + " lines each");
    long change = (long) (RESTING * subject.samplesPerField());
    for (Node clock : clocksOf(subject)) {
      Decision<Liveness> pulses = Liveness.of(subject.timed(), subject.scanning(), clock);
      evidence = evidence.and(pulses.evidence());
      change =
          Liveness.stops(pulses) ? Math.max(change, pulses.watcher().lastEnd().orElse(0)) : change;
    }
    long late = change;
    Optional<Problem> problem = sloped ? Optional.empty() : rise(subject);
    return subject.judgement(evidence, problem.or(() -> flatness(subject, late)).stream().toList());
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

  private static Optional<Problem> rise(Subject subject) {
    long end = (long) (LINES * subject.samplesPerLine());
    List<Point> points =
        IntStream.range(0, TESTED_LEVELS)
            .mapToDouble(step -> WEAKEST + (STRONGEST - WEAKEST) * step / (TESTED_LEVELS - 1))
            .mapToObj(level -> settled(subject, level, 0, end))
            .toList();
    return IntStream.range(1, TESTED_LEVELS)
        .filter(step -> points.get(step).gain.compareTo(points.get(step - 1).gain) > 0)
        .mapToObj(step -> problem(subject, points.get(step - 1), points.get(step), ""))
        .findFirst();
  }

  private static Optional<Problem> flatness(Subject subject, long change) {
    long end = change + (long) (SETTLING * subject.samplesPerField());
    Point weak = settled(subject, WEAK, change, end);
    Point strong = settled(subject, STRONG, change, end);
    String when = SETTLING + " fields after a change on " + subject.momentAt(change) + ", ";
    return Optional.of(problem(subject, weak, strong, when))
        .filter(any -> strong.gain.compareTo(weak.gain) >= 0);
  }

  private static Problem problem(Subject subject, Point weak, Point strong, String when) {
    return subject
        .problem(
            Code.CONTROL_DIRECTION,
            when
                + "the gain is "
                + Subject.text(weak.gain)
                + " on a burst of "
                + Subject.text(weak.burst)
                + " and "
                + Subject.text(strong.gain)
                + " on one of "
                + Subject.text(strong.burst)
                + "; it must fall as the burst rises")
        .withValues(strong.gain, weak.gain);
  }

  /** The burst is nominal up to one sample, and the gain is read just before another. */
  private static Point settled(Subject subject, double level, long change, long end) {
    Quantity nominal = subject.constant("nominal").nominal();
    Quantity burst = Quantity.near(level, Dimension.NUMBER).times(nominal);
    Node gain = gainOf(subject);
    Node at = subject.node("burst");
    GraphEditor editor = new GraphEditor(Settled.of(subject.timed()));
    Element once =
        new Element.Clock(
            Quantity.ZERO.as(Dimension.FREQUENCY),
            Quantity.of(change).over(subject.timed().sampleRate()));
    List<Integer> update =
        List.of(editor.add(at, once, List.of(), ChannelType.PULSE), editor.addFixed(at, burst));
    Graph held =
        editor
            .replace(at.id(), new Element.Register(change == 0 ? burst : nominal), update)
            .toGraph();
    for (Node free : FreeSignals.behind(held, List.of(gain))) {
      if (free.element() instanceof Element.Port port) {
        throw new NotAnalysable(
            "it depends on the input '" + port.name() + "'; say with 'assume' what is received");
      }
    }
    DoubleSummaryStatistics last =
        Run.extremes(held, subject.scanning(), List.of(gain), new Span(end - 1, end)).get(0);
    if (last.getCount() == 0) {
      throw new NotAnalysable("its logic is too fast or too large to be run until it settles");
    }
    return new Point(burst, Subject.measured(last.getMax(), gain));
  }
}
