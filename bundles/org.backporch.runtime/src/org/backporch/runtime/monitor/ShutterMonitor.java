package org.backporch.runtime.monitor;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.backporch.runtime.monitor.BeamCycles.Pause;
import org.backporch.runtime.monitor.BeamCycles.Stretch;

/**
 * In every half line, a shutter is 120° later than it was one field before. It is also locked to
 * the line, and has the duty that the wheel needs.
 */
public final class ShutterMonitor extends Monitor {
  private static final String STEP = "shutter-phase-step";
  private static final String LOCK = "shutter-line-lock";
  private static final String DUTY = "shutter-duty";
  private static final double THIRD = 1 / 3.0;
  private static final int LEAST_PER_LINE = 4;

  /** Half lines that the step itself may spoil, since it need not come at the same place. */
  private static final int CHANGEOVER = 3;

  /** A phase that moves more often than this in a field is sliding. */
  private static final int MOST_MOVES = 6;

  /** The share of a field, around the wheel's change, in which the beam may be blanked. */
  private static final double BLANKING = 0.1;

  /** In lines from the start of a line: where line blanking may turn the beam off, and on again. */
  private static final double BLANK_FROM = -0.07;

  private static final double BLANK_TO = 0.2;

  /** What the shutter's frequency depends on. */
  public enum Source {
    FIXED,
    /** It counts samples, so its edges lie exactly on them. */
    SAMPLES,
    /** It is given a field to pull in. */
    STEERED,
    /** It may also follow lines that are not the raster's own. */
    OUTSIDE
  }

  /**
   * The names of three outputs.
   *
   * @param margin the difference of the two sides, where the beam is a comparison; else the beam
   * @param tolerance as a share of the step, and of the duty
   */
  public record Spec(
      String beam, String margin, String wheel, double tolerance, Source source, Timebase timebase)
      implements MonitorSpec {
    @Override
    public Monitor start() {
      return new ShutterMonitor(this);
    }
  }

  /** A measurement, and the sample at which its half line began. */
  private record Seen(Bracket value, long sample) {}

  private final Spec spec;
  private final BeamCycles cycles;
  private final double halfLine;
  private final List<Optional<Stretch>> lastField;
  private final Deque<Long> moves = new ArrayDeque<>();
  private final Set<Float> colours = new HashSet<>();
  private final long settled;
  private long half;
  private float colour = Float.NaN;
  private long firstTurn;
  private long turnedAt;
  private boolean turnedRound;
  private boolean slides;
  private Optional<Stretch> home = Optional.empty();
  private Optional<Stretch> lastRight = Optional.empty();
  private final List<Seen> wrongSteps = new ArrayList<>();
  private Seen shortest = new Seen(new Bracket(1, 0), 0);
  private Seen longest = new Seen(new Bracket(0, 0), 0);
  private long rightSteps;

  private ShutterMonitor(Spec spec) {
    super(spec.timebase);
    this.spec = spec;
    cycles =
        new BeamCycles(spec.timebase.samplesPerLine(), spec.source == Source.SAMPLES, this::paused);
    halfLine = spec.timebase.samplesPerLine() / 2;
    int halves = (int) Math.round(spec.timebase.samplesPerField() / halfLine);
    lastField = new ArrayList<>(Collections.nCopies(halves, Optional.empty()));
    firstTurn = 2L * halves;
    settled = spec.source == Source.FIXED || spec.source == Source.SAMPLES ? CHANGEOVER : halves;
  }

  @Override
  public void observe(Map<String, float[]> outputs, long start, int count) {
    for (int from = 0; from < count; ) {
      long end = (long) Math.ceil((half + 1) * halfLine) - start;
      int to = (int) Math.min(count, end);
      if (half >= settled) {
        cycles.take(outputs.get(spec.beam), outputs.get(spec.margin), start, from, to);
      }
      if (to == end) {
        turn(outputs.get(spec.wheel)[Math.max(0, to - 1)]);
        endHalfLine();
        half++;
      }
      from = to;
    }
  }

  private void turn(float shown) {
    if (shown != colour && half >= CHANGEOVER && colours.size() <= MOST_MOVES) {
      turnedAt = colours.isEmpty() ? 0 : half;
      firstTurn = colours.isEmpty() ? firstTurn : Math.min(firstTurn, half);
      turnedRound |= !colours.add(shown);
      colour = shown;
    }
  }

  private long sample() {
    return (long) Math.ceil(half * halfLine);
  }

  private void endHalfLine() {
    Optional<Stretch> now = cycles.end();
    Optional<Stretch> earlier = lastField.set((int) (half % lastField.size()), now);
    if (cycles.perLine() < LEAST_PER_LINE - 0.5 || slides) {
      return;
    }
    if (now.isEmpty()) {
      stopped();
      return;
    }
    Stretch stretch = now.get();
    follow(stretch);
    if (stretch.steady()) {
      noteDuty(stretch.duty());
      earlier.filter(Stretch::steady).ifPresent(before -> step(stretch, stretch.after(before)));
    }
  }

  private boolean inPicture(double halfLines) {
    return Math.abs(Bracket.wrapped((halfLines - turnedAt) / lastField.size())) > BLANKING;
  }

