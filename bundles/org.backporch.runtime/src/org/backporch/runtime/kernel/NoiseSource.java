package org.backporch.runtime.kernel;

import java.util.SplittableRandom;

/** Gaussian noise of unit variance: Box and Muller's method on the halves of each random word. */
public final class NoiseSource {
  private final SplittableRandom words;

  public NoiseSource(long seed) {
    words = new SplittableRandom(new SplittableRandom(seed).nextLong());
  }

  public void process(float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      long bits = words.nextLong();
      double radius = Math.sqrt(-2 * StrictMath.log(((bits >>> 32) + 0.5) * 0x1p-32));
      out[i] = (float) (radius * Turns.sin((bits & 0xFFFFFFFFL) * 0x1p-32));
    }
  }
}
