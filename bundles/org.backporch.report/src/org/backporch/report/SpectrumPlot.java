package org.backporch.report;

import java.awt.Color;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.checks.analysis.Bounds;
import org.backporch.checks.analysis.CarrierPair;
import org.backporch.checks.analysis.MixingProduct;
import org.backporch.checks.analysis.Swing;
import org.backporch.checks.rules.Medium;
import org.backporch.circuit.Circuit;
import org.hipparchus.complex.Complex;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;

/**
 * The watched channel's spectrum, with the bands and mixing products that the carrier analysis
 * predicts.
 */
public final class SpectrumPlot {
  private static final int SEGMENT = 2048;
  private static final int MOST_SEGMENTS = 256;
  private static final int DEPTH_DECIBELS = 100;

  private SpectrumPlot() {}

  public static Optional<Figure> of(Capture capture) {
    return capture
        .watched()
        .filter(stretch -> stretch.values().length >= SEGMENT)
        .map(
            stretch -> {
              double[] amplitudes = amplitudes(stretch.values());
              double[][] curve =
                  Charts.curve(
                      amplitudes.length,
                      bin -> bin * capture.sampleRate() / SEGMENT / Charts.MEGA,
                      bin -> Charts.decibels(amplitudes[bin]));
              NumberAxis level =
                  Charts.axis(
                      "Amplitude (dB re 1"
                          + (" " + WaveformPlot.unitOf(capture)).replace(" ratio", "")
                          + ")");
              double top = Arrays.stream(curve[1]).filter(Double::isFinite).max().orElse(0) + 10;
              level.setRange(top - DEPTH_DECIBELS, top);
              XYPlot plot =
                  Charts.plot(
                      Charts.axis("Frequency (MHz)"), level, Map.of(capture.channel(), curve));
              LegendItemCollection legend = new LegendItemCollection();
              carriersIn(capture).ifPresent(pair -> markBands(pair, plot, legend));
              plot.setFixedLegendItems(legend);
              return Charts.figure(
                  "Spectrum of " + capture.channel(), plot, legend.getItemCount() > 0);
            });
  }

  /** Welch's mean of Hann-windowed segments, scaled so that a sine wave shows its amplitude. */
  public static double[] amplitudes(float[] signal) {
    int segments = Math.min(MOST_SEGMENTS, signal.length / SEGMENT);
    FastFourierTransformer transform = new FastFourierTransformer(DftNormalization.STANDARD);
    double[] power = new double[SEGMENT / 2 + 1];
    for (int segment = 0; segment < segments; segment++) {
      int start = segment * (signal.length / segments);
      Complex[] bins =
          transform.transform(
              IntStream.range(0, SEGMENT)
                  .mapToDouble(i -> signal[start + i] * (1 - Math.cos(2 * Math.PI * i / SEGMENT)))
                  .toArray(),
              TransformType.FORWARD);
      Arrays.setAll(
          power,
          bin ->
              power[bin] + Math.pow(bins[bin].norm() * (bin == 0 ? 1 : 2) / SEGMENT, 2) / segments);
    }
    return Arrays.stream(power).map(Math::sqrt).toArray();
  }

  private static Optional<CarrierPair> carriersIn(Capture capture) {
    Circuit circuit = capture.circuit();
    int watched = circuit.channels().get(capture.channel());
    return Medium.in(circuit).stream()
        .filter(medium -> medium.input() == watched || medium.output() == watched)
        .findFirst()
        .flatMap(Medium::carriers);
  }

  private static void markBands(CarrierPair pair, XYPlot plot, LegendItemCollection legend) {
    mark("luminance band", pair.lumaBand(), 0, plot, legend);
    mark("chroma band", pair.chromaBand(), 1, plot, legend);
    for (MixingProduct visible : pair.visibleProducts()) {
      int order = visible.order();
      Swing product = visible.frequency();
      mark(
          "fy − " + (order == 1 ? "" : order + " ") + "fc: " + product,
          visible.range(),
          2,
          plot,
          legend);
    }
  }

  /** Each on a bar of its own, near the top, so that bands that overlap can be told apart. */
  private static void mark(
      String name, Bounds band, int widening, XYPlot plot, LegendItemCollection legend) {
    double low = Math.max(0, band.enclosure().low());
    double high =
        Math.min(plot.getDomainAxis().getUpperBound() * Charts.MEGA, band.enclosure().high());
    Color ink = Charts.ink(legend.getItemCount() + 1);
    double pad = widening * plot.getDomainAxis().getUpperBound() / 2000;
    double top = plot.getRangeAxis().getUpperBound() - 1 - 1.8 * legend.getItemCount();
    plot.addAnnotation(
        new XYBoxAnnotation(
            low / Charts.MEGA - pad, top - 1.4, high / Charts.MEGA + pad, top, null, null, ink));
    legend.add(new LegendItem(name, ink));
  }
}
