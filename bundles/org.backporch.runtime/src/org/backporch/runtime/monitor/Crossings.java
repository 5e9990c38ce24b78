package org.backporch.runtime.monitor;

/** The latest times, in samples, at which a wave of any size and offset rose through its middle. */
final class Crossings {
  private static final int KEPT = 1 << 14;

  /** The middle and the size are taken anew after this many cycles. */
  private static final int CYCLES = 8;

  private static final int SHORTEST_LOOK = 64;
  private static final int LONGEST_LOOK = 1 << 18;

  /** A cycle must pass this share of the swing on each side of the middle, so ripple makes none. */
  private static final float HYSTERESIS = 1 / 8f;

  private final double[] times = new double[KEPT];
  private final float[] swings = new float[KEPT];
  private long count;
  private float middle;
  private float swing;
  private float least = Float.MAX_VALUE;
  private float most = -Float.MAX_VALUE;
  private float before;
  private boolean low;
  private double passed;
  private int looked;
  private int patience = SHORTEST_LOOK;
  private long countAtLook;

  void take(float[] wave, long start, int length) {
    for (int i = 0; i < length; i++) {
      float value = wave[i];
      least = value < least ? value : least;
      most = value > most ? value : most;
      if (!low) {
        low = value < middle - HYSTERESIS * swing;
      } else if (value > middle) {
        rise(value, start + i);
      }
      before = value;
      looked++;
      // Best just after the wave has gone low, so that no cycle is lost or counted twice.
      if (looked >= patience && low && value < middle - HYSTERESIS * swing
          || looked >= 2 * patience) {
        adjust();
      }
    }
  }

  private void rise(float value, long sample) {
    if (before <= middle) {
      passed = sample - (double) (value - middle) / (value - before);
    }
    if (value > middle + HYSTERESIS * swing) {
      times[index(count)] = passed;
      swings[index(count)] = swing;
      count++;
      low = false;
    }
  }

  private void adjust() {
    long cycles = count - countAtLook;
    long wanted = cycles < CYCLES / 2 ? 2L * patience : looked * (long) CYCLES / cycles;
    patience = (int) Math.max(SHORTEST_LOOK, Math.min(LONGEST_LOOK, wanted));
    middle = (least + most) / 2;
    swing = most - least;
    least = Float.MAX_VALUE;
    most = -Float.MAX_VALUE;
    low = low && before <= middle;
    looked = 0;
    countAtLook = count;
  }

  private static int index(long number) {
    return (int) number & KEPT - 1;
  }

  /** How many there have been. They are numbered from 0. */
  long count() {
    return count;
  }

  /** The number of the oldest that is still kept. */
  long oldest() {
    return Math.max(0, count - KEPT);
  }

  double time(long number) {
    return times[index(number)];
  }

  /** From peak to peak, just before that crossing. */
  double swing(long number) {
    return swings[index(number)];
  }

  /** The number of the last one at or before a time; below {@link #oldest} if there is none. */
  long lastBy(double time) {
    long from = oldest() - 1;
    long to = count;
    while (to - from > 1) {
      long half = (from + to) / 2;
      if (time(half) <= time) {
        from = half;
      } else {
        to = half;
      }
    }
    return from;
  }

  /** Whether each cycle between two crossings is within a share of their mean. */
  boolean regular(long first, long last, double share) {
    double mean = (time(last) - time(first)) / (last - first);
    for (long number = first; number < last; number++) {
      if (!(Math.abs((time(number + 1) - time(number)) / mean - 1) < share)) {
        return false;
      }
    }
    return true;
  }
}
