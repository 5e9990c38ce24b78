package org.backporch.testing;

import org.backporch.runtime.picture.Frame;

/** Judges decoded colour bars, from 65 % to 80 % of each bar's width, where SECAM has settled. */
public final class Bars {
  /** White, yellow, cyan, green, magenta, red, blue and black, as 8-bit codes. */
  private static final int[][] CODES = {
    {255, 255, 255},
    {191, 191, 0},
    {0, 191, 191},
    {0, 191, 0},
    {191, 0, 191},
    {191, 0, 0},
    {0, 0, 191},
    {0, 0, 0}
  };

  private Bars() {}

  /**
   * The worst error of any pixel, in codes, over rows that hold only bars in every reference
   * signal.
   */
  public static int worstError(Frame frame) {
    int worst = 0;
    for (int y = frame.height() / 5; y < frame.height() * 7 / 10; y++) {
      for (int bar = 0; bar < CODES.length; bar++) {
        for (int x = column(frame, bar + 0.65); x < column(frame, bar + 0.8); x++) {
          for (int colour = 0; colour < Frame.COLOURS; colour++) {
            worst =
                Math.max(worst, Math.abs(Frame.code(frame.get(colour, x, y)) - CODES[bar][colour]));
          }
        }
      }
    }
    return worst;
  }

  /** The largest difference between two colours of one pixel, in codes, in every other row. */
  public static int tint(Frame frame, int firstRow) {
    int worst = 0;
    for (int y = firstRow; y < frame.height(); y += 2) {
      for (int x = 0; x < frame.width(); x++) {
        int green = Frame.code(frame.get(1, x, y));
        worst =
            Math.max(
                worst,
                Math.max(
                    Math.abs(Frame.code(frame.get(0, x, y)) - green),
                    Math.abs(Frame.code(frame.get(2, x, y)) - green)));
      }
    }
    return worst;
  }

  private static int column(Frame frame, double bars) {
    return (int) (frame.width() * bars / CODES.length);
  }
}
