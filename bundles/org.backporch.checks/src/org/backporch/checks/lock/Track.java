package org.backporch.checks.lock;

import java.util.Arrays;

/** Every change of one pulse or state, for all time. Changes are numbered from 0. */
final class Track {
  private final double initial;
  private final long[] samples;
  private final double[] values;
  private final long repeatsFrom;
  private final long period;
  private final int firstRepeated;

  /**
   * @param samples ascending, up to the end of the first period; those after {@code repeatsFrom}
   *     come again in every period
   * @param values a state's new values, or how many samples a pulse came before it was seen
   */
  Track(double initial, long[] samples, double[] values, long repeatsFrom, long period) {
    this.initial = initial;
    this.samples = samples;
    this.values = values;
    this.repeatsFrom = repeatsFrom;
    this.period = period;
    firstRepeated = listedUpTo(repeatsFrom);
  }

  private int listedUpTo(long sample) {
    int found = Arrays.binarySearch(samples, sample);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Whether it goes on changing for ever. */
  boolean recurs() {
    return firstRepeated < samples.length;
  }

  /** How many changes there are up to and including a sample. */
  long countAt(long sample) {
    long rounds = sample <= repeatsFrom ? 0 : (sample - repeatsFrom) / period;
    return listedUpTo(sample - rounds * period) + rounds * (samples.length - firstRepeated);
  }

  /** {@link Long#MAX_VALUE} for a change that never comes. */
  long sampleOf(long change) {
    if (change < samples.length) {
      return samples[(int) change];
    }
    return recurs()
        ? samples[listed(change)]
            + (change - firstRepeated) / (samples.length - firstRepeated) * period
        : Long.MAX_VALUE;
  }

  double valueOf(long change) {
    return change < 0 ? initial : values[listed(change)];
  }

  private int listed(long change) {
    return (int)
        (change < samples.length
            ? change
            : firstRepeated + (change - firstRepeated) % (samples.length - firstRepeated));
  }

  double valueAt(long sample) {
    return valueOf(countAt(sample) - 1);
  }

  long nextAfter(long sample) {
    return sampleOf(countAt(sample));
  }

  boolean changesAt(long sample) {
    return nextAfter(sample - 1) == sample;
  }

  /** The exact number of samples since the last pulse, or since the start. */
  double elapsedAt(long sample) {
    long last = countAt(sample) - 1;
    return last < 0 ? sample : sample - sampleOf(last) + valueOf(last);
  }
}
