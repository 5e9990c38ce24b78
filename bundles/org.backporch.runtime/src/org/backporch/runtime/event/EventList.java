package org.backporch.runtime.event;

import java.util.Arrays;
import org.backporch.runtime.BlockAware;

/** Values at ascending sample numbers. Lookups are quick when each lies near the last. */
abstract class EventList implements BlockAware {
  private static final int INITIAL_CAPACITY = 16;

  long[] samples = new long[INITIAL_CAPACITY];
  double[] values = new double[INITIAL_CAPACITY];
  int size;
  private int cursor = -1;

  /** The first sample from {@code i} on that has an entry, or {@link Integer#MAX_VALUE}. */
  public final int next(int i) {
    int entry = latest(i - 1) + 1;
    return entry < size ? (int) Math.min(samples[entry], Integer.MAX_VALUE) : Integer.MAX_VALUE;
  }

  /** The last entry at or before the sample, or -1. */
  final int latest(long sample) {
    int entry = cursor;
    while (entry + 1 < size && samples[entry + 1] <= sample) {
      entry++;
    }
    while (entry >= 0 && samples[entry] > sample) {
      entry--;
    }
    cursor = entry;
    return entry;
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
  }

  /** Keeps the entries from {@code first} on, renumbered for the next block. */
  final void keep(int first, int count, double valueShift) {
    size -= first;
    for (int entry = 0; entry < size; entry++) {
      samples[entry] = samples[first + entry] - count;
      values[entry] = values[first + entry] - valueShift;
    }
    cursor = -1;
  }
}
