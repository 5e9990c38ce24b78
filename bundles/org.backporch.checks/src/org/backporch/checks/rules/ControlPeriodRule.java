package org.backporch.checks.rules;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.timing.Decision;
import org.backporch.checks.timing.FreeSignals;
import org.backporch.checks.timing.Recurrence;
import org.backporch.checks.timing.Run;
import org.backporch.checks.timing.Span;
import org.backporch.checks.timing.Wires;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * A control period lies inside field blanking, and clear of the field sync (ES 286786, claim 1).
 * The blanking is both the channel that the model names and the raster's own, which holds the sync.
 */
final class ControlPeriodRule implements Rule {
  private static final String RASTER_BLANKING = "rasterBlanking";
  private static final Quantity NO_TIME = Quantity.ZERO.as(Dimension.TIME);
  private static final int MOST_LISTED = 2;

  @Override
  public Judgement judge(Subject subject) {
    Node period = subject.node("period");
    Node blanking = subject.node("blanking");
    Node sync = subject.node("sync");
    requireOwnTiming(subject, List.of(blanking, sync));
    Optional<Quantity> allowed =
        Optional.of(RASTER_BLANKING)
            .filter(subject.claim().arguments()::containsKey)
            .map(subject::constant);
    Optional<Problem> drift =
        allowed.flatMap(
            any ->
                drift(subject, List.of(period))
                    .or(() -> drift(subject, List.of(period, blanking, sync))));
    if (drift.isPresent()) {
      return subject.judgement(
          Evidence.refuted("from how often the logic repeats"), List.of(drift.get()));
    }
    // With this clock among them, a state repeats only at the same place in the raster's field.
    Wires wires = new Wires(subject.timed(), period);
    Node fields =
        wires.add(
            new Element.Clock(Quantity.ONE.over(subject.scanning().field()), NO_TIME),
            ChannelType.PULSE);
    Decision<ControlPeriodWatcher> decision =
        Decision.of(
            wires.toGraph(),
            subject.scanning(),
            List.of(period, blanking, sync, fields),
            rate ->
                new ControlPeriodWatcher(
                    period,
                    blanking,
                    sync,
                    subject.scanning().field().times(rate).toDouble(),
                    allowed
                        .map(time -> time.times(rate).enclosure().low())
                        .orElse(Double.POSITIVE_INFINITY)),
            Decision.USUAL_BUDGET);
    if (decision.outcome() == Decision.Outcome.NEVER && !decision.watcher().periods().recurs()) {
      return subject.judgement(decision.evidence(), List.of(ending(subject, decision.watcher())));
    } else if (decision.watcher().periods().lastEnd().isEmpty() && !decision.happens()) {
      throw new NotAnalysable("no control period came in " + decision.evidence().covers());
    }
    Evidence evidence =
        decision.watcher().syncOccurs() || decision.happens()
            ? decision.evidence()
            : Evidence.tested(
                "within its own blanking only: what follows 'after' never comes, so nothing places"
                    + " the raster's");
    return subject.judgement(evidence, findings(subject, decision, allowed));
  }

  private static Problem ending(Subject subject, ControlPeriodWatcher watcher) {
    return subject.problem(
        Code.CONTROL_PERIOD_TOO_SHORT,
        watcher.periods().lastEnd().stream()
            .mapToObj(end -> "never comes again after " + subject.momentAt(end - 1))
            .map(fault -> "the control period " + fault)
            .findFirst()
            .orElse("the control period never occurs"));
  }

  /** Logic that repeats in anything but whole fields comes to every part of the picture in time. */
  private static Optional<Problem> drift(Subject subject, List<Node> gates) {
    Quantity field = subject.scanning().field();
    return Recurrence.of(subject.timed(), subject.scanning(), gates, gates.get(0)).stream()
        .mapToObj(samples -> Quantity.of(samples).over(subject.timed().sampleRate()))
        .filter(time -> !time.over(field).isWhole())
        .map(
            time -> {
              Quantity fields = Quantity.of(Math.max(1, Math.round(time.over(field).toDouble())));
              Quantity slip = time.minus(fields.times(field));
              return subject
                  .problem(
                      Code.CONTROL_PERIOD_OUTSIDE_BLANKING,
                      "the control period's logic repeats every "
                          + time
                          + ", which is "
                          + Subject.text(slip.abs())
                          + (slip.signum() > 0 ? " more" : " less")
                          + " than "
                          + fields
                          + (fields.equals(Quantity.ONE) ? " field" : " fields")
                          + " of the raster, so the period drifts out of field blanking")
                  .withValues(time, fields.times(field));
            })
        .findFirst();
  }

  private static void requireOwnTiming(Subject subject, List<Node> timing) {
    for (Node free : FreeSignals.behind(subject.timed(), timing)) {
      if (free.element() instanceof Element.Port port) {
        throw new NotAnalysable(
            "its timing depends on the input '"
                + port.name()
                + "'; say with 'assume' what is received");
      }
    }
  }

  private static List<Problem> findings(
      Subject subject, Decision<ControlPeriodWatcher> decision, Optional<Quantity> allowed) {
    double field = subject.samplesPerField();
    long shown =
        decision.happens() ? decision.watcher().suspicion().orElseThrow() : decision.samples();
    long end = (long) ((Math.ceil(shown / field) + 2.5) * field);
    List<List<Span>> spans =
        Run.spans(
            decision.example().graph(),
            subject.scanning(),
            Stream.of("period", "blanking", "sync").map(subject::node).toList(),
            end);
    Optional<Problem> outside =
        overrun(subject, spans.get(0), spans.get(1), end)
            .or(() -> beyondRaster(subject, decision.watcher(), allowed));
    return outside
        .filter(any -> decision.happens())
        .or(() -> syncClearance(subject, spans.get(0), spans.get(2)))
        .stream()
        .map(problem -> decision.happens() ? Subject.extended(problem, decision.when()) : problem)
        .toList();
  }

