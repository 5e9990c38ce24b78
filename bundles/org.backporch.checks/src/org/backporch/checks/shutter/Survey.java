package org.backporch.checks.shutter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.backporch.checks.Evidence;
import org.hipparchus.util.ArithmeticUtils;

/**
 * Checks each cycle of the shutter, on every line that shows, against the limits of its step and
 * duty.
 */
public final class Survey {
  /** The least and the most that a figure may be, in turns. */
  public record Limits(double least, double most) {}

  /** A figure outside its limits. Lines and fields count from 0, at the start of the run. */
  public record Breach(double found, long line, long field) {}

  /**
   * Line blanking may turn the beam off from this share of one line, to the next share of the next.
   */
  private static final double BLANKED_FROM = 0.93;

  private static final double BLANKED_TO = 0.2;

  /** A longer pause, in cycles, means that an opening is missing. */
  private static final double PAUSE = 1.5;

  private static final long MOST_LINES = 400_000;
  private static final int ROUND = 3;

  private final Shutter shutter;
  private final double cycles;
  private final Limits step;
  private final Limits duty;
  private final Map<BeamLine, Spread> duties = new HashMap<>();
  private final Map<List<BeamLine>, Spread> steps = new HashMap<>();
  private final Map<List<BeamLine>, Double> unreadShares = new HashMap<>();
  private final Map<BeamLine, Boolean> regular = new HashMap<>();
  private Optional<Breach> wrongStep = Optional.empty();
  private Optional<Breach> wrongDuty = Optional.empty();
  private double unread;
  private boolean sure;
  private boolean complete;
  private long surveyed;

  public Survey(Shutter shutter, Limits step, Limits duty) {
    this.shutter = shutter;
    this.step = step;
    this.duty = duty;
    cycles = shutter.cycles().toDouble();
    // Windows no shorter than the longest step leave no cell between them.
    sure = duty.least >= Math.max(step.most, 1 - 2 * step.least);
    run();
  }

  private void run() {
    BeamLines lines = shutter.lines();
    double field = shutter.linesPerField();
    long last = MOST_LINES;
    for (;
        surveyed < last && lines.line(surveyed + (long) (ROUND * field)).isPresent();
        surveyed++) {
      if (shutter.isJudged(surveyed)) {
        judge(surveyed, lines.line(surveyed).orElseThrow());
      }
      if (wrongStep.isPresent() || wrongDuty.isPresent()) {
        last = Math.min(last, surveyed + (long) (ROUND * field));
      } else if (lines.isClosed() && !complete) {
        // The pattern must also have met every place in the field.
        long end = lines.repeatsFrom() + ArithmeticUtils.lcm(lines.period(), Math.round(2 * field));
        complete = end <= MOST_LINES;
        last = Math.min(last, end);
      }
    }
  }

  private void judge(long number, BeamLine line) {
    long field = shutter.fieldOf(number);
    Spread open = duties.computeIfAbsent(line, this::dutyOf);
    sure &= line.isFollowed() && open.keeps(duty.least, duty.most);
    if (wrongDuty.isEmpty() && line.isFollowed()) {
      wrongDuty = breachOf(open.breach(duty.least, duty.most), number, field);
    }
    // In an interlaced raster the next field's line is either of two.
    List<OptionalDouble> breaches = new ArrayList<>();
    for (double later :
        new double[] {Math.floor(shutter.linesPerField()), Math.ceil(shutter.linesPerField())}) {
      BeamLine next = shutter.lines().line(number + (long) later).orElseThrow();
      Spread moved = steps.computeIfAbsent(List.of(line, next), pair -> stepOf(line, next));
      sure &= moved.keeps(step.least, step.most) || !shutter.isJudged(number + (long) later);
      breaches.add(
          isRegular(line) && isRegular(next)
              ? moved.breach(step.least, step.most)
              : OptionalDouble.empty());
    }
    if (wrongStep.isEmpty() && breaches.get(1).isPresent()) {
      wrongStep = breachOf(breaches.get(0), number, field);
    }
    if (field >= 0
        && shutter.fieldOf(number + (long) shutter.linesPerField() / 2) > field
        && !shutter.isJudged(number + 1)) {
      List<BeamLine> round =
          LongStream.range(field, field + ROUND).mapToObj(shutter::middleOf).toList();
      if (round.stream().allMatch(BeamLine::isExact)) {
        unread =
            Math.max(
                unread, unreadShares.computeIfAbsent(round, any -> shutter.unread(field, ROUND)));
      }
    }
  }

