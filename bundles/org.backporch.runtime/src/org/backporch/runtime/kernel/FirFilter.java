package org.backporch.runtime.kernel;

import org.backporch.runtime.BlockAware;
import org.backporch.runtime.Simulator;

/** A transversal filter. */
public final class FirFilter implements BlockAware {
  private final float[] weights;
  private final int history;

  /** Samples from here on need nothing of the block before, and are filtered where they lie. */
  private final int edge;

  private final float[] buffer;
  private double lastOfBlock;

  /** The first weight is on the present sample. */
  public FirFilter(float... weights) {
    this.weights = weights.clone();
    history = weights.length - 1;
    edge = (history + Simulator.SLACK - 1) / Simulator.SLACK * Simulator.SLACK;
    buffer = new float[history + Simulator.BLOCK + Simulator.SLACK];
  }

  public void process(float[] in, float[] out, int from, int to) {
    int split = Math.max(from, Math.min(to, edge));
    System.arraycopy(in, from, buffer, history + from, split - from);
    Kernels.BEST.fir(weights, buffer, history, out, from, split);
    Kernels.BEST.fir(weights, in, 0, out, split, to);
    if (to > edge) {
      System.arraycopy(in, to - history, buffer, to, history);
    }
  }

  /** In place of {@link #process}, for a filter that is read only by {@link #before}. */
  public void take(float[] in, int from, int to) {
    System.arraycopy(in, from, buffer, history + from, to - from);
  }

  /** The output at the sample before this one. */
  public double before(int i) {
    return i == 0 ? lastOfBlock : outputAt(i - 1);
  }

  public double step(double value, int i) {
    buffer[history + i] = (float) value;
    return outputAt(i);
  }

  private double outputAt(int i) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += (double) weights[k] * buffer[history + i - k];
    }
    return sum;
  }

  @Override
  public void endBlock(int count) {
    lastOfBlock = outputAt(count - 1);
    System.arraycopy(buffer, count, buffer, 0, history);
  }
}
