package org.backporch.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.circuit.Scanning;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;

/** Blanking, control periods and switch states around the start of a frame. */
public final class TimingPlot {
  private static final int MOST_LANES = 12;
  private static final int MOST_LEVELS = 4;
  private static final int MOST_CHANGES = 200;
  private static final double LANE_HEIGHT = 0.6;

  private TimingPlot() {}

  public static Optional<Figure> of(Capture capture) {
    Map<String, Capture.Stretch> lanes = new LinkedHashMap<>();
    capture
        .lanes()
        .forEach(
            (name, stretch) -> {
              if (lanes.size() < MOST_LANES
                  && switches(stretch.values())
                  && lanes.values().stream()
                      .noneMatch(shown -> Arrays.equals(shown.values(), stretch.values()))) {
                lanes.put(name, stretch);
              }
            });
    if (lanes.isEmpty()) {
      return Optional.empty();
    }
    Scanning raster = capture.circuit().scanning().orElseThrow();
    double perLine = capture.sampleRate() * raster.line().toDouble();
    long frameStart = capture.watched().orElseThrow().start();
    Map<String, double[][]> series = new LinkedHashMap<>();
    lanes.forEach(
        (name, stretch) ->
            series.put(
                name,
                steps(
                    stretch.values(),
                    1 + (stretch.start() - frameStart) / perLine,
                    perLine,
                    lanes.size() - 1 - series.size())));
    List<String> upwards = new ArrayList<>(lanes.keySet());
    Collections.reverse(upwards);
    SymbolAxis names = Charts.styled(new SymbolAxis(null, upwards.toArray(String[]::new)));
    names.setGridBandsVisible(false);
    XYPlot plot = Charts.plot(Charts.axis("Time (lines; the frame begins at 1)"), names, series);
    plot.setRangeGridlinesVisible(false);
    return Optional.of(Charts.figure("Timing", plot, false));
  }

  private static int[] changes(float[] values) {
    return IntStream.range(1, values.length).filter(i -> values[i] != values[i - 1]).toArray();
  }

  /** Whether it changes, among a few levels, and slowly enough to be seen. */
  private static boolean switches(float[] values) {
    int[] changes = changes(values);
    return changes.length > 0
        && changes.length <= MOST_CHANGES
        && Arrays.stream(changes).mapToDouble(i -> values[i]).distinct().count() <= MOST_LEVELS;
  }

  private static double[][] steps(float[] values, double firstLine, double perLine, int lane) {
    int[] corners =
        IntStream.concat(
                IntStream.of(0, values.length - 1),
                Arrays.stream(changes(values)).flatMap(i -> IntStream.of(i - 1, i)))
            .sorted()
            .toArray();
    DoubleSummaryStatistics range =
        Arrays.stream(corners).mapToDouble(i -> values[i]).summaryStatistics();
    return Charts.curve(
        corners.length,
        point -> firstLine + corners[point] / perLine,
        point ->
            lane
                + LANE_HEIGHT
                    * ((values[corners[point]] - range.getMin()) / (range.getMax() - range.getMin())
                        - 0.5));
  }
}