  /** Where field blanking lies is known only once the wheel has moved. */
  private void paused(Pause pause) {
    if (half < firstTurn
        || slides
        || reported(STEP)
        || reported(DUTY)
        || !inPicture(pause.from() / halfLine)
        || !inPicture(pause.to() / halfLine)
        || isLineBlanking(pause)) {
      return;
    }
    double rate = spec.timebase.sampleRate();
    Figure length = Figure.seconds((pause.to() - pause.from()) / rate);
    report(
        DUTY,
        (long) pause.from(),
        "the beam stays "
            + (pause.on() ? "on" : "off")
            + " for "
            + length.toString(3)
            + ", from "
            + Figure.seconds(pause.from() % (2 * halfLine) / rate).toString(3)
            + " into the line; only blanking may stop it, by turning it off from "
            + Figure.number(1 + BLANK_FROM)
            + " of a line to "
            + Figure.number(BLANK_TO)
            + " of the next",
        length,
        Figure.seconds(2 * halfLine / cycles.perLine() * wantedDuty() / rate));
  }

  private boolean isLineBlanking(Pause pause) {
    double line = 2 * halfLine;
    // The beam's own dark part may adjoin the blanking on either side.
    double dark = line / cycles.perLine() / 2 + 1;
    double from = (pause.from() + dark) / line;
    double to = (pause.to() - dark) / line;
    double lineStart =
        spec.source == Source.OUTSIDE ? from - BLANK_FROM : Math.floor(from - BLANK_FROM);
    return !pause.on() && to <= lineStart + BLANK_TO;
  }

  private void stopped() {
    if (Math.abs(cycles.perLine() - Math.rint(cycles.perLine())) > THIRD / 2) {
      slide();
    } else if (inPicture(half) && home.isPresent() && !reported(STEP)) {
      report(
          STEP,
          sample(),
          "the shutter stops running at " + Math.round(cycles.perLine()) + " fH",
          Figure.number(0),
          Figure.number(Math.rint(cycles.perLine())));
    }
  }

  private void follow(Stretch stretch) {
    if (home.isEmpty()
        || !stretch.steady()
        || stretch.after(home.get()).beyond(0) > spec.tolerance * THIRD) {
      home = Optional.of(stretch);
      moves.removeIf(at -> half - at > lastField.size() - 2 * CHANGEOVER);
      moves.add(half);
      if (moves.size() > MOST_MOVES) {
        slide();
      }
    }
  }

  private boolean isWhole() {
    return Math.abs(Bracket.wrapped(cycles.perLine())) < spec.tolerance * THIRD;
  }

  private void slide() {
    slides = true;
    if (spec.source != Source.OUTSIDE) {
      report(
          LOCK,
          sample(),
          "the shutter runs at "
              + Figure.number(cycles.perLine()).toString(5)
              + " fH"
              + (isWhole() ? ", but not evenly" : "")
              + "; a line must hold a whole number of cycles, all alike",
          Figure.number(cycles.perLine()),
          Figure.number(Math.rint(cycles.perLine())));
    }
  }

  private void step(Stretch stretch, Bracket step) {
    boolean right = step.beyond(THIRD) <= spec.tolerance * THIRD;
    // The first field may be a long one, which is then compared with itself.
    boolean starting = rightSteps == 0 && half < firstTurn + BLANKING * lastField.size();
    if (!right && !starting && wrongSteps.size() <= CHANGEOVER) {
      wrongSteps.add(new Seen(step, sample()));
    }
    boolean inMidField =
        right && lastRight.filter(last -> stretch.after(last).beyond(0) < THIRD / 4).isPresent();
    if (wrongSteps.size() > (inMidField ? 0 : CHANGEOVER) && !reported(STEP)) {
      Seen wrong = wrongSteps.get(wrongSteps.size() / 2);
      double found = Math.rint(wrong.value.phase() * 3600) % 3600 / 3600;
      report(
          STEP,
          wrongSteps.get(0).sample,
          "the shutter's phase has advanced "
              + Figure.turns(found)
              + " since the field before, but must advance 120° ± "
              + Figure.number(100 * spec.tolerance)
              + " %",
          Figure.turns(found),
          Figure.turns(THIRD));
    }
    if (right) {
      wrongSteps.clear();
      lastRight = Optional.of(stretch);
      rightSteps++;
    }
  }

  private void noteDuty(Bracket duty) {
    if (duty.phase() + duty.doubt() < shortest.value.phase() + shortest.value.doubt()) {
      shortest = new Seen(duty, sample());
    }
    if (duty.phase() - duty.doubt() > longest.value.phase() - longest.value.doubt()) {
      longest = new Seen(duty, sample());
    }
  }

  private double wantedDuty() {
    return turnedRound && colours.size() == 2 ? 2 * THIRD : 0.5;
  }

  /** The duty that is needed is known only once the wheel has gone round. */
  private void judgeDuty(Seen duty) {
    double wanted = wantedDuty();
    if (duty.sample > 0 && duty.value.beyond(wanted) > spec.tolerance * wanted) {
      report(
          DUTY,
          duty.sample,
          "the beam is on for "
              + Figure.number(duty.value.phase()).toString(3)
              + " of the time, but with "
              + colours.size()
              + " colours it must be on for "
              + Figure.number(wanted).toString(3),
          Figure.number(duty.value.phase()),
          Figure.number(wanted));
    }
  }

  @Override
  protected Reading conclude() {
    if (turnedRound && !slides && (colours.size() == 2 || colours.size() == 3)) {
      judgeDuty(shortest);
      judgeDuty(longest);
    }
    String length = spec.timebase.lengthOf(sample());
    if (slides) {
      return Reading.notMeasured("the shutter follows lines that are not at the raster's own rate");
    }
    return rightSteps == 0
        ? Reading.notMeasured("the shutter did not run in two fields within " + length)
        : Reading.held("a step of 120° on every line, for " + length);
  }
}
