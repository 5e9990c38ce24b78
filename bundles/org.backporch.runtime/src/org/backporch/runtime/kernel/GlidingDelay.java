package org.backporch.runtime.kernel;

import java.util.stream.IntStream;

/** A delay that may change at every sample, by Lagrange's polynomial through eight samples. */
public final class GlidingDelay {
  private static final int POINTS = 8;
  private static final int SHORTEST = POINTS / 2 - 1;

  /** One over the product of (k - j) for all other points j. */
  private static final double[] SCALES =
      IntStream.range(0, POINTS)
          .mapToDouble(
              k ->
                  1.0
                      / IntStream.range(0, POINTS)
                          .filter(j -> j != k)
                          .map(j -> k - j)
                          .reduce(1, (a, b) -> a * b))
          .toArray();

  private final float[] ring;
  private final int longest;
  private final double sampleRate;
  private int position;

  /** The longest delay is in samples. */
  public GlidingDelay(int longest, double sampleRate) {
    ring = new float[Integer.highestOneBit(longest + POINTS) << 1];
    this.longest = longest;
    this.sampleRate = sampleRate;
  }

  public void process(float[] in, float[] seconds, float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = (float) step(in[i], seconds[i]);
    }
  }

  public double step(double value, double seconds) {
    int mask = ring.length - 1;
    ring[++position & mask] = (float) value;
    double delay = Math.max(SHORTEST, Math.min(longest, seconds * sampleRate));
    int newest = (int) delay - SHORTEST;
    double x = delay - newest;
    // Each weight is the product of (x - j) over the points before it and over those after.
    double sum = 0;
    double before = 1;
    for (int k = 0; k < POINTS; k++) {
      sum = sum * (x - k) + before * SCALES[k] * ring[position - newest - k & mask];
      before *= x - k;
    }
    return sum;
  }
}
