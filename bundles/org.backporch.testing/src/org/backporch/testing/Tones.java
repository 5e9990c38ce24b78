package org.backporch.testing;

/** Makes and measures sine waves, with nothing from the product. */
public final class Tones {
  /** The amplitude, and the phase in turns of a cosine that has its time origin at sample 0. */
  public record Fit(double amplitude, double turns) {}

  private Tones() {}

  public static float[] cosine(double cyclesPerSample, double amplitude, int samples) {
    float[] signal = new float[samples];
    for (int i = 0; i < samples; i++) {
      signal[i] = (float) (amplitude * Math.cos(2 * Math.PI * cyclesPerSample * i));
    }
    return signal;
  }

  /** Correlates under a Hann window, which keeps other frequencies and the mean out. */
  public static Fit fit(float[] signal, double cyclesPerSample, int from, int to) {
    double real = 0;
    double imaginary = 0;
    for (int i = from; i < to; i++) {
      double weighted = signal[i] * (1 - Math.cos(2 * Math.PI * (i - from + 0.5) / (to - from)));
      real += weighted * Math.cos(2 * Math.PI * cyclesPerSample * i);
      imaginary -= weighted * Math.sin(2 * Math.PI * cyclesPerSample * i);
    }
    return new Fit(
        2 * Math.hypot(real, imaginary) / (to - from), Math.atan2(imaginary, real) / (2 * Math.PI));
  }

  /**
   * Prony's method: a sine's differences obey d[n-1] + d[n+1] = 2 cos(w) d[n], and taking
   * differences removes the luminance that the sine rides on.
   */
  public static double cyclesPerSample(float[] signal, int from, int to) {
    double product = 0;
    double energy = 0;
    for (int i = from; i < to; i++) {
      double difference = signal[i] - signal[i - 1];
      product += difference * (signal[i - 1] - signal[i - 2] + signal[i + 1] - signal[i]);
      energy += difference * difference;
    }
    return Math.acos(product / energy / 2) / (2 * Math.PI);
  }

  /** The difference of two phases, from -1/2 to 1/2 turn. */
  public static double between(double turns, double otherTurns) {
    return turns - otherTurns - Math.rint(turns - otherTurns);
  }
}
