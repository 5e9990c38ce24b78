package org.backporch.testing.synthesis;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** The uses of a seed. Each has its own stream, so that adding noise does not move a dropout. */
enum Chance {
  RECIPE,
  FAULT_SIZE,
  TIME_BASE,
  DROPOUTS,
  NOISE;

  RandomGenerator from(long seed) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + ordinal());
  }
}
