package org.backporch.runtime.kernel;

import org.backporch.runtime.Simulator;

/**
 * A delay of whole samples. In a loop, up to its length may be read before that much is written.
 */
public final class DelayMemory {
  private final float[] ring;
  private int reading;
  private int writing;

  public DelayMemory(int samples) {
    ring = new float[samples + Simulator.BLOCK];
    writing = samples;
  }

  public void process(float[] in, float[] out, int from, int to) {
    // What comes out within the same stretch need not pass through the ring.
    int kept = Math.min(to - from, ring.length - Simulator.BLOCK);
    read(out, from, from + kept);
    System.arraycopy(in, from, out, from + kept, to - from - kept);
    write(in, to - kept, to);
  }

  public void write(float[] in, int from, int to) {
    int first = Math.min(to - from, ring.length - writing);
    System.arraycopy(in, from, ring, writing, first);
    System.arraycopy(in, from + first, ring, 0, to - from - first);
    writing = wrapped(writing + to - from);
  }

  public void read(float[] out, int from, int to) {
    int first = Math.min(to - from, ring.length - reading);
    System.arraycopy(ring, reading, out, from, first);
    System.arraycopy(ring, 0, out, from + first, to - from - first);
    reading = wrapped(reading + to - from);
  }

  public void write(double value) {
    ring[writing] = (float) value;
    writing = wrapped(writing + 1);
  }

  public double read() {
    float value = ring[reading];
    reading = wrapped(reading + 1);
    return value;
  }

  private int wrapped(int position) {
    return position >= ring.length ? position - ring.length : position;
  }
}
