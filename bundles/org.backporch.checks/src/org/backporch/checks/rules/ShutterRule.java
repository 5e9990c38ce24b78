package org.backporch.checks.rules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.shutter.Shutter;
import org.backporch.checks.shutter.Survey;
import org.backporch.checks.timing.FreeSignals;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * The electrical shutter of ES 383758: locked to the line, 120° on in each field, and open for the
 * right share.
 */
final class ShutterRule implements Rule {
  private static final Quantity THIRD = Quantity.ONE.over(Quantity.of(3));
  private static final Quantity STEP = THIRD.as(Dimension.ANGLE);
  private static final int MOST_EXAMPLES = 8;

  @Override
  public Judgement judge(Subject subject) {
    List<Node> roots = List.of(subject.node("beam"), subject.node("wheel"));
    List<Node> free = FreeSignals.behind(subject.timed(), roots);
    if (free.isEmpty()) {
      return judge(subject, subject.timed());
    } else if (free.stream()
        .anyMatch(
            node ->
                node.element() instanceof Element.Port
                    && !node.type().is(ChannelType.Kind.LOGIC))) {
      throw new NotAnalysable("the beam depends on an input; say with 'assume' what is received");
    }
    List<FreeSignals.Example> examples =
        FreeSignals.examples(subject.timed(), subject.scanning(), roots).stream()
            .limit(MOST_EXAMPLES)
            .toList();
    List<Margin> margins = new ArrayList<>();
    for (FreeSignals.Example example : examples) {
      Judgement one;
      try {
        one = judge(subject, example.graph());
      } catch (NotAnalysable unfit) {
        throw new NotAnalysable(unfit.getMessage() + example.when());
      }
      if (!one.problems().isEmpty()) {
        return new Judgement(
            one.problems().stream()
                .map(problem -> Subject.extended(problem, example.when()))
                .toList(),
            one.margins(),
            one.evidence());
      }
      margins = one.margins();
    }
    return new Judgement(
        List.of(),
        margins,
        overAllValues(subject)
            .orElse(
                Evidence.tested(
                    "every cycle, with " + examples.size() + " settings of the inputs")));
  }

  private static Optional<Evidence> overAllValues(Subject subject) {
    try {
      return Optional.of(judge(subject, subject.timed()).evidence()).filter(Evidence::isProof);
    } catch (NotAnalysable tooLoose) {
      return Optional.empty();
    }
  }

  private static Judgement judge(Subject subject, Graph graph) {
    Shutter shutter =
        new Shutter(graph, subject.scanning(), subject.node("beam"), subject.node("wheel"));
    Quantity cycles = shutter.cycles();
    if (!cycles.isWhole()) {
      Problem slides =
          subject
              .problem(
                  Code.SHUTTER_LINE_LOCK,
                  "the shutter runs at "
                      + cycles.toString(12)
                      + " fH, but a line must hold a whole number of its cycles")
              .withValues(cycles, cycles.floor());
      return new Judgement(List.of(slides), List.of(), Evidence.refuted("from its frequency"));
    }
    long colours = shutter.colourCount();
    if (colours != 2 && colours != 3) {
      throw new NotAnalysable("the wheel must show two or three colours, but shows " + colours);
    }
    Quantity duty = colours == 3 ? Quantity.ONE.over(Quantity.of(2)) : THIRD.plus(THIRD);
    Quantity tolerance = subject.constant("tolerance");
    Survey survey = new Survey(shutter, limits(THIRD, tolerance), limits(duty, tolerance));
    List<Problem> problems =
        Stream.of(
                survey.wrongStep().map(breach -> wrongStep(subject, breach, tolerance.nominal())),
                survey.wrongDuty().map(breach -> wrongDuty(subject, breach, colours, duty)),
                unread(subject, survey.unread()))
            .flatMap(Optional::stream)
            .toList();
    double step =
        survey
            .wrongStep()
            .map(Survey.Breach::found)
            .orElseGet(() -> furthest(THIRD, shutter::step));
    double open =
        survey.wrongDuty().map(Survey.Breach::found).orElseGet(() -> furthest(duty, shutter::duty));
    return new Judgement(
        problems,
        List.of(
            Margin.near(
                "the phase step",
                Quantity.near(step, Dimension.ANGLE),
                STEP,
                STEP.times(tolerance)),
            Margin.near(
                "the duty", Quantity.near(open, Dimension.NUMBER), duty, duty.times(tolerance))),
        problems.isEmpty() ? survey.evidence() : Evidence.refuted("a run of the logic"));
  }

  /** Over one round of the shutter. */
  private static double furthest(Quantity wanted, IntToDoubleFunction ofField) {
    return IntStream.range(0, 3)
        .mapToDouble(ofField)
        .boxed()
        .max(Comparator.comparing(found -> Math.abs(found - wanted.toDouble())))
        .orElseThrow();
  }

  private static Survey.Limits limits(Quantity wanted, Quantity tolerance) {
    double share = tolerance.enclosure().low();
    return new Survey.Limits(wanted.toDouble() * (1 - share), wanted.toDouble() * (1 + share));
  }

  private static String lineOf(Subject subject, Survey.Breach breach) {
    return "line "
        + (breach.line() % Math.round(subject.scanning().linesPerFrame().toDouble()) + 1);
  }

  private static Problem wrongStep(Subject subject, Survey.Breach breach, Quantity tolerance) {
    Quantity found = Quantity.near(breach.found(), Dimension.ANGLE);
    return subject
        .problem(
            Code.SHUTTER_PHASE_STEP,
            "the shutter's phase advances "
                + Subject.text(found)
                + " from "
                + lineOf(subject, breach)
                + " of field "
                + (breach.field() + 1)
                + " to the next field, but must advance 120° ± "
                + Subject.text(tolerance.times(Quantity.of(100)))
                + " %")
        .withValues(found, STEP);
  }

  private static Problem wrongDuty(
      Subject subject, Survey.Breach breach, long colours, Quantity wanted) {
    Quantity found = Quantity.near(breach.found(), Dimension.NUMBER);
    return subject
        .problem(
            Code.SHUTTER_DUTY,
            "on "
                + lineOf(subject, breach)
                + " of field "
                + (breach.field() + 1)
                + " the beam is on for "
                + Subject.text(found)
                + " of the time from one opening to the next, but with "
                + colours
                + " colours it must be on for "
                + Subject.text(wanted))
        .withValues(found, wanted);
  }

  private static Optional<Problem> unread(Subject subject, double unread) {
    return Optional.of(Quantity.near(unread, Dimension.NUMBER))
        .filter(share -> !share.isZero())
        .map(
            share ->
                subject
                    .problem(
                        Code.CELL_UNREAD,
                        share.times(Quantity.of(100)).toString(3)
                            + " % of the target's cells in mid-picture are not read within three"
                            + " fields, and keep gathering charge")
                    .withValues(share, Quantity.ZERO));
  }
}
