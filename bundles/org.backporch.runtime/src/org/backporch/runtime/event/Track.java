package org.backporch.runtime.event;

/** A channel that changes only at pulses, kept as its changes. */
public final class Track extends EventList {
  public Track(double initial) {
    insert(0, -1, initial);
  }

  public double at(int i) {
    return values[latest(i)];
  }

  public double before(int i) {
    return at(i - 1);
  }

  /** Samples are set in ascending order. */
  public void set(int i, double value) {
    if (Double.compare(value, values[size - 1]) != 0) {
      insert(size, i, value);
    }
  }

  public void set(int i, boolean level) {
    set(i, level ? 1 : 0);
  }

  public void fill(float[] out, int from, int to) {
    for (int start = from; start < to; ) {
      int end = Math.min(to, next(start + 1));
      fillWith((float) at(start), out, start, end);
      start = end;
    }
  }

  @Override
  public void endBlock(int count) {
    keep(size - 1, count, 0);
  }
}
