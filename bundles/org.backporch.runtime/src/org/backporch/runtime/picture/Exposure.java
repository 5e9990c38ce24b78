package org.backporch.runtime.picture;

import java.util.Arrays;
import org.backporch.runtime.event.Pulses;

/** The samples that one frame's sweeps laid down. */
final class Exposure {
  /** A row's end samples are repeated this often, for the interpolation. */
  private static final int MARGIN = 3;

  private static final int FLOAT_ONE = Float.floatToRawIntBits(1);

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
    float[][] padded = new float[Frame.COLOURS][sweep.entries() + 2 * MARGIN + 1];
    for (int y = 0; y < sweep.rows(); y++) {
      for (int colour = 0; colour < Frame.COLOURS; colour++) {
        float[] row = samples[colour][y];
        Arrays.fill(padded[colour], 0, MARGIN, row[0]);
        System.arraycopy(row, 0, padded[colour], MARGIN, lengths[y]);
        Arrays.fill(
            padded[colour], MARGIN + lengths[y], 2 * MARGIN + lengths[y], row[lengths[y] - 1]);
      }
      interpolate(padded[0], padded[1], padded[2], frame, y);
    }
    return frame;
  }

  /** Catmull-Rom. Positions are in fixed point, which is quicker to split. */
  private void interpolate(float[] red, float[] green, float[] blue, Frame frame, int y) {
    double pitch = sweep.samples() / sweep.columns();
    int lit =
        (int)
            Math.min(
                sweep.columns(), Math.ceil((lengths[y] + 1 + firstSampleDelay[y]) / pitch - 0.5));
    long step = Math.round(pitch * 0x1p32);
    long position = Math.round((pitch / 2 - firstSampleDelay[y] + MARGIN - 1) * 0x1p32);
    float[] redOut = frame.plane(0);
    float[] greenOut = frame.plane(1);
    float[] blueOut = frame.plane(2);
    for (int pixel = y * sweep.columns(), end = pixel + lit;
        pixel < end;
        pixel++, position += step) {
      int at = (int) (position >> Integer.SIZE);
      float t = Float.intBitsToFloat(FLOAT_ONE | (int) position >>> 9) - 1;
      float before = t * (t * (1 - 0.5f * t) - 0.5f);
      float after = t * (0.5f + t * (2 - 1.5f * t));
      float beyond = t * t * (0.5f * t - 0.5f);
      redOut[pixel] = cubic(red, at, before, after, beyond);
      greenOut[pixel] = cubic(green, at, before, after, beyond);
      blueOut[pixel] = cubic(blue, at, before, after, beyond);
    }
  }

  /** As differences from the second point, so that a flat row stays exactly flat. */
  private static float cubic(float[] row, int at, float before, float after, float beyond) {
    float near = row[at + 1];
    return near
        + before * (row[at] - near)
        + after * (row[at + 2] - near)
        + beyond * (row[at + 3] - near);
  }
}
