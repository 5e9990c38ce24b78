package org.backporch.runtime.picture;

import java.util.Arrays;
import org.backporch.runtime.event.Pulses;

/** The samples that one frame's sweeps laid down. */
final class Exposure {
  private final Sweep sweep;
  private final float[][][] samples;
  private final double[] firstSampleDelay;
  private final int[] lengths;

  Exposure(Sweep sweep) {
    this.sweep = sweep;
    samples = new float[Frame.COLOURS][sweep.rows()][sweep.entries()];
    firstSampleDelay = new double[sweep.rows()];
    lengths = new int[sweep.rows()];
  }

  void record(float[][] guns, int row, double began, int from, int to) {
    long first = Pulses.seenAt(began);
    int entry = (int) (from - first);
    for (int colour = 0; colour < Frame.COLOURS; colour++) {
      System.arraycopy(guns[colour], from, samples[colour][row], entry, to - from);
    }
    firstSampleDelay[row] = first - began;
    lengths[row] = entry + to - from;
  }

  boolean isWhole() {
    for (int length : lengths) {
      if (length == 0) {
        return false;
      }
    }
    return true;
  }

  void clear() {
    Arrays.fill(lengths, 0);
  }

  Frame develop() {
    Frame frame = new Frame(sweep.columns(), sweep.rows());
    double pitch = sweep.samples() / sweep.columns();
    for (int colour = 0; colour < Frame.COLOURS; colour++) {
      for (int y = 0; y < sweep.rows(); y++) {
        for (int x = 0; x < sweep.columns(); x++) {
          double position = (x + 0.5) * pitch - firstSampleDelay[y];
          frame.set(
              colour,
              x,
              y,
              position < lengths[y] + 1 ? cubic(samples[colour][y], lengths[y], position) : 0);
        }
      }
    }
    return frame;
  }

  /** Catmull-Rom, with the end samples repeated. */
  private static double cubic(float[] row, int length, double position) {
    int left = (int) Math.floor(position);
    double t = position - left;
    double a = row[within(left - 1, length)];
    double b = row[within(left, length)];
    double c = row[within(left + 1, length)];
    double d = row[within(left + 2, length)];
    return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  }

  private static int within(int entry, int length) {
    return Math.max(0, Math.min(length - 1, entry));
  }
}
