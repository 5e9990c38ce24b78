package org.backporch.runtime.picture;

import java.util.Arrays;

/**
 * Scales pictures of one size to a sweep with a tent filter, which widens when shrinking and never
 * overshoots.
 */
final class Scaling {
  /** For each target position, the weights of {@code taps} consecutive source pixels. */
  private record Tents(int taps, int[] firsts, float[] weights) {
    /** Position k is centred on {@code start + k * pitch}. */
    static Tents of(int count, double start, double pitch, int size) {
      double radius = Math.max(1, pitch);
      int taps = Math.min(size, (int) Math.ceil(2 * radius));
      Tents tents = new Tents(taps, new int[count], new float[count * taps]);
      for (int k = 0; k < count; k++) {
        double centre = Math.max(0, Math.min(size - 1, start + k * pitch));
        int first = Math.max(0, Math.min(size - taps, (int) Math.floor(centre - radius) + 1));
        double[] heights = new double[taps];
        Arrays.setAll(heights, tap -> Math.max(0, radius - Math.abs(first + tap - centre)));
        double sum = Arrays.stream(heights).sum();
        tents.firsts[k] = first;
        for (int tap = 0; tap < taps; tap++) {
          tents.weights[k * taps + tap] = (float) (heights[tap] / sum);
        }
      }
      return tents;
    }
  }

  private final int width;
  private final int height;
  private final Tents across;
  private final Tents down;
  private final float[] line;

  Scaling(Frame frame, Sweep sweep) {
    width = frame.width();
    height = frame.height();
    double rowPitch = (double) height / sweep.rows();
    across = Tents.of(sweep.entries(), -0.5, width / sweep.samples(), width);
    down = Tents.of(sweep.rows(), rowPitch / 2 - 0.5, rowPitch, height);
    line = new float[width];
  }

  boolean fits(Frame frame) {
    return frame.width() == width && frame.height() == height;
  }

  /** Entry k of a row becomes the picture k samples into the sweep. */
  void apply(float[] plane, float[][] rows) {
    for (int row = 0; row < rows.length; row++) {
      Arrays.fill(line, 0);
      for (int tap = 0; tap < down.taps; tap++) {
        addRow(plane, (down.firsts[row] + tap) * width, down.weights[row * down.taps + tap]);
      }
      stretch(rows[row]);
    }
  }

  private void addRow(float[] plane, int first, float weight) {
    if (weight == 1) {
      System.arraycopy(plane, first, line, 0, width);
    } else if (weight != 0) {
      for (int x = 0; x < width; x++) {
        line[x] += weight * plane[first + x];
      }
    }
  }

  private void stretch(float[] row) {
    int taps = across.taps;
    int[] firsts = across.firsts;
    float[] weights = across.weights;
    if (taps == 2) {
      // Enlarging, which is the usual case.
      for (int entry = 0; entry < firsts.length; entry++) {
        row[entry] =
            weights[2 * entry] * line[firsts[entry]]
                + weights[2 * entry + 1] * line[firsts[entry] + 1];
      }
      return;
    }
    for (int entry = 0; entry < firsts.length; entry++) {
      float sum = 0;
      for (int tap = 0; tap < taps; tap++) {
        sum += weights[entry * taps + tap] * line[firsts[entry] + tap];
      }
      row[entry] = sum;
    }
  }
}
