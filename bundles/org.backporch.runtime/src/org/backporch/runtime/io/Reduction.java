package org.backporch.runtime.io;

import org.backporch.runtime.picture.Frame;

/**
 * Gathers a picture's rows into a frame, averaging pixels where it is far larger than any raster.
 */
final class Reduction {
  private static final int LONGEST_SIDE = 2048;

  private final int height;
  private final int across;
  private final int down;
  private final Frame frame;

  Reduction(int width, int height) {
    this.height = height;
    across = (width - 1) / LONGEST_SIDE + 1;
    down = (height - 1) / LONGEST_SIDE + 1;
    frame = new Frame((width - 1) / across + 1, (height - 1) / down + 1);
  }

  /** Once for each row, with its red, green and blue. */
  void add(int y, float[][] colours) {
    int first = y / down * frame.width();
    int rows = Math.min(down, height - y / down * down);
    for (int colour = 0; colour < Frame.COLOURS; colour++) {
      if (across == 1 && rows == 1) {
        System.arraycopy(colours[colour], 0, frame.plane(colour), first, frame.width());
      } else {
        gather(colours[colour], rows, frame.plane(colour), first);
      }
    }
  }

  private void gather(float[] row, int rows, float[] plane, int first) {
    for (int column = 0; column < frame.width(); column++) {
      int end = Math.min(row.length, (column + 1) * across);
      float sum = 0;
      for (int x = column * across; x < end; x++) {
        sum += row[x];
      }
      plane[first + column] += sum / (rows * (end - column * across));
    }
  }

  Frame frame() {
    return frame;
  }
}
