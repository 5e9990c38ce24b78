package org.backporch.runtime.monitor;

import java.util.Map;

/**
 * One wave's frequency is always the same whole multiple, 2 or more, of another's. It counts the
 * luminance cycles in each few chroma cycles. Filters may make either wave a little late.
 */
public final class CarrierRatioMonitor extends Monitor {
  private static final String CODE = "carrier-ratio";
  private static final int LEAST_RATIO = 2;

  /** Chroma cycles in one measurement. Each overlaps the last by half. */
  private static final int CYCLES = 16;

  /** Seconds by which either wave may lag the other, unless half a measurement is longer. */
  private static final double LAG = 5e-6;

  /** Filters fill for this many such lags at the start. */
  private static final int SETTLING = 4;

  /** Shares of the ratio. A changing hue moves the chroma's frequency too. */
  private static final double PLAIN_ERROR = 0.001;

  private static final double MODULATED_ERROR = 0.02;

  /** Over many cycles. Carriers that restart on every line lose up to a cycle each time. */
  private static final double SLIP = 1e-4;

  private static final double RESTART_SLIP = 0.015;

  /** Shares by which a cycle may differ from the mean. A slip can add half of one, or take it. */
  private static final double UNEVEN = 0.45;

  private static final double SLIPPED = 0.65;

  /** Modulated chroma is absent below this share of the luminance wave. */
  private static final double ABSENT = 0.02;

  /** Any chroma is absent below this share of the most that it has been. */
  private static final double FADED = 0.05;

  /** Wrong measurements in a row that make a breach. One jump of phase spoils fewer. */
  private static final int PERSISTS = 3;

  /**
   * The names of the two waves' outputs.
   *
   * @param modulated whether something other than a carrier may turn the chroma's phase
   * @param stepped whether a wave comes from logic, whose edges fall on whole samples
   * @param restarted whether a pulse sets a carrier's phase
   */
  public record Spec(
      String luma,
      String chroma,
      boolean modulated,
      boolean stepped,
      boolean restarted,
      Timebase timebase)
      implements MonitorSpec {
    @Override
    public Monitor start() {
      return new CarrierRatioMonitor(this);
    }
  }

  /** Where the present run of unbroken measurements began. */
  private record Tally(double time, long luma, long chroma) {}

  private final Spec spec;
  private final Crossings luma = new Crossings();
  private final Crossings chroma = new Crossings();
  private Tally tally = new Tally(0, 0, 0);
  private long tallied;
  private long next;
  private long ratio;
  private int wrong;
  private double strongest;
  private double lowest = Double.MAX_VALUE;
  private double highest;
  private long seen;

  private CarrierRatioMonitor(Spec spec) {
    super(spec.timebase);
    this.spec = spec;
  }

  @Override
  public void observe(Map<String, float[]> outputs, long start, int count) {
    luma.take(outputs.get(spec.luma), start, count);
    chroma.take(outputs.get(spec.chroma), start, count);
    seen = start + count;
    double uneven = spec.modulated || spec.restarted ? UNEVEN : SLIPPED;
    for (next = Math.max(next, chroma.oldest());
        next + CYCLES < chroma.count();
        next += CYCLES / 2) {
      double from = chroma.time(next);
      double length = chroma.time(next + CYCLES) - from;
      double lag = Math.max(LAG * spec.timebase.sampleRate(), length / 2);
      if (!chroma.regular(next, next + CYCLES, uneven) || from < SETTLING * lag) {
        wrong = 0;
      } else if (from + length + 2 * lag > seen) {
        return;
      } else {
        measure(from, length, lag);
      }
    }
  }

  private void measure(double from, double length, double lag) {
    long first = luma.lastBy(from - lag);
    long last = luma.lastBy(from + length + lag) + 1;
    if (first < luma.oldest()
        || last >= luma.count()
        || !luma.regular(first, last, UNEVEN)
        || !present(luma.swing(first))) {
      wrong = 0;
      return;
    }
    double fewest = Double.MAX_VALUE;
    double most = 0;
    long end = first;
    for (long start = first; luma.time(start) + length < luma.time(last); start++) {
      double until = luma.time(start) + length;
      while (luma.time(end + 1) <= until) {
        end++;
      }
      double cycles =
          end - start + (until - luma.time(end)) / (luma.time(end + 1) - luma.time(end));
      fewest = Math.min(fewest, cycles);
      most = Math.max(most, cycles);
    }
    judge(from, length, fewest / CYCLES, most / CYCLES);
    tally(from, lag);
  }

