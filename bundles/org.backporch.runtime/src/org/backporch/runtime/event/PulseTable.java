package org.backporch.runtime.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Remembers waveforms that depend only on the time since a pulse and on a few steady values, such
 * as a sync pulse's shape. Where pulses keep falling at new fractions of a sample, it fills up and
 * stands aside.
 */
public final class PulseTable {
  private static final int ENTRIES = 16;
  private static final int LONGEST = 4096;

  /** Pulses this close, in samples, share a waveform. */
  private static final double FINENESS = 0x1p-16;

  private record Entry(double[] key, float[][] waveforms, BitSet known) {}

  private final float[][] buffers;
  private final double[] key;
  private final List<Entry> entries = new ArrayList<>();
  private Entry current;
  private int offset;

  public PulseTable(int steadyValues, float[]... buffers) {
    this.buffers = buffers;
    key = new double[steadyValues + 1];
  }

  /** Sets one of the steady values. */
  public PulseTable with(int index, double value) {
    key[index + 1] = value;
    return this;
  }

  /** Fills the buffers if it can. {@code elapsed} is the time at {@code from}, in samples. */
  public boolean recall(double elapsed, int from, int to) {
    double rounded = Math.rint(elapsed / FINENESS) * FINENESS;
    offset = (int) rounded;
    key[0] = rounded - offset;
    current = rounded >= 0 && rounded + to - from < LONGEST ? find() : null;
    if (current == null || current.known.nextClearBit(offset) < offset + to - from) {
      return false;
    }
    for (int index = 0; index < buffers.length; index++) {
      System.arraycopy(current.waveforms[index], offset, buffers[index], from, to - from);
    }
    return true;
  }

  private Entry find() {
    for (int index = 0; index < entries.size(); index++) {
      if (Arrays.equals(entries.get(index).key, key)) {
        return entries.get(index);
      }
    }
    if (entries.size() == ENTRIES) {
      return null;
    }
    entries.add(new Entry(key.clone(), new float[buffers.length][LONGEST], new BitSet(LONGEST)));
    return entries.get(entries.size() - 1);
  }

  /** After the stretch that could not be recalled has been worked out. */
  public void keep(int from, int to) {
    if (current != null) {
      for (int index = 0; index < buffers.length; index++) {
        System.arraycopy(buffers[index], from, current.waveforms[index], offset, to - from);
      }
      current.known.set(offset, offset + to - from);
    }
  }
}
