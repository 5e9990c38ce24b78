package org.backporch.checks.rules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.analysis.Recording;
import org.backporch.checks.analysis.Span;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * A control period lies inside field blanking, and clear of the field sync (ES 286786, claim 1).
 */
final class ControlPeriodRule implements Rule {
  @Override
  public List<Problem> check(Subject subject) {
    Node period = subject.node("period");
    Recording recording =
        new Recording(
            subject.abstraction(),
            subject.scanning(),
            period,
            subject.node("blanking"),
            subject.node("sync"));
    List<Span> periods = recording.spans(period);
    List<Span> blanking = recording.spans(subject.node("blanking"));
    if (recording.isStuckOn(period)) {
      return List.of(
          subject.problem(
              Code.CONTROL_PERIOD_OUTSIDE_BLANKING,
              "the control period never ends, so it overruns field blanking by the whole picture"));
    } else if (periods.isEmpty()) {
      return List.of(
          subject.problem(Code.CONTROL_PERIOD_TOO_SHORT, "the control period never occurs"));
    } else if (blanking.isEmpty()) {
      throw new NotAnalysable("what follows 'within' never comes and goes");
    }
    return Stream.of(
            overrun(subject, periods, blanking),
            syncClearance(subject, periods, recording.spans(subject.node("sync"))))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Problem> overrun(
      Subject subject, List<Span> periods, List<Span> blanking) {
    Map<Long, String> byFirstLine = new TreeMap<>();
    List<Quantity> excesses = new ArrayList<>();
    for (Span period : periods) {
      Span allowed = period.nearest(blanking).orElseThrow();
      long late = period.end() - allowed.end();
      long early = allowed.start() - period.start();
      Quantity excess = subject.inLines(Math.max(late, early));
      excesses.add(excess);
      if (excess.signum() > 0) {
        byFirstLine.putIfAbsent(
            subject.lineAt(period.start()),
            "by "
                + Subject.lines(excess)
                + (late >= early ? "" : " before its start")
                + " on "
                + extent(subject, period));
      }
    }
    Quantity overrun = Collections.max(excesses).times(subject.scanning().line());
    subject.note(
        Margin.atMost("the overrun of field blanking", overrun, Quantity.ZERO.as(Dimension.TIME)));
    return Optional.of(byFirstLine.values())
        .filter(overruns -> !overruns.isEmpty())
        .map(
            overruns ->
                subject
                    .problem(
                        Code.CONTROL_PERIOD_OUTSIDE_BLANKING,
                        "the control period overruns field blanking "
                            + String.join(", and ", overruns))
                    .withValues(overrun, Quantity.ZERO.as(Dimension.TIME)));
  }

  private static Optional<Problem> syncClearance(
      Subject subject, List<Span> periods, List<Span> syncs) {
    Optional<Problem> follows = Optional.empty();
    Quantity line = subject.scanning().line();
    for (Span period : periods) {
      Optional<Span> sync = period.nearest(syncs);
      Quantity gap =
          sync.map(block -> subject.inLines(-period.overlap(block))).orElse(Quantity.ONE);
      String where = "the control period on " + extent(subject, period);
      if (gap.signum() < 0) {
        return Optional.of(
            subject
                .problem(
                    Code.CONTROL_PERIOD_IN_SYNC,
                    where + " overlaps the field sync block by " + Subject.lines(gap.negated()))
                .withValues(gap.times(line), Quantity.ZERO.as(Dimension.TIME)));
      } else if (gap.compareTo(Quantity.ONE) < 0
          && sync.orElseThrow().start() < period.start()
          && follows.isEmpty()) {
        follows =
            Optional.of(
                subject
                    .problem(
                        Code.CONTROL_PERIOD_FOLLOWS_SYNC,
                        where
                            + " starts "
                            + Subject.lines(gap)
                            + " after the field sync block, and may show during flyback; leave at"
                            + " least 1 line")
                    .withValues(gap.times(line), line));
      }
    }
    return follows;
  }

  private static String extent(Subject subject, Span period) {
    return "lines "
        + subject.lineAt(period.start())
        + " to "
        + subject.lineAt(
            Math.max(period.start(), period.end() - (long) (subject.samplesPerLine() / 4)));
  }
}
