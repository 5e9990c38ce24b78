package org.backporch.testing;

import java.util.List;
import java.util.stream.IntStream;
import org.backporch.runtime.picture.Frame;
import org.backporch.testing.synthesis.Bar;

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

  /**
   * Yellow, cyan, green, magenta, red and blue on a vectorscope, in degrees, from the equations for
   * Y, U and V.
   */
  public static final List<Double> HUES = List.of(167.1, 283.5, 240.7, 60.7, 103.5, 347.1);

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

  /**
   * The angle on a vectorscope, in degrees, of the mean colour of a patch around a share of the
   * width, in the upper half.
   */
  public static double hue(Frame frame, double across) {
    double[] sum = new double[Frame.COLOURS];
    for (int y = frame.height() / 8; y < frame.height() / 2; y++) {
      for (int colour = 0; colour < Frame.COLOURS; colour++) {
        for (int x = -2; x <= 2; x++) {
          sum[colour] += frame.get(colour, (int) (across * frame.width()) + x, y);
        }
      }
    }
    double luma = 0.299 * sum[0] + 0.587 * sum[1] + 0.114 * sum[2];
    return (Math.toDegrees(Math.atan2(0.877 * (sum[0] - luma), 0.493 * (sum[2] - luma))) + 360)
        % 360;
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

  /**
   * The furthest that a bar's mean colour is from its codes. It is read from 62 % to 78 % of its
   * width, where SECAM has settled, between two shares of the height.
   */
  public static double worstMean(Frame frame, List<Bar> bars, double top, double bottom) {
    double worst = 0;
    for (Bar bar : bars) {
      int[] wanted = {bar.red(), bar.green(), bar.blue()};
      int left = (int) (frame.width() * (bar.left() + 0.62 * (bar.right() - bar.left())));
      int right = (int) (frame.width() * (bar.left() + 0.78 * (bar.right() - bar.left())));
      for (int colour = 0; colour < Frame.COLOURS; colour++) {
        int plane = colour;
        double mean =
            IntStream.range((int) (top * frame.height()), (int) (bottom * frame.height()))
                .flatMap(
                    y -> IntStream.range(left, right).map(x -> Frame.code(frame.get(plane, x, y))))
                .average()
                .orElseThrow();
        worst = Math.max(worst, Math.abs(mean - wanted[colour]));
      }
    }
    return worst;
  }

  private static int column(Frame frame, double bars) {
    return (int) (frame.width() * bars / CODES.length);
  }
}
