package org.backporch.report;

import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A vectorscope of a composite signal's U and V, as its meters demodulate them.
 *
 * @param red R - Y where white is 1, as {@code blue} is B - Y
 * @param barLevel that of the bars whose targets are drawn
 */
public record SignalScope(float[] red, float[] blue, double barLevel) implements Figure {
  private static final double U_PER_BLUE = 0.493;
  private static final double V_PER_RED = 0.877;
  private static final int MOST_POINTS = 4000;

  @Override
  public String title() {
    return Vectorscope.TITLE;
  }

  @Override
  public int heightAt(int width) {
    return width;
  }

  @Override
  public void draw(Graphics2D pen, int width, int height) {
    List<Point2D> points =
        IntStream.range(Math.max(0, red.length - MOST_POINTS), red.length)
            .mapToObj(i -> point(red[i], blue[i]))
            .toList();
    double reach = 0.8 * barLevel;
    Vectorscope.draw(
        pen,
        width,
        height,
        points,
        bar -> {
          double luma = 0.299 * (bar >> 2) + 0.587 * (bar >> 1 & 1) + 0.114 * (bar & 1);
          return point(barLevel * ((bar >> 2) - luma), barLevel * ((bar & 1) - luma));
        },
        List.of(Vectorscope.axis("U (of white)", reach), Vectorscope.axis("V (of white)", reach)));
  }

  private static Point2D point(double redDifference, double blueDifference) {
    return new Point2D.Double(U_PER_BLUE * blueDifference, V_PER_RED * redDifference);
  }
}
