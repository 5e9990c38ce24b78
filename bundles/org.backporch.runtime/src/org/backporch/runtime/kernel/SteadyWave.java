package org.backporch.runtime.kernel;

import org.backporch.runtime.BlockAware;
import org.backporch.runtime.Simulator;

/**
 * The sine of a carrier of fixed frequency: one short table, turned to where the carrier stands.
 */
public final class SteadyWave implements BlockAware {
  private static final int TABLE = 512;

  private final float[] cosines = new float[TABLE + Simulator.SLACK];
  private final float[] sines = new float[TABLE + Simulator.SLACK];
  private final long step;
  private long phase;

  /** Rates in hertz, and the phase of the first sample in turns. */
  public SteadyWave(double frequency, double sampleRate, double start) {
    step = PhaseAccumulator.fixed(frequency / sampleRate);
    phase = PhaseAccumulator.fixed(start);
    for (int k = 0; k < sines.length; k++) {
      cosines[k] = (float) Turns.sin(k * step * 0x1p-64 + 0.25);
      sines[k] = (float) Turns.sin(k * step * 0x1p-64);
    }
  }

  public void process(float[] out, int from, int to) {
    for (int i = from; i < to; i += TABLE) {
      double turns = (phase + i * step) * 0x1p-64;
      Kernels.BEST.mix(
          (float) Turns.sin(turns),
          cosines,
          (float) Turns.sin(turns + 0.25),
          sines,
          out,
          i,
          Math.min(to, i + TABLE));
    }
  }

  @Override
  public void endBlock(int count) {
    phase += count * step;
  }
}
