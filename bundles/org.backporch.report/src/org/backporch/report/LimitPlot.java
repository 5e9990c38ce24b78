package org.backporch.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import java.util.Map;
import org.backporch.generator.conform.Trend;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jfree.data.Range;

/** A curve, with the bands in which it ought to lie. */
public final class LimitPlot {
  private static final Color BAND = new Color(0x2a, 0x8c, 0x3c, 60);

  /** Along which a limit counts. */
  public enum Axis {
    ACROSS,
    UP
  }

  /** A band, in the units of its axis. It may have no width. */
  public record Limit(Axis axis, double from, double to) {}

  private LimitPlot() {}

  /** Volts, from a time in microseconds. */
  public static Figure ofWave(
      String title, float[] volts, double start, double perMicrosecond, List<Limit> limits) {
    double[][] curve = Charts.curve(volts.length, i -> start + i / perMicrosecond, i -> volts[i]);
    return figure(
        title,
        Charts.plot(Charts.axis("Time (µs)"), Charts.axis("Level (V)"), Map.of(title, curve)),
        limits);
  }

  /** Values are multiplied by the factor, which gives them the unit. */
  public static Figure ofTrend(String title, String unit, Trend trend, double factor, Limit limit) {
    double[][] curve =
        Charts.curve(
            2 * trend.length(),
            i -> 1e3 * trend.seconds(i / 2),
            i -> factor * (i % 2 == 0 ? trend.lowest(i / 2) : trend.highest(i / 2)));
    return figure(
        title,
        Charts.plot(
            Charts.axis("Time (ms)"),
            Charts.axis(unit.isEmpty() ? "Reading" : "Reading (" + unit + ")"),
            Map.of(title, curve)),
        List.of(limit));
  }

  private static Figure figure(String title, XYPlot plot, List<Limit> limits) {
    NumberAxis up = (NumberAxis) plot.getRangeAxis();
    up.setAutoRangeStickyZero(false);
    Range shown = up.getRange();
    for (Limit limit : limits) {
      IntervalMarker band =
          new IntervalMarker(
              limit.from, limit.to, BAND, new BasicStroke(), Charts.ink(2), new BasicStroke(1), 1);
      if (limit.axis == Axis.ACROSS) {
        plot.addDomainMarker(band, Layer.BACKGROUND);
      } else {
        plot.addRangeMarker(band, Layer.BACKGROUND);
        shown = Range.combine(shown, new Range(limit.from, limit.to));
      }
    }
    if (shown.getLength() > 0) {
      up.setRange(Range.expand(shown, 0.04, 0.04));
    }
    return Charts.figure(
        title + (limits.isEmpty() ? "" : ", with its limits in green"), plot, false);
  }
}
