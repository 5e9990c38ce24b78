package org.backporch.runtime.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Once it has had time to pull in, a crystal keeps its phase to a perfect oscillator of the wanted
 * frequency, and so does every train of its reference.
 */
public final class LineLockMonitor extends Monitor {
  /** A crystal is blamed for not locking only in a run of this many fields, on its second half. */
  public static final int FAIR_FIELDS = 8;

  private static final String CODE = "line-lock";

  /** Within a run of this many fields, a loop that is still closing in is given more time. */
  private static final int PATIENT_FIELDS = 50;

  /** Turns that the phase may move: in a field at rest, and while it is locked. */
  private static final double STILL = 0.005;

  private static final double LOCKED = 0.06;

  /** A comparator's standing error is at most a quarter turn, so a creep beyond this is a slip. */
  private static final double CREEP = 0.3;

  /** Turns by which trains may differ: 10°, and a little for rounding. */
  private static final double TRAIN_SPREAD = 10.1 / 360;

  /** An outside signal's syncs jitter, and its clock may be off by this share. */
  private static final double AGREEMENT = 0.8;

  private static final double CLOCK_ERROR = 300e-6;

  /** Trains that keep to the lines end in no more of a line's 32 parts than this. */
  private static final int MOST_PLACES = 16;

  /** The phase is read once in this many samples. */
  private static final int STRIDE = 32;

  /**
   * The names of two outputs, the crystal's being its phase.
   *
   * @param wanted in hertz
   * @param outside whether the lines come from an input, which has a clock of its own
   */
  public record Spec(
      String reference, String crystal, double wanted, boolean outside, Timebase timebase)
      implements MonitorSpec {
    @Override
    public Monitor start() {
      return new LineLockMonitor(this);
    }
  }

  /** The crystal's lead in turns: at the field's start and end, and its extremes. */
  private record Field(
      double first, double last, double least, double most, TrainPhases.Summary trains) {
    double travel() {
      return most - least;
    }
  }

  private final Spec spec;
  private final double turnsPerSample;
  private final TrainPhases trains;
  private final List<Field> fields = new ArrayList<>();
  private long seen;
  private long readAt = -1;
  private double lead;
  private double first;
  private double least;
  private double most;
  private double restsAt = Double.NaN;
  private long slippedAt = -1;

  private LineLockMonitor(Spec spec) {
    super(spec.timebase);
    this.spec = spec;
    turnsPerSample = spec.wanted / spec.timebase.sampleRate();
    trains = new TrainPhases(1 / turnsPerSample, spec.timebase.samplesPerLine());
  }

  @Override
  public void observe(Map<String, float[]> outputs, long start, int count) {
    seen = start + count;
    float[] crystal = outputs.get(spec.crystal);
    // The crystal's own ripple is no fault of the trains, but only it follows an outside clock.
    IntToDoubleFunction wave =
        spec.outside ? i -> crystal[i] : i -> Bracket.wrapped((start + i) * turnsPerSample);
    for (int from = 0; from < count; ) {
      long end = startOf(fields.size() + 1) - start;
      int to = (int) Math.min(count, end);
      trains.take(outputs.get(spec.reference), wave, start, from, to);
      for (int i = from + 1; i < to; i += STRIDE) {
        read(start + i, crystal[i], crystal[i - 1]);
      }
      if (to == end) {
        endField();
      }
      from = to;
    }
  }

  private long startOf(int field) {
    return (long) (field * spec.timebase.samplesPerField());
  }

  /** The step from the sample before tells how many whole turns the stride has hidden. */
  private void read(long sample, float phase, float before) {
    double expected = lead + (sample - readAt) * Bracket.wrapped(phase - before - turnsPerSample);
    lead = expected + Bracket.wrapped(phase - sample * turnsPerSample - expected);
    readAt = sample;
    least = lead < least ? lead : least;
    most = lead > most ? lead : most;
    if (slippedAt < 0
        && !Double.isNaN(restsAt)
        && (most - least > LOCKED || Math.abs(lead - restsAt) > CREEP)) {
      slippedAt = sample;
    }
  }

  private void endField() {
    Field field = new Field(first, lead, least, most, trains.end());
    fields.add(field);
    int count = fields.size();
    if (slippedAt >= 0 && !reported(CODE)) {
      offFrequency("falls out of lock", count - 1, slippedAt);
    } else if (!Double.isNaN(restsAt)) {
      judgeTrains(count - 1);
    } else if (!spec.outside && count > 1 && travel(count - 2, count) < STILL) {
      restsAt = lead;
    }
    first = lead;
    least = lead;
    most = lead;
  }