  private boolean present(double lumaSwing) {
    double least = Double.MAX_VALUE;
    double most = 0;
    for (long number = next; number <= next + CYCLES; number++) {
      least = Math.min(least, chroma.swing(number));
      most = Math.max(most, chroma.swing(number));
    }
    strongest = Math.max(strongest, least);
    return least > Math.max(most / 2, FADED * strongest)
        && (!spec.modulated || least > ABSENT * lumaSwing);
  }

  /** The ratio lies between two figures, according to the lag that is allowed for. */
  private void judge(double from, double length, double low, double high) {
    double samples = 3 * jitter(length) + (spec.stepped ? 2 : 0);
    double share = (spec.modulated ? MODULATED_ERROR : PLAIN_ERROR) + samples / length;
    double doubt = share * high + (high - low) / CYCLES;
    long whole = ratio > 0 ? ratio : Math.max(LEAST_RATIO, Math.round((low + high) / 2));
    double chromaHertz = CYCLES / length * spec.timebase.sampleRate();
    if (whole >= low - doubt && whole <= high + doubt) {
      wrong = 0;
      if (high - low + 2 * doubt < 0.5) {
        ratio = whole;
        lowest = Math.min(lowest, ratio * chromaHertz);
        highest = Math.max(highest, ratio * chromaHertz);
      }
    } else if (++wrong >= PERSISTS) {
      breach(from, whole < low ? low : high, whole, chromaHertz);
    }
  }

  /**
   * A counter that slips now and then looks like jitter in a few cycles, but its slips add up. A
   * lag does not: it shifts the count by no more than its length times the swing.
   */
  private void tally(double from, double lag) {
    long lumaCount = luma.lastBy(from);
    if (next != tallied + CYCLES / 2 || ratio == 0 || spec.modulated) {
      tally = new Tally(from, lumaCount, next);
    }
    tallied = next;
    double lumaCycles = lumaCount - tally.luma;
    double chromaCycles = next - tally.chroma;
    double shifted = 2 * lag * Math.max(0, highest - lowest) / spec.timebase.sampleRate();
    double slip = spec.restarted ? RESTART_SLIP : SLIP;
    if (Math.abs(lumaCycles - ratio * chromaCycles) > slip * lumaCycles + shifted + 2 * ratio) {
      double chromaHertz = chromaCycles / (from - tally.time) * spec.timebase.sampleRate();
      breach(from, lumaCycles / chromaCycles, ratio, chromaHertz);
    }
  }

  private void breach(double time, double found, long whole, double chromaHertz) {
    if (!reported(CODE)) {
      report(
          CODE,
          (long) time,
          "the ratio of the FM carrier ("
              + Figure.hertz(found * chromaHertz)
              + ") to the chroma carrier ("
              + Figure.hertz(chromaHertz)
              + ") is "
              + Figure.number(found).toString(Math.abs(found - whole) < 0.01 ? 6 : 4)
              + "; it must be one whole number, 2 or more, over the whole swing. "
              + (ratio > 0 ? "Earlier it was " : "The nearest is ")
              + whole,
          Figure.number(found),
          Figure.number(whole));
    }
  }

  /** How far, in samples, the chroma's crossings stray from even spacing. */
  private double jitter(double length) {
    double most = 0;
    for (int cycle = 1; cycle < CYCLES; cycle++) {
      double even = chroma.time(next) + length * cycle / CYCLES;
      most = Math.max(most, Math.abs(chroma.time(next + cycle) - even));
    }
    return most;
  }

  @Override
  protected Reading conclude() {
    String length = spec.timebase.lengthOf(seen);
    if (ratio == 0) {
      return Reading.notMeasured("the two waves were never both there and steady in " + length);
    }
    String low = Figure.hertz(lowest).toString(3);
    String high = Figure.hertz(highest).toString(3);
    return Reading.held(
        "a ratio of "
            + ratio
            + (low.equals(high) ? " at " + low + " only" : " from " + low + " to " + high)
            + ", for "
            + length);
  }
}
