package org.backporch.runtime.io;

import org.backporch.runtime.picture.Frame;

/**
 * Gathers a picture's pixels into a frame, averaging them where it is far larger than any raster.
 */
final class Reduction {
  private static final int LONGEST_SIDE = 2048;

  private final int width;
  private final int height;
  private final int across;
  private final int down;
  private final Frame frame;

  Reduction(int width, int height) {
    this.width = width;
    this.height = height;
    across = (width - 1) / LONGEST_SIDE + 1;
    down = (height - 1) / LONGEST_SIDE + 1;
    frame = new Frame((width - 1) / across + 1, (height - 1) / down + 1);
  }

  /** Once for each colour of each pixel. */
  void add(int colour, int x, int y, double value) {
    int column = x / across;
    int row = y / down;
    int gathered = Math.min(across, width - column * across) * Math.min(down, height - row * down);
    frame.set(colour, column, row, frame.get(colour, column, row) + value / gathered);
  }

  Frame frame() {
    return frame;
  }
}