  /** An opening that is cut short has no step to speak of, and is reported as a wrong duty. */
  private boolean isRegular(BeamLine line) {
    return regular.computeIfAbsent(
        line,
        any ->
            line.isFollowed()
                && Arrays.stream(shown(line))
                    .allMatch(index -> line.interval(index) * cycles <= 2 * PAUSE));
  }

  private static Optional<Breach> breachOf(OptionalDouble found, long line, long field) {
    return found.stream()
        .mapToObj(value -> new Breach(value, line, Math.max(0, field)))
        .findFirst();
  }

  /** The indices of the windows that count: all, unless line blanking turns the beam off. */
  private int[] shown(BeamLine line) {
    List<BeamLine.Window> windows = line.windows();
    IntPredicate blanked =
        index ->
            BeamLine.ring(windows.get(index).opens().middle() - BLANKED_FROM + 1 / cycles)
                < 1 - BLANKED_FROM + BLANKED_TO + 2 / cycles;
    boolean pauses =
        IntStream.range(0, windows.size())
            .anyMatch(
                index ->
                    line.interval(index) * cycles > PAUSE
                        && blanked.test(index)
                        && blanked.test((index + 1) % windows.size())
                        && line.interval(index) < 1 / 2.0);
    return IntStream.range(0, windows.size())
        .filter(index -> !pauses || !blanked.test(index))
        .toArray();
  }

  private Spread dutyOf(BeamLine line) {
    int[] shown = shown(line);
    Spread spread = shown.length == 0 ? Spread.NONE.with(line.duty(), line.duty()) : Spread.NONE;
    for (int index : shown) {
      BeamLine.Window window = line.windows().get(index);
      double interval = line.interval(index);
      // Where openings are missing or doubled, the duty is that of the time up to the next one.
      double perCycle =
          interval * cycles > PAUSE || interval * cycles < 1 / PAUSE ? 1 / interval : cycles;
      spread =
          spread.with(
              (window.closes().earliest() - window.opens().latest()) * perCycle,
              (window.closes().latest() - window.opens().earliest()) * perCycle);
    }
    return spread;
  }

  private Spread stepOf(BeamLine line, BeamLine next) {
    int[] theirs = shown(next);
    Spread spread = Spread.NONE;
    int at = 0;
    for (int index : theirs.length == 0 ? theirs : shown(line)) {
      BeamLine.Edge opens = line.windows().get(index).opens();
      while (at + 1 < theirs.length
          && next.windows().get(theirs[at]).opens().middle() < opens.middle()) {
        at++;
      }
      BeamLine.Edge later = next.windows().get(theirs[at]).opens();
      double whole = Math.floor((later.middle() - opens.middle()) * cycles + 1 / 720.0);
      spread =
          spread.with(
              (later.earliest() - opens.latest()) * cycles - whole,
              (later.latest() - opens.earliest()) * cycles - whole);
    }
    return spread;
  }

  public Optional<Breach> wrongStep() {
    return wrongStep;
  }

  public Optional<Breach> wrongDuty() {
    return wrongDuty;
  }

  /** The largest share of cells that three fields in a row leave unread. */
  public double unread() {
    return unread;
  }

  /** How far the shutter is known to keep its limits, where no breach was found. */
  public Evidence evidence() {
    long fields = (long) (surveyed / shutter.linesPerField());
    if (!complete) {
      return Evidence.tested("every cycle of " + fields + " fields");
    }
    return sure
        ? Evidence.proved("every cycle of every line, until the pattern repeats")
        : Evidence.tested("every cycle of every line, but some are too near a limit to tell");
  }
}
