package org.backporch.runtime.event;

/** A pulse channel: the samples at which pulses are seen, each with its exact time in samples. */
public final class Pulses extends EventList {
  /** Absorbs rounding, so that a pulse due on a sample is seen at that sample. */
  static final double TIME_SLACK = 1e-5;

  /** The first sample that is not before the time. */
  public static long seenAt(double time) {
    return (long) Math.ceil(time - TIME_SLACK);
  }

  public boolean at(int i) {
    latest(i);
    return isOn(i);
  }

  /** The time of the pulse seen at this sample, or infinity where there is none. */
  public double time(int i) {
    return at(i) ? values[latest(i)] : Double.POSITIVE_INFINITY;
  }

  /** Two pulses in one sample become one, at the earlier time. */
  public void fire(long i, double time) {
    int entry = latest(i);
    if (entry >= 0 && samples[entry] == i) {
      values[entry] = Math.min(values[entry], time);
    } else {
      insert(entry + 1, i, time);
    }
  }

  /** Repeats the source's pulse at {@code i}, if any; the copy is seen at a later sample. */
  public void repeat(Pulses source, int i, double samplesLater) {
    if (source.at(i)) {
      double time = source.time(i) + (samplesLater > 0 ? samplesLater : 0);
      fire(Math.max(i + 1, seenAt(time)), time);
    }
  }

  public void fill(float[] out, int from, int to) {
    fillWith(0, out, from, to);
    for (int i = next(from); i < to; i = next(i + 1)) {
      out[i] = 1;
    }
  }

  @Override
  public void endBlock(int count) {
    keep(latest(count - 1) + 1, count, count);
  }
}
