package org.backporch.report;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.backporch.runtime.picture.Frame;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;

/** The colour differences of a picture, against the targets of 75 % bars. */
public record Vectorscope(Frame frame) implements Figure {
  static final String TITLE = "Vectorscope";

  private static final int ROW_STEP = 16;
  private static final double REACH = 0.5;
  private static final double BAR_LEVEL = 0.75;
  private static final double TARGET_SIZE = 0.02;

  /** By the bits of red, green and blue. */
  private static final List<String> BARS = List.of("", "B", "G", "Cy", "R", "Mg", "Yl");

  @Override
  public String title() {
    return TITLE;
  }

  @Override
  public int heightAt(int width) {
    return width;
  }

  /** Cb and Cr of BT.601. */
  public static Point2D chroma(double red, double green, double blue) {
    double luma = 0.299 * red + 0.587 * green + 0.114 * blue;
    return new Point2D.Double((blue - luma) / 1.772, (red - luma) / 1.402);
  }

  @Override
  public void draw(Graphics2D pen, int width, int height) {
    List<Point2D> points =
        IntStream.range(0, frame.height() / ROW_STEP * frame.width())
            .mapToObj(
                index -> {
                  int x = index % frame.width();
                  int y =
                      index / frame.width() * ROW_STEP + ROW_STEP / 2 + index / frame.width() % 2;
                  return chroma(frame.get(0, x, y), frame.get(1, x, y), frame.get(2, x, y));
                })
            .toList();
    draw(
        pen,
        width,
        height,
        points,
        bar -> chroma(BAR_LEVEL * (bar >> 2), BAR_LEVEL * (bar >> 1 & 1), BAR_LEVEL * (bar & 1)),
        List.of(axis("Cb (of full scale)", REACH), axis("Cr (of full scale)", REACH)));
  }

  /** With a target for each bar, by the bits of its red, green and blue. */
  static void draw(
      Graphics2D pen,
      int width,
      int height,
      List<Point2D> points,
      IntFunction<Point2D> targets,
      List<NumberAxis> axes) {
    XYPlot plot =
        Charts.plot(
            axes.get(0),
            axes.get(1),
            Map.of(
                "picture",
                Charts.curve(points.size(), i -> points.get(i).getX(), i -> points.get(i).getY())));
    for (int bar = 1; bar < BARS.size(); bar++) {
      Point2D at = targets.apply(bar);
      plot.addAnnotation(
          new XYBoxAnnotation(
              at.getX() - TARGET_SIZE,
              at.getY() - TARGET_SIZE,
              at.getX() + TARGET_SIZE,
              at.getY() + TARGET_SIZE,
              new BasicStroke(1),
              Charts.ink(1)));
      XYTextAnnotation name =
          new XYTextAnnotation(BARS.get(bar), at.getX() * 1.18, at.getY() * 1.18);
      name.setFont(Charts.TEXT);
      plot.addAnnotation(name);
    }
    int side = Math.min(width, height);
    pen.translate((width - side) / 2, 0);
    Charts.figure(TITLE, plot, false).draw(pen, side, side);
  }

  static NumberAxis axis(String label, double reach) {
    NumberAxis axis = Charts.axis(label);
    axis.setRange(-reach, reach);
    return axis;
  }
}
