package org.backporch.report;

import java.util.Map;
import java.util.Optional;
import org.backporch.circuit.Scanning;
import org.backporch.generator.conform.Excerpt;
import org.backporch.language.quantity.Dimension;
import org.jfree.chart.axis.NumberAxis;

/** One line of the watched channel. */
public final class WaveformPlot {
  /** In the picture of both 525 and 625 lines. */
  public static final int USUAL_LINE = 100;

  private static final int SAMPLES_WITHOUT_RASTER = 512;

  private WaveformPlot() {}

  /** A line beyond the frame means its last. */
  public static Optional<Figure> of(Capture capture, int line) {
    return capture
        .watched()
        .map(
            stretch -> {
              Optional<Scanning> raster = capture.circuit().scanning();
              double perLine =
                  raster
                      .map(known -> known.line().toDouble() * capture.sampleRate())
                      .orElse((double) SAMPLES_WITHOUT_RASTER);
              int shown =
                  raster.isEmpty()
                      ? 1
                      : (int)
                          Math.max(
                              1, Math.min(line, Math.round(stretch.values().length / perLine)));
              int first = (int) Math.round((shown - 1) * perLine);
              double[][] curve =
                  Charts.curve(
                      Math.min((int) perLine, stretch.values().length - first),
                      i -> i / capture.sampleRate() * Charts.MEGA,
                      i -> stretch.values()[first + i]);
              NumberAxis level = Charts.axis("Level (" + unitOf(capture) + ")");
              // Or a steady channel would get an axis whose labels are all the same.
              level.setAutoRangeMinimumSize(Math.max(1e-6, Math.abs(curve[1][0]) / 1000));
              return Charts.figure(
                  capture.channel() + (raster.isEmpty() ? "" : ", line " + shown),
                  Charts.plot(Charts.axis("Time (µs)"), level, Map.of(capture.channel(), curve)),
                  false);
            });
  }

  /** Time counts from the start of the signal. */
  static Figure of(Excerpt excerpt) {
    double start = excerpt.start().toDouble();
    double rate = excerpt.sampleRate().toDouble();
    double[][] curve =
        Charts.curve(
            excerpt.values().length,
            i -> (start + i / rate) * Charts.MEGA,
            i -> excerpt.values()[i]);
    NumberAxis level = Charts.axis("Level (V)");
    // Or a trace that rests at blanking would hide under the plot's frame.
    level.setAutoRangeStickyZero(false);
    return Charts.figure(
        excerpt.title(),
        Charts.plot(Charts.axis("Time (µs)"), level, Map.of("signal", curve)),
        false);
  }

  static String unitOf(Capture capture) {
    Dimension dimension = Probes.nodeOf(capture.circuit(), capture.channel()).type().dimension();
    return dimension.equals(Dimension.NUMBER)
        ? "ratio"
        : dimension.equals(Dimension.ANGLE) ? "turns" : dimension.symbol();
  }
}
