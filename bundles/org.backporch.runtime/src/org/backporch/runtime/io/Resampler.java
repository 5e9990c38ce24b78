package org.backporch.runtime.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.backporch.runtime.Simulator;

/**
 * Changes a signal's rate by a Kaiser-windowed sinc, without delaying it. It is flat to 0.43 of the
 * lower rate. Beyond the signal's ends, the first and last samples are taken to go on.
 */
public final class Resampler {
  /** The largest ratio of rates, either way. */
  public static final int MOST = 1000;

  private static final int HALF_WIDTH = 24;
  private static final int PHASES = 256;
  private static final double KAISER_BETA = 9;
  private static final double SLACK = 1e-6;

  private final double step;
  private final int half;
  private final float[][] weights;
  private final float[] held;
  private int heldCount;
  private long firstHeld;
  private long taken;
  private long given;
  private boolean ended;

  public Resampler(double fromRate, double toRate) throws IOException {
    step = fromRate / toRate;
    if (!(step <= MOST && step >= 1.0 / MOST)) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "%.7g Hz cannot be resampled to %.7g Hz; rates may differ by a factor of %d",
              fromRate,
              toRate,
              MOST));
    }
    double widening = Math.max(1, step);
    half = (int) Math.ceil(HALF_WIDTH * widening);
    weights = new float[(int) Math.ceil(PHASES / widening) + 1][];
    Arrays.setAll(
        weights, phase -> weightsAt((double) phase / (weights.length - 1), widening, half));
    held = new float[4 * half + 2 * Simulator.BLOCK];
  }

  /** For a point this far after sample {@code half - 1}, of twice that many. */
  static float[] weightsAt(double fraction, double widening, int half) {
    double[] exact = new double[2 * half];
    for (int tap = 0; tap < exact.length; tap++) {
      double offset = tap - (half - 1) - fraction;
      double angle = Math.PI * offset / widening;
      exact[tap] =
          besselI0(KAISER_BETA * Math.sqrt(Math.max(0, 1 - offset * offset / half / half)))
              * (angle == 0 ? 1 : StrictMath.sin(angle) / angle);
    }
    double sum = Arrays.stream(exact).sum();
    float[] scaled = new float[exact.length];
    for (int tap = 0; tap < exact.length; tap++) {
      scaled[tap] = (float) (exact[tap] / sum);
    }
    return scaled;
  }

  /** The function behind Kaiser's window. */
  public static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }

  /** Needs all that is ready to have been given. */
  private void take(float[] samples, int count) {
    if (taken == 0 && count > 0) {
      Arrays.fill(held, 0, half, samples[0]);
      heldCount = half;
      firstHeld = -half;
    }
    int spent = (int) Math.min(heldCount - 1, (long) (given * step) - (half - 1) - firstHeld);
    if (spent > 0) {
      System.arraycopy(held, spent, held, 0, heldCount - spent);
      heldCount -= spent;
      firstHeld += spent;
    }
    System.arraycopy(samples, 0, held, heldCount, count);
    heldCount += count;
    taken += count;
  }

  private void end() {
    if (taken > 0) {
      Arrays.fill(held, heldCount, heldCount + half, held[heldCount - 1]);
    }
    ended = true;
  }

  /** Returns how far the buffer is filled. */
  private int give(float[] out, int from, int to) {
    double limit = ended ? taken - SLACK : taken - half;
    int i = from;
    for (; i < to && given * step < limit; i++, given++) {
      double position = given * step;
      double phase = (position - (long) position) * (weights.length - 1);
      int first = (int) ((long) position - (half - 1) - firstHeld);
      float early = dot(weights[(int) phase], first);
      float share = (float) (phase - (int) phase);
      out[i] = share == 0 ? early : early + share * (dot(weights[(int) phase + 1], first) - early);
    }
    return i;
  }

  /** Two sums, so that the additions overlap. */
  private float dot(float[] row, int first) {
    float even = 0;
    float odd = 0;
    for (int tap = 0; tap < row.length; tap += 2) {
      even += row[tap] * held[first + tap];
      odd += row[tap + 1] * held[first + tap + 1];
    }
    return even + odd;
  }

  /** The source at the new rate. A resampler serves one reader or one writer. */
  public SignalReader reading(SignalReader source) {
    float[] block = new float[Simulator.BLOCK];
    return (buffer, count) -> {
      int filled = give(buffer, 0, count);
      while (filled < count && !ended) {
        int read = source.read(block, block.length);
        take(block, read);
        if (read < block.length) {
          end();
        }
        filled = give(buffer, filled, count);
      }
      return filled;
    };
  }

  /** A writer that hands its samples on at the new rate. */
  public SignalWriter writing(SignalWriter sink) {
    float[] block = new float[Simulator.BLOCK + Simulator.SLACK];
    return new SignalWriter() {
      @Override
      public void write(float[] buffer, int count) throws IOException {
        take(buffer, count);
        drain();
      }

      private void drain() throws IOException {
        for (int ready; (ready = give(block, 0, Simulator.BLOCK)) > 0; ) {
          sink.write(block, ready);
        }
      }

      @Override
      public void finish() throws IOException {
        end();
        drain();
        sink.finish();
      }

      @Override
      public long clipped() {
        return sink.clipped();
      }
    };
  }
}