  private static Optional<Problem> overrun(
      Subject subject, List<Span> periods, List<Span> blanking, long end) {
    Map<Long, String> byFirstLine = new TreeMap<>();
    long worst = Long.MIN_VALUE;
    for (Span period : periods) {
      Optional<Span> allowed = period.nearest(blanking);
      if (allowed.isEmpty()
          || period.end() == end && end - period.start() > subject.samplesPerField()) {
        return Optional.of(
            subject.problem(
                Code.CONTROL_PERIOD_OUTSIDE_BLANKING,
                "the control period starts on "
                    + subject.momentAt(period.start())
                    + (allowed.isEmpty()
                        ? ", but what follows 'within' is never on"
                        : " and stays on, so it overruns field blanking by the whole picture")));
      }
      long late = period.end() - allowed.get().end();
      long early = allowed.get().start() - period.start();
      worst = Math.max(worst, Math.max(late, early));
      if (late > 1 || early > 0) {
        byFirstLine.putIfAbsent(
            subject.lineAt(period.start()),
            "by "
                + length(subject, Math.max(late, early))
                + (late >= early ? "" : " before its start")
                + " on "
                + extent(subject, period));
      }
    }
    if (periods.isEmpty()) {
      return Optional.empty();
    }
    Quantity overrun = time(subject, worst);
    subject.note(
        Margin.atMost(
            "the overrun of field blanking",
            byFirstLine.isEmpty() && worst > 0 ? NO_TIME : overrun,
            NO_TIME));
    return Optional.of(byFirstLine.values().stream().limit(MOST_LISTED).toList())
        .filter(overruns -> !overruns.isEmpty())
        .map(
            overruns ->
                subject
                    .problem(
                        Code.CONTROL_PERIOD_OUTSIDE_BLANKING,
                        "the control period overruns field blanking "
                            + String.join(", and ", overruns))
                    .withValues(overrun, NO_TIME));
  }

  private static Optional<Problem> beyondRaster(
      Subject subject, ControlPeriodWatcher watcher, Optional<Quantity> allowed) {
    return watcher.beyondRaster().stream()
        .mapToObj(
            sample ->
                subject
                    .problem(
                        Code.CONTROL_PERIOD_OUTSIDE_BLANKING,
                        "on "
                            + subject.momentAt(sample)
                            + " the control period or the field sync leaves the raster's own field"
                            + " blanking: together they reach over "
                            + length(subject, (long) watcher.extent())
                            + " of the field, but the raster blanks "
                            + Subject.lines(
                                allowed.orElseThrow().nominal().over(subject.scanning().line())))
                    .withValues(
                        time(subject, (long) watcher.extent()), allowed.orElseThrow().nominal()))
        .findFirst();
  }

  private static Optional<Problem> syncClearance(
      Subject subject, List<Span> periods, List<Span> syncs) {
    Optional<Problem> follows = Optional.empty();
    for (Span period : periods) {
      Optional<Span> sync = period.nearest(syncs);
      long gap = sync.map(block -> -period.overlap(block)).orElse(Long.MAX_VALUE);
      String where = "the control period on " + extent(subject, period);
      if (gap < 0) {
        return Optional.of(
            subject
                .problem(
                    Code.CONTROL_PERIOD_IN_SYNC,
                    where + " overlaps the field sync block by " + length(subject, -gap))
                .withValues(time(subject, gap), NO_TIME));
      } else if (isBeforeSync(subject, period, syncs)) {
        return Optional.of(
            subject.problem(
                Code.CONTROL_PERIOD_IN_SYNC,
                where + " comes before the end of the field sync block, but must come after it"));
      } else if (gap < subject.samplesPerLine() - 1 && follows.isEmpty()) {
        follows =
            Optional.of(
                subject
                    .problem(
                        Code.CONTROL_PERIOD_FOLLOWS_SYNC,
                        where
                            + " starts "
                            + length(subject, gap)
                            + " after the field sync block, and may show during flyback; leave at"
                            + " least 1 line")
                    .withValues(time(subject, gap), subject.scanning().line()));
      }
    }
    return follows;
  }

  private static boolean isBeforeSync(Subject subject, Span period, List<Span> syncs) {
    return syncs.stream()
        .mapToLong(block -> block.start() - period.start())
        .anyMatch(lead -> lead > 0 && lead < subject.samplesPerField() / 2);
  }

  private static boolean isShort(Subject subject, long samples) {
    return samples != 0 && Math.abs(samples) < subject.samplesPerLine() / 10;
  }

  private static Quantity time(Subject subject, long samples) {
    return isShort(subject, samples)
        ? Quantity.of(samples).over(subject.timed().sampleRate())
        : subject.inLines(samples).times(subject.scanning().line());
  }

  private static String length(Subject subject, long samples) {
    return isShort(subject, samples)
        ? Subject.text(time(subject, samples))
        : Subject.lines(subject.inLines(samples));
  }

  private static String extent(Subject subject, Span period) {
    long first = subject.lineAt(period.start());
    long last =
        subject.lineAt(
            Math.max(period.start(), period.end() - (long) (subject.samplesPerLine() / 4)));
    return (first == last ? "line " + first : "lines " + first + " to " + last)
        + " of field "
        + (1 + (long) (period.start() / subject.samplesPerField()));
  }
}