  private double travel(int from, int to) {
    List<Field> part = fields.subList(from, to);
    return part.stream().mapToDouble(Field::most).max().orElseThrow()
        - part.stream().mapToDouble(Field::least).min().orElseThrow();
  }

  /** In hertz, from one field to the latest. */
  private double errorSince(int field) {
    return (fields.get(fields.size() - 1).last - fields.get(field).first)
        * spec.timebase.sampleRate()
        / (startOf(fields.size()) - startOf(field));
  }

  private void offFrequency(String fault, int since, long sample) {
    Figure found = Figure.hertz(spec.wanted + errorSince(since));
    Figure wanted = Figure.hertz(spec.wanted);
    report(
        CODE,
        sample,
        "the crystal "
            + fault
            + ": it runs at "
            + found.toString(8)
            + " and must run at "
            + wanted.toString(8)
            + "; its phase moves by "
            + Figure.turns(travel(since, fields.size())).toString(3)
            + " in "
            + spec.timebase.lengthOf((fields.size() - since) * spec.timebase.samplesPerField()),
        found,
        wanted);
  }

  private void judgeTrains(int field) {
    Figure spread = Figure.turns(fields.get(field).trains.spread());
    if (fields.get(field).trains.sureSpread() > TRAIN_SPREAD) {
      report(
          CODE,
          startOf(field),
          "the trains differ by "
              + spread.toString(3)
              + " in their phase, but may differ by 10° at most",
          spread,
          Figure.turns(10 / 360.0));
    } else if (fields.get(field).trains.places() > MOST_PLACES) {
      report(
          CODE,
          startOf(field),
          "the trains drift against the raster's lines",
          Figure.number(fields.get(field).trains.places()),
          Figure.number(MOST_PLACES));
    }
  }

  @Override
  protected Reading conclude() {
    int count = fields.size();
    int half = count / 2;
    if (half > 0 && spec.outside) {
      return followsOutside(half);
    } else if (half > 0 && travel(half, count) <= LOCKED) {
      judgeTrains(count - 1);
      return locked();
    } else if (count >= FAIR_FIELDS && !closingIn()) {
      offFrequency("has not locked", half, startOf(half));
    }
    return stillPullingIn();
  }

  private Reading followsOutside(int half) {
    int count = fields.size();
    List<Field> judged = fields.subList(half, count);
    if (judged.stream().anyMatch(field -> field.trains.trains() < 2)) {
      return Reading.notMeasured("the input gave no steady trains");
    }
    long following = judged.stream().filter(field -> field.trains.agreement() > AGREEMENT).count();
    if (following == judged.size() && Math.abs(errorSince(half)) < CLOCK_ERROR * spec.wanted) {
      return locked();
    } else if (count >= FAIR_FIELDS) {
      offFrequency("is not locked to the input's lines", half, startOf(half));
    }
    return stillPullingIn();
  }

  /** Whether the phase moved clearly less in the last quarter of the run than in the one before. */
  private boolean closingIn() {
    int count = fields.size();
    int quarter = count / 4;
    double earlier = moved(count - 2 * quarter, count - quarter);
    // The shorter the run, the less a slow loop has to show.
    double share = count < 2 * FAIR_FIELDS ? 0.95 : 0.8;
    return count < PATIENT_FIELDS && !jolted() && moved(count - quarter, count) < share * earlier;
  }

  /** Whether, in the second half, a field was far worse than the one before it. */
  private boolean jolted() {
    return IntStream.range(fields.size() / 2, fields.size())
        .anyMatch(
            field -> fields.get(field).travel() > LOCKED + 4 * fields.get(field - 1).travel());
  }

  private double moved(int from, int to) {
    return fields.subList(from, to).stream().mapToDouble(Field::travel).sum();
  }

  private Reading locked() {
    int half = fields.size() / 2;
    return Reading.held(
        "locked at "
            + Figure.hertz(spec.wanted + errorSince(half)).toString(7)
            + " in the second half of "
            + length());
  }

  private Reading stillPullingIn() {
    return Reading.notMeasured(
        "the crystal may still be pulling in after "
            + length()
            + "; run "
            + Math.max(FAIR_FIELDS, 2 * fields.size())
            + " fields");
  }

  private String length() {
    return spec.timebase.lengthOf(seen);
  }
}
