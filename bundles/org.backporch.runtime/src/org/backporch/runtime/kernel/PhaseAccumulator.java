package org.backporch.runtime.kernel;

import org.backporch.runtime.event.Pulses;

/** A carrier's phase as a 64-bit fraction of a turn, which wraps by itself and never drifts. */
public final class PhaseAccumulator {
  /**
   * Deviations are scaled with this many bits to spare, so that large ones alias and do not clip.
   */
  private static final int HEADROOM = 16;

  private final double baseTurns;
  private final long base;
  private final double deviationScale;
  private final Pulses restart;
  private long phase;
  private long deviation;

  /** The base frequency and the sample rate are in hertz. */
  public PhaseAccumulator(double frequency, double sampleRate, Pulses restart) {
    baseTurns = frequency / sampleRate;
    base = fixed(baseTurns);
    deviationScale = Math.scalb(1 / sampleRate, Long.SIZE - HEADROOM);
    this.restart = restart;
  }

  private static long fixed(double turns) {
    return (long) ((turns - Math.rint(turns)) * 0x1p63) << 1;
  }

  /** At the base frequency alone. */
  public void process(float[] out, int from, int to) {
    for (int i = from; i < to; ) {
      int end = restartAt(i, to);
      long turn = phase;
      for (; i < end; i++) {
        out[i] = turns(turn);
        turn += base;
      }
      phase = turn;
    }
  }

  /** Each deviation, in hertz, first shows in the sample after its own. */
  public void process(float[] deviations, float[] out, int from, int to) {
    for (int i = from; i < to; ) {
      int end = restartAt(i, to);
      long turn = phase;
      long offset = deviation;
      for (; i < end; i++) {
        out[i] = turns(turn);
        offset = (long) (deviations[i] * deviationScale);
        turn += base + (offset << HEADROOM);
      }
      phase = turn;
      deviation = offset;
    }
  }

  /** One sample's phase. {@link #steer} must follow. */
  public double read(int i) {
    restartAt(i, i);
    return (phase >>> 11) * 0x1p-53;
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
    return (int) (fraction >>> 40) * 0x1p-24f;
  }
}
