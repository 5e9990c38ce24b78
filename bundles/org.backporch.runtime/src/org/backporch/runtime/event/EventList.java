package org.backporch.runtime.event;

import java.util.Arrays;
import org.backporch.runtime.BlockAware;

/** Values at ascending sample numbers. Lookups are quick when each lies near the last. */
abstract class EventList implements BlockAware {
  private static final int INITIAL_CAPACITY = 16;
  private static final int FILLED_ONE_BY_ONE = 32;

  long[] samples = new long[INITIAL_CAPACITY];
  double[] values = new double[INITIAL_CAPACITY];
  int size;
  private int cursor = -1;

  // The samples for which the cursor is the answer.
  private long validFrom = Long.MIN_VALUE;
  private long validUntil = Long.MAX_VALUE;

  /** The first sample from {@code i} on that has an entry, or {@link Integer#MAX_VALUE}. */
  public final int next(int i) {
    latest(i - 1);
    return (int) Math.min(validUntil, Integer.MAX_VALUE);
  }

  /** The last entry at or before the sample, or -1. */
  final int latest(long sample) {
    return sample >= validFrom && sample < validUntil ? cursor : seek(sample);
  }

  private int seek(long sample) {
    int entry = cursor;
    while (entry + 1 < size && samples[entry + 1] <= sample) {
      entry++;
    }
    while (entry >= 0 && samples[entry] > sample) {
      entry--;
    }
    moveTo(entry);
    return entry;
  }

  private void moveTo(int entry) {
    cursor = entry;
    validFrom = entry < 0 ? Long.MIN_VALUE : samples[entry];
    validUntil = entry + 1 < size ? samples[entry + 1] : Long.MAX_VALUE;
  }

  /** Whether the entry that {@link #latest} found last is at this very sample. */
  final boolean isOn(long sample) {
    return validFrom == sample;
  }

  final void insert(int entry, long sample, double value) {
    if (size == samples.length) {
      samples = Arrays.copyOf(samples, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    for (int moved = size++; moved > entry; moved--) {
      samples[moved] = samples[moved - 1];
      values[moved] = values[moved - 1];
    }
    samples[entry] = sample;
    values[entry] = value;
    moveTo(entry);
  }

  /**
   * By copies that double in length, which are quick before the JIT has warmed up, as a loop is
   * not.
   */
  static void fillWith(float value, float[] out, int from, int to) {
    int done = Math.min(FILLED_ONE_BY_ONE, to - from);
    Arrays.fill(out, from, from + done, value);
    for (; done < to - from; done *= 2) {
      System.arraycopy(out, from, out, from + done, Math.min(done, to - from - done));
    }
  }

  /** Keeps the entries from {@code first} on, renumbered for the next block. */
  final void keep(int first, int count, double valueShift) {
    size -= first;
    for (int entry = 0; entry < size; entry++) {
      samples[entry] = samples[first + entry] - count;
      values[entry] = values[first + entry] - valueShift;
    }
    moveTo(size > 0 && samples[0] < 0 ? 0 : -1);
  }
}
