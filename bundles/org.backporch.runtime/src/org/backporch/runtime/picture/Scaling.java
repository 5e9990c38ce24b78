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

  /**
   * A film this close to the raster's height, such as 480 rows on 486, keeps its rows as they are.
   */
  private static final double NEAR_HEIGHT = 0.02;

  private final Shot model;
  private final int width;
  private final Tents across;
  private final Tents down;
  private final float[] line;

  /** The first row of the raster's frame tells which of its fields is the earlier. */
  Scaling(Shot shot, Sweep sweep, int firstRow) {
    model = shot;
    width = shot.rows().width();
    across = Tents.of(sweep.entries(), -0.5, width / sweep.samples(), width);
    line = new float[width];
    double pitch = (double) shot.height() / sweep.rows();
    double start = pitch / 2 - 0.5;
    if (shot.part() == Shot.Part.WHOLE) {
      down = Tents.of(sweep.rows(), start, pitch, shot.height());
      return;
    }
    if (Math.abs(pitch - 1) < NEAR_HEIGHT) {
      pitch = 1;
      start = -rowsAbove(shot, sweep.rows(), firstRow);
    }
    int own = shot.part() == Shot.Part.TOP ? 0 : 1;
    double kept = shot.rows().height() / (double) ((shot.height() + 1 - own) / 2);
    down =
        Tents.of(
            sweep.rows(),
            ((start - own) / 2 + 0.5) * kept - 0.5,
            pitch / 2 * kept,
            shot.rows().height());
  }

  /** Centres the film, and moves it down a row if that puts its earlier field on the raster's. */
  private static int rowsAbove(Shot shot, int rows, int firstRow) {
    int centred = Math.floorDiv(rows - shot.height(), 2);
    int earlier = shot.firstPart() == Shot.Part.TOP ? 0 : 1;
    return centred + Math.floorMod(centred + earlier - firstRow, 2);
  }

  boolean fits(Shot shot) {
    return model.isLike(shot);
  }

  /** Entry k of the row becomes the picture k samples into the sweep. */
  void apply(float[] plane, int row, float[] out) {
    Arrays.fill(line, 0);
    for (int tap = 0; tap < down.taps; tap++) {
      addRow(plane, (down.firsts[row] + tap) * width, down.weights[row * down.taps + tap]);
    }
    stretch(out);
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
