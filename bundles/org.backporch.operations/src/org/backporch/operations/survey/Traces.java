package org.backporch.operations.survey;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Arithmetic on runs of samples. */
final class Traces {
  private static final int MOST_SORTED = 20_011;

  private Traces() {}

  static float lowest(float[] samples) {
    float lowest = Float.POSITIVE_INFINITY;
    for (float sample : samples) {
      lowest = sample < lowest ? sample : lowest;
    }
    return lowest;
  }

  static float highest(float[] samples) {
    float highest = Float.NEGATIVE_INFINITY;
    for (float sample : samples) {
      highest = sample > highest ? sample : highest;
    }
    return highest;
  }

  /** Each the mean of {@code step} samples, times the sign. */
  static float[] thinned(float[] samples, int step, int sign) {
    float[] means = new float[samples.length / step];
    for (int i = 0; i < means.length; i++) {
      double sum = 0;
      for (int k = i * step; k < (i + 1) * step; k++) {
        sum += samples[k];
      }
      means[i] = (float) (sign * sum / step);
    }
    return means;
  }

  /** Each the mean of the next {@code length}, so it is earlier by (length - 1) / 2. */
  static float[] boxed(float[] samples, int length) {
    float[] means = new float[Math.max(0, samples.length - length + 1)];
    double sum = 0;
    for (int i = 0; i < samples.length; i++) {
      sum += samples[i];
      if (i >= length - 1) {
        means[i - length + 1] = (float) (sum / length);
        sum -= samples[i - length + 1];
      }
    }
    return means;
  }

  /**
   * Some of the samples, in order of size. They are picked at random, so as to miss no part of a
   * line.
   */
  static float[] ranked(float[] samples) {
    SplittableRandom picks = new SplittableRandom(0);
    float[] some = new float[Math.min(samples.length, MOST_SORTED)];
    for (int i = 0; i < some.length; i++) {
      some[i] = samples[picks.nextInt(samples.length)];
    }
    Arrays.sort(some);
    return some;
  }

  /** Not a number, if there are none. */
  static double quantile(DoubleStream values, double share) {
    double[] sorted = values.toArray();
    Arrays.sort(sorted);
    return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1) + 0.5)];
  }

  static double median(DoubleStream values) {
    return quantile(values, 0.5);
  }

  /** Between samples it is interpolated, and beyond the ends it stays level. */
  static double at(float[] samples, double position) {
    double inside = Math.max(0, Math.min(samples.length - 1, position));
    int before = (int) inside;
    int after = Math.min(before + 1, samples.length - 1);
    return samples[before] + (inside - before) * (samples[after] - samples[before]);
  }
}
