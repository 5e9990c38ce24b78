package org.backporch.runtime.picture;

/** A picture as three planes of gamma-corrected values, red, green and blue, from 0 to 1. */
public final class Frame {
  public static final int COLOURS = 3;

  private final int width;
  private final int height;
  private final float[][] planes;

  public Frame(int width, int height) {
    this.width = width;
    this.height = height;
    planes = new float[COLOURS][Math.multiplyExact(width, height)];
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** One colour, row after row. It is the frame's own storage. */
  public float[] plane(int colour) {
    return planes[colour];
  }

  public float get(int colour, int x, int y) {
    return planes[colour][y * width + x];
  }

  public void set(int colour, int x, int y, double value) {
    planes[colour][y * width + x] = (float) value;
  }

  public void set(int x, int y, double red, double green, double blue) {
    set(0, x, y, red);
    set(1, x, y, green);
    set(2, x, y, blue);
  }

  /** Rounded and limited to an 8-bit code. */
  public static int code(double value) {
    return (int) Math.max(0, Math.min(255, Math.round(255 * value)));
  }
}
