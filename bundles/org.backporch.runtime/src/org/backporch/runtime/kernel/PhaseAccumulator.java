package org.backporch.runtime.kernel;

import org.backporch.runtime.event.Pulses;

/** A carrier's phase as a 64-bit fraction of a turn, which wraps by itself and never drifts. */
public final class PhaseAccumulator {
  /**
   * Deviations are scaled with this many bits to spare, so that large ones alias and do not clip.
   */
  private static final int HEADROOM = 16;

  /** A float's 24-bit mantissa times a scale of this many bits fits a long. */
  private static final int SCALE_BITS = 38;

  private static final int FLOAT_FRACTION = 23;
  private static final int FLOAT_BIAS = 127;
  private static final int FLOAT_ONE = Float.floatToRawIntBits(1);
  private static final long DOUBLE_ONE = Double.doubleToRawLongBits(1);

  private final double baseTurns;
  private final long base;
  private final double deviationScale;
  private final long wholeScale;
  private final int scaleShift;
  private final Pulses restart;
  private long phase;
  private long deviation;

  /** The base frequency and the sample rate are in hertz. */
  public PhaseAccumulator(double frequency, double sampleRate, Pulses restart) {
    baseTurns = frequency / sampleRate;
    base = fixed(baseTurns);
    deviationScale = Math.scalb(1 / sampleRate, Long.SIZE - HEADROOM);
    int excess = SCALE_BITS - 1 - Math.getExponent(deviationScale);
    wholeScale = Math.round(Math.scalb(deviationScale, excess));
    scaleShift = excess + FLOAT_BIAS + FLOAT_FRACTION;
    this.restart = restart;
  }

  static long fixed(double turns) {
    return (long) ((turns - Math.rint(turns)) * 0x1p63) << 1;
  }

  /** At the base frequency alone. */
  public void process(float[] out, int from, int to) {
    for (int i = from; i < to; ) {
      int end = restartAt(i, to);
      advance(base, out, i, end);
      i = end;
    }
  }

  /** Each deviation, in hertz, first shows in the sample after its own. */
  public void process(float[] deviations, float[] out, int from, int to) {
    for (int i = from; i < to; ) {
      int end = restartAt(i, to);
      float steady = deviations[i];
      // A loop's tuning mostly stands still from one pulse to the next.
      int moving = Kernels.BEST.firstOutside(steady, steady, deviations, i, end);
      advance(base + (scaled(steady) << HEADROOM), out, i, moving);
      modulate(deviations, out, moving, end);
      deviation = scaled(deviations[end - 1]);
      i = end;
    }
  }

  private void advance(long step, float[] out, int from, int to) {
    long turn = phase;
    for (int i = from; i < to; i++) {
      out[i] = turns(turn);
      turn += step;
    }
    phase = turn;
  }

  private void modulate(float[] deviations, float[] out, int from, int to) {
    long turn = phase;
    for (int i = from; i < to; i++) {
      out[i] = turns(turn);
      turn += base + (scaled(deviations[i]) << HEADROOM);
    }
    phase = turn;
  }

  /** From the float's bits, because the processor's conversions each wait for the one before. */
  private long scaled(float hertz) {
    int bits = Float.floatToRawIntBits(hertz);
    int shift = Math.min(Long.SIZE - 1, scaleShift - (bits >>> FLOAT_FRACTION & 0xFF));
    long size = (bits & 0x7FFFFF | 0x800000) * wholeScale >>> shift;
    return size * (bits >> Integer.SIZE - 1 | 1);
  }

  /** One sample's phase. {@link #steer} must follow. */
  public double read(int i) {
    restartAt(i, i);
    return read();
  }

  /** The same, for a carrier that nothing restarts. */
  public double read() {
    return Double.longBitsToDouble(DOUBLE_ONE | phase >>> 12) - 1;
  }

  public void steer(double hertz) {
    deviation = (long) (hertz * deviationScale);
    phase += base + (deviation << HEADROOM);
  }

  /** Restarts if a pulse is seen at {@code i}, and returns where the next may be. */
  private int restartAt(int i, int to) {
    if (restart.at(i)) {
      phase =
          fixed(
              (i - restart.time(i))
                  * (baseTurns + Math.scalb((double) deviation, HEADROOM - Long.SIZE)));
    }
    return Math.min(to, restart.next(i + 1));
  }

  private static float turns(long fraction) {
    return Float.intBitsToFloat(FLOAT_ONE | (int) (fraction >>> Long.SIZE - FLOAT_FRACTION)) - 1;
  }
}
