package org.backporch.runtime.monitor;

import java.util.Map;
import java.util.stream.IntStream;

/**
 * The first and last taps are NT/2 apart, for a whole N above 1. It reads the response to small
 * impulses that ride on the running signal.
 */
public final class TapSpacingMonitor extends Monitor {
  private static final String CODE = "tap-spacing";
  private static final int LEAST_N = 2;
  private static final int MOST_USUAL_N = 5;

  /** A tap under this share of the strongest does not count. */
  private static final double FAINT_TAP = 0.01;

  /** In samples. */
  private static final double ROUNDING = 1e-6;

  /** Responses are alike if they differ by less than this share of their peak. */
  private static final double ALIKE = 0.002;

  /** A response counts once it has come this often in a row, so no switch moved during it. */
  private static final int REPEATS = 3;

  /** Responses that must show a single tap before it is believed, where there is a limiter. */
  private static final int LEAST_ALONE = 32;

  /** The least response, to an impulse of 1, that stands clear of rounding. */
  private static final double FAINT = 0.02;

  /**
   * How the path from the video to the taps' sum is made.
   *
   * @param period samples from one impulse to the next, which is more than the path's delay
   * @param stretch how many times longer than the real ones its delays are
   * @param doubt real samples by which the time between two taps may be out
   * @param clipped whether a limiter may hide a tap for a while
   */
  public record Path(int period, int stretch, double doubt, boolean clipped) {}

  /**
   * The name of the response's output, and the rule's figures.
   *
   * @param component in hertz
   * @param tolerance as a share of N
   */
  public record Spec(
      String response, Path path, double component, double tolerance, Timebase timebase)
      implements MonitorSpec {
    @Override
    public Monitor start() {
      return new TapSpacingMonitor(this);
    }
  }

  private final Spec spec;
  private final float[] latest;
  private final float[] earlier;
  private final float[] judged;
  private int filled;
  private int repeats;
  private int mostTaps = 2;
  private int latestTaps;
  private long alone;
  private double spacing = Double.NaN;
  private double borderline = Double.NaN;
  private long seen;

  private TapSpacingMonitor(Spec spec) {
    super(spec.timebase);
    this.spec = spec;
    latest = new float[spec.path.period];
    earlier = new float[latest.length];
    judged = new float[latest.length];
  }

  @Override
  public void observe(Map<String, float[]> outputs, long start, int count) {
    float[] response = outputs.get(spec.response);
    for (int done = 0; done < count && !reported(CODE); ) {
      int part = Math.min(count - done, latest.length - filled);
      System.arraycopy(response, done, latest, filled, part);
      done += part;
      filled = (filled + part) % latest.length;
      if (filled == 0) {
        take(start + done - latest.length);
      }
    }
    seen = start + count;
  }

  private void take(long sample) {
    double peak = peakOf(latest);
    repeats = peak > FAINT && alike(earlier, peak) ? repeats + 1 : 1;
    System.arraycopy(latest, 0, earlier, 0, latest.length);
    if (spec.path.clipped && repeats > 1) {
      mostTaps = Math.max(mostTaps, taps().length);
    }
    if (repeats >= REPEATS && !alike(judged, peak)) {
      System.arraycopy(latest, 0, judged, 0, latest.length);
      judge(taps(), sample);
    }
    alone += repeats >= REPEATS && latestTaps == 1 ? 1 : 0;
  }

  private static double peakOf(float[] response) {
    double peak = 0;
    for (float value : response) {
      peak = Math.max(peak, Math.abs(value));
    }
    return peak;
  }

  /** In real samples. Rounding may have separated the paths of one tap, which may even cancel. */
  private double[] taps() {
    int reach = (int) ((spec.path.doubt + ROUNDING) * spec.path.stretch);
    float[] joined = new float[latest.length];
    double noise = ALIKE * peakOf(latest);
    int first = -reach - 1;
    for (int i = 0; i < latest.length; i++) {
      if (Math.abs(latest[i]) > noise) {
        first = i - first > reach ? i : first;
        joined[first] += latest[i];
      }
    }
    double faint = Math.max(noise, FAINT_TAP * peakOf(joined));
    return IntStream.range(0, joined.length)
        .filter(i -> Math.abs(joined[i]) > faint)
        .mapToDouble(i -> (double) i / spec.path.stretch)
        .toArray();
  }

  /** In shape, since a gain under automatic control moves no tap. */
  private boolean alike(float[] other, double peak) {
    double scale = peak / peakOf(other);
    for (int i = 0; i < latest.length; i++) {
      if (!(Math.abs(latest[i] - scale * other[i]) <= ALIKE * peak)) {
        return false;
      }
    }
    return true;
  }

  private void judge(double[] taps, long sample) {
    latestTaps = taps.length;
    if (taps.length > 0 && (!spec.path.clipped || taps.length == mostTaps)) {
      judgeSpan(taps[taps.length - 1] - taps[0], sample);
    }
  }

  private void judgeSpan(double samples, long sample) {
    double rate = spec.timebase.sampleRate();
    spacing = samples / rate;
    double good = Math.max(LEAST_N, Math.rint(n())) / (2 * spec.component);
    double excess = (Math.abs(spacing - good) - spec.tolerance * good) * rate - ROUNDING;
    if (Math.abs(excess) < spec.path.doubt) {
      borderline = spacing;
    } else if (excess > 0) {
      report(
          CODE,
          sample,
          "the outer taps are "
              + found()
              + " at "
              + Figure.hertz(spec.component)
              + "; N must be a whole number above 1, within "
              + Figure.number(100 * spec.tolerance)
              + " %. The nearest good spacing is "
              + Figure.seconds(good),
          Figure.seconds(spacing),
          Figure.seconds(good));
    } else if (Math.rint(n()) > MOST_USUAL_N) {
      warn(
          CODE,
          sample,
          "the outer taps are " + found() + "; N is best kept to " + MOST_USUAL_N + " or less",
          Figure.number(n()),
          Figure.number(MOST_USUAL_N));
    }
  }

  private double n() {
    return 2 * spacing * spec.component;
  }

  private String found() {
    return Figure.seconds(spacing) + " apart, which is N = " + Figure.number(n()).toString(3);
  }

  @Override
  protected Reading conclude() {
    // A limiter may hide a second tap for a while, but not for a whole run.
    if (Double.isNaN(spacing) && alone > Math.max(LEAST_ALONE, seen / latest.length / 2)) {
      judgeSpan(0, seen - 1);
    }
    String length = spec.timebase.lengthOf(seen);
    if (!Double.isNaN(borderline)) {
      return Reading.notMeasured(
          "the taps are "
              + Figure.seconds(borderline)
              + " ± "
              + Figure.seconds(spec.path.doubt / spec.timebase.sampleRate()).toString(2)
              + " apart, which is too near the limit to tell");
    }
    return Double.isNaN(spacing)
        ? Reading.notMeasured("no steady taps showed in " + length)
        : Reading.held("taps " + found() + ", for " + length);
  }
}
