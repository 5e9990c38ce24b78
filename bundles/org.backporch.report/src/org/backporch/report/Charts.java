package org.backporch.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;

/** The look that all plots share. */
final class Charts {
  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  static final double MEGA = 1e6;
  private static final List<Color> INKS =
      Stream.of(0x1f66b3, 0xd9640b, 0x2a8c3c, 0xb8283a, 0x7a52b3, 0x7d5a44)
          .map(Color::new)
          .toList();

  private Charts() {}

  private record Chart(String title, JFreeChart chart) implements Figure {
    @Override
    public synchronized void draw(Graphics2D pen, int width, int height) {
      chart.draw(pen, new Rectangle2D.Double(0, 0, width, height));
    }
  }

  static Color ink(int index) {
    return INKS.get(index % INKS.size());
  }

  static NumberAxis axis(String label) {
    NumberAxis axis = styled(new NumberAxis(label));
    axis.setAutoRangeIncludesZero(false);
    axis.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
    return axis;
  }

  static <T extends ValueAxis> T styled(T axis) {
    axis.setLabelFont(TEXT);
    axis.setTickLabelFont(TEXT);
    axis.setTickLabelInsets(new RectangleInsets(3, 8, 3, 8));
    return axis;
  }

  /** A line for each series, which is a row of x and a row of y. */
  static XYPlot plot(ValueAxis across, ValueAxis up, Map<String, double[][]> series) {
    DefaultXYDataset data = new DefaultXYDataset();
    series.forEach(data::addSeries);
    XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);
    lines.setDrawSeriesLineAsPath(true);
    for (int index = 0; index < series.size(); index++) {
      lines.setSeriesPaint(index, ink(index));
      lines.setSeriesStroke(
          index, new BasicStroke(1.1f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    }
    across.setLowerMargin(0);
    across.setUpperMargin(0);
    XYPlot plot = new XYPlot(data, across, up, lines);
    plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    return plot;
  }

  static double[][] curve(int points, IntToDoubleFunction x, IntToDoubleFunction y) {
    return new double[][] {
      IntStream.range(0, points).mapToDouble(x).toArray(),
      IntStream.range(0, points).mapToDouble(y).toArray()
    };
  }

  static double decibels(double ratio) {
    return 20 * Math.log10(Math.max(ratio, 1e-9));
  }

  static Figure figure(String title, XYPlot plot, boolean legend) {
    JFreeChart chart = new JFreeChart(title, TEXT.deriveFont(Font.BOLD, 12), plot, legend);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(2, 2, 2, 12));
    if (legend) {
      chart.getLegend().setItemFont(TEXT);
    }
    return new Chart(title, chart);
  }
}
