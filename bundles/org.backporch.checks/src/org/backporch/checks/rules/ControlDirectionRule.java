package org.backporch.checks.rules;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.timing.FreeSignals;
import org.backporch.checks.timing.Monotony;
import org.backporch.checks.timing.Run;
import org.backporch.checks.timing.Settled;
import org.backporch.checks.timing.Span;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/** A stronger burst never gives more gain, and on the whole gives less. */
final class ControlDirectionRule implements Rule {
  private static final double WEAKEST = 0.25;
  private static final double STRONGEST = 2;

  /** Where the slopes prove nothing, the gain is tested at this many levels. */
  private static final int TESTED_LEVELS = 36;

  private static final int LINES = 64;

  @Override
  public Judgement judge(Subject subject) {
    Quantity nominal = subject.constant("nominal");
    Interval span = nominal.enclosure().times(new Interval(WEAKEST, STRONGEST));
    if (Monotony.neverRises(subject.timed(), subject.node("burst"), span, gainOf(subject))) {
      return subject.judgement(
          Evidence.proved("from the slopes of the control, at every level of the burst"),
          problems(subject, 2));
    }
    return subject.judgement(
        Evidence.tested(TESTED_LEVELS + " levels of the burst, " + LINES + " lines each"),
        problems(subject, TESTED_LEVELS));
  }

  /** Not its stand-in: the gain is assumed steady for the linear analyses. */
  private static Node gainOf(Subject subject) {
    return subject.timed().node(subject.claim().argument("gain"));
  }

  private static List<Problem> problems(Subject subject, int levels) {
    Node gain = gainOf(subject);
    List<Quantity> bursts =
        IntStream.range(0, levels)
            .mapToDouble(step -> WEAKEST + (STRONGEST - WEAKEST) * step / (levels - 1))
            .mapToObj(
                level ->
                    Quantity.near(level, Dimension.NUMBER)
                        .times(subject.constant("nominal").nominal()))
            .toList();
    List<Quantity> gains = bursts.stream().map(burst -> settled(subject, gain, burst)).toList();
    int last = levels - 1;
    OptionalInt rise =
        IntStream.range(0, last)
            .filter(step -> gains.get(step + 1).compareTo(gains.get(step)) > 0)
            .findFirst();
    if (rise.isEmpty() && gains.get(last).compareTo(gains.get(0)) < 0) {
      return List.of();
    }
    int weak = rise.orElse(0);
    int strong = rise.isPresent() ? weak + 1 : last;
    return List.of(
        subject
            .problem(
                Code.CONTROL_DIRECTION,
                "the gain is "
                    + Subject.text(gains.get(weak))
                    + " on a burst of "
                    + Subject.text(bursts.get(weak))
                    + " and "
                    + Subject.text(gains.get(strong))
                    + " on one of "
                    + Subject.text(bursts.get(strong))
                    + "; it must fall as the burst rises")
            .withValues(gains.get(strong), gains.get(weak)));
  }

  private static Quantity settled(Subject subject, Node gain, Quantity burst) {
    Graph held =
        new GraphEditor(Settled.of(subject.timed()))
            .replace(subject.node("burst").id(), new Element.Fixed(burst), List.of())
            .toGraph();
    for (Node free : FreeSignals.behind(held, List.of(gain))) {
      if (free.element() instanceof Element.Port port) {
        throw new NotAnalysable(
            "it depends on the input '" + port.name() + "'; say with 'assume' what is received");
      }
    }
    long end = (long) (LINES * subject.samplesPerLine());
    return Subject.measured(
        Run.extremes(held, subject.scanning(), List.of(gain), new Span(end - 1, end))
            .get(0)
            .getMax(),
        gain);
  }
}
