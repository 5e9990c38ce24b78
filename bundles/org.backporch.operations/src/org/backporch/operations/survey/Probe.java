package org.backporch.operations.survey;

import java.util.stream.IntStream;

/** Measures one frequency over a short stretch, through a raised-cosine window. */
final class Probe {
  private final float[] samples;
  private final double turnsPerSample;
  private final double[] cosines;
  private final double[] sines;

  /** The frequency is in cycles a line, and the length in microseconds. */
  Probe(float[] samples, Lines lines, double cycles, double length) {
    this.samples = samples;
    turnsPerSample = cycles / lines.period();
    int count = (int) Math.max(3, Math.round(length * lines.microsecond()));
    double[] window =
        IntStream.range(0, count)
            .mapToDouble(i -> (1 - Math.cos(2 * Math.PI * (i + 0.5) / count)) / count)
            .toArray();
    cosines = weights(window, 0);
    sines = weights(window, 0.25);
  }

  /** They sum to zero, so that a steady level reads as nothing. */
  private double[] weights(double[] window, double shift) {
    double[] wave =
        IntStream.range(0, window.length)
            .mapToDouble(i -> Math.cos(2 * Math.PI * (i * turnsPerSample + shift)))
            .toArray();
    double mean = IntStream.range(0, window.length).mapToDouble(i -> window[i] * wave[i]).sum();
    return IntStream.range(0, window.length)
        .mapToDouble(i -> 2 * window[i] * (wave[i] - mean))
        .toArray();
  }

  /** Its phase is against a wave that starts with the record. */
  Phasor around(double position) {
    int first = first(position);
    return from(first).against(Phasor.turnedBy(first * turnsPerSample % 1));
  }

  double sizeAround(double position) {
    return from(first(position)).size();
  }

  /** The phase is against a wave that starts at the origin. */
  Phasor around(double position, double origin) {
    int first = first(position);
    return from(first).against(Phasor.turnedBy((first - origin) * turnsPerSample));
  }

  private int first(double position) {
    return (int)
        Math.max(
            0,
            Math.min(
                samples.length - sines.length, Math.round(position - (sines.length - 1) / 2.0)));
  }

  private Phasor from(int first) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < sines.length; i++) {
      re += samples[first + i] * cosines[i];
      im += samples[first + i] * sines[i];
    }
    return new Phasor(re, im);
  }
}
