package org.backporch.runtime.monitor;

import java.util.Map;

/** A channel equals what is assumed of it, or stays within the assumed range. */
public final class EqualityMonitor extends Monitor {
  static final String CODE = "assumption-false";

  /** Of a value's size: what single precision may lose. */
  private static final double ROUNDING = 1e-6;

  /**
   * The names of four outputs.
   *
   * @param low the least value that is assumed; the same as {@code high} where that is no range
   * @param valid true while the comparison has a meaning
   */
  public record Probes(String real, String low, String high, String valid) {}

  /**
   * How far the two may differ.
   *
   * @param share of the assumed value's swing, or of its size where it stands still
   * @param slips whether a change may come a sample early or late
   * @param settling the samples at the start that are not judged
   * @param averaged how many samples are taken together
   */
  public record Allowance(double share, boolean slips, long settling, int averaged) {}

  /** The assumption and its channel's name, as they were written. */
  public record Spec(
      String assumption,
      String channel,
      Probes probes,
      Allowance allowance,
      Kind kind,
      Figure.Unit unit,
      Timebase timebase)
      implements MonitorSpec {
    @Override
    public Monitor start() {
      return new EqualityMonitor(this);
    }
  }

  /** The kinds of channel, which messages word differently. */
  public enum Kind {
    QUANTITY,
    LOGIC,
    PULSE
  }

  private record Point(long sample, double real, double low, double high) {}

  private final Spec spec;
  private final double[] real = new double[3];
  private final double[] low = new double[3];
  private final double[] high = new double[3];
  private final double[] sums = new double[3];
  private int summed;
  private long kept;
  private long seen;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private double worstExcess;
  private Point worst;

  private EqualityMonitor(Spec spec) {
    super(spec.timebase);
    this.spec = spec;
  }

  @Override
  public void observe(Map<String, float[]> outputs, long start, int count) {
    float[] reals = outputs.get(spec.probes.real);
    float[] lows = outputs.get(spec.probes.low);
    float[] highs = outputs.get(spec.probes.high);
    float[] valid = outputs.get(spec.probes.valid);
    for (int i = 0; i < count; i++) {
      if (valid[i] == 0 || start + i < spec.allowance.settling) {
        summed = 0;
        continue;
      }
      boolean first = summed++ == 0;
      sums[0] = (first ? 0 : sums[0]) + reals[i];
      sums[1] = (first ? 0 : sums[1]) + lows[i];
      sums[2] = (first ? 0 : sums[2]) + highs[i];
      if (summed == spec.allowance.averaged) {
        take(start + i, sums[0] / summed, sums[1] / summed, sums[2] / summed);
        summed = 0;
      }
    }
    seen = start + count;
  }

  /** Keeps three values of each, so that the middle one can be compared with its neighbours. */
  private void take(long sample, double value, double from, double to) {
    boolean turns = spec.unit == Figure.Unit.TURNS;
    push(real, turns ? value - Math.rint(value - (from + to) / 2) : value);
    push(low, from);
    push(high, to);
    kept++;
    least = from < least ? from : least;
    most = to > most ? to : most;
    if (!spec.allowance.slips) {
      note(sample, 2, distance(real[2], real[2], from, to));
    } else if (kept > 1) {
      note(
          sample - 1,
          1,
          Math.max(
              distance(real[1], real[1], lowest(low), highest(high)),
              distance(lowest(real), highest(real), low[1], high[1])));
    }
  }

  private void push(double[] values, double value) {
    values[0] = kept == 0 ? value : values[1];
    values[1] = kept == 0 ? value : values[2];
    values[2] = value;
  }

  private static double lowest(double[] values) {
    return Math.min(values[0], Math.min(values[1], values[2]));
  }

  private static double highest(double[] values) {
    return Math.max(values[0], Math.max(values[1], values[2]));
  }

  /** Between two ranges. What is not a number lies infinitely far from everything. */
  private static double distance(double from, double to, double otherFrom, double otherTo) {
    double distance = Math.max(otherFrom - to, from - otherTo);
    return Double.isNaN(distance) ? Double.POSITIVE_INFINITY : distance;
  }

  private void note(long sample, int index, double excess) {
    if (excess > worstExcess) {
      worstExcess = excess;
      worst = new Point(sample, real[index], low[index], high[index]);
    }
  }

  private double allowed() {
    double size = least > most ? 0 : Math.max(Math.abs(least), Math.abs(most));
    double swing = most - least;
    // An assumed zero has no size to go by, so a volt, a hertz or a microsecond takes its place.
    double floor = size > 0 ? size : spec.unit == Figure.Unit.SECONDS ? 1e-6 : 1;
    return spec.allowance.share * (swing > ROUNDING * size ? swing : size) + ROUNDING * floor;
  }

  @Override
  protected Reading conclude() {
    if (worstExcess > allowed() || Double.isInfinite(worstExcess)) {
      report(
          CODE,
          worst.sample,
          "the assumption '" + spec.assumption + "' is false: '" + spec.channel + "' " + fault(),
          figure(worst.real),
          figure(worst.real > worst.high ? worst.high : worst.low));
    }
    String length = spec.timebase.lengthOf(seen);
    return kept == 0
        ? Reading.notMeasured("'" + spec.channel + "' did not settle in " + length)
        : Reading.held("for " + length);
  }

  private String fault() {
    boolean on = worst.real != 0;
    return switch (spec.kind) {
      case LOGIC -> "is " + on + ", but is assumed to be " + !on;
      case PULSE -> on ? "has a pulse where none is assumed" : "has no pulse where one is assumed";
      case QUANTITY ->
          "is "
              + figure(worst.real)
              + ", but is assumed to be "
              + (worst.low == worst.high ? "" : "from " + figure(worst.low) + " to ")
              + figure(worst.high);
    };
  }

  private Figure figure(double value) {
    return new Figure(value, spec.unit);
  }
}
