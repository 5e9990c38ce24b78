package org.backporch.generator.conform;

/**
 * How a measurement went, in the units of a simulator. Each stretch of it keeps its lowest and
 * highest value.
 */
public final class Trend {
  private static final int MOST = 2048;

  private final double[] seconds = new double[MOST];
  private final double[] lowest = new double[MOST];
  private final double[] highest = new double[MOST];
  private int length;
  private long perStretch = 1;
  private long inStretch;

  void add(double time, double value) {
    if (inStretch == 0) {
      if (length == MOST) {
        halve();
      }
      seconds[length] = time;
      lowest[length] = value;
      highest[length++] = value;
    }
    lowest[length - 1] = Math.min(lowest[length - 1], value);
    highest[length - 1] = Math.max(highest[length - 1], value);
    inStretch = (inStretch + 1) % perStretch;
  }

  private void halve() {
    length /= 2;
    perStretch *= 2;
    for (int i = 0; i < length; i++) {
      seconds[i] = seconds[2 * i];
      lowest[i] = Math.min(lowest[2 * i], lowest[2 * i + 1]);
      highest[i] = Math.max(highest[2 * i], highest[2 * i + 1]);
    }
  }

  public int length() {
    return length;
  }

  public double seconds(int stretch) {
    return seconds[stretch];
  }

  public double lowest(int stretch) {
    return lowest[stretch];
  }

  public double highest(int stretch) {
    return highest[stretch];
  }
}
