package org.backporch.runtime.bench;

import java.util.Locale;
import java.util.Optional;
import org.backporch.runtime.Simulator;

/**
 * Sends a tone through a simulator until its response has settled, and compares it with a
 * prediction.
 */
public final class ToneTest {
  private static final int WINDOW_BLOCKS = 8;
  private static final int MOST_WINDOWS = 256;
  private static final double SETTLED = 1e-5;

  /**
   * Of the predicted gain, or of 1 where that is less, since a null has no size to compare with.
   */
  private static final double TOLERANCE = 0.01;

  private ToneTest() {}

  /** Phases are in turns. Empty if the simulator agrees. */
  public static Optional<String> failure(
      Simulator simulator, String input, String output, double hertz, double gain, double phase) {
    double wantedReal = gain * Math.cos(2 * Math.PI * phase);
    double wantedImaginary = gain * Math.sin(2 * Math.PI * phase);
    double[] last = {Double.NaN, Double.NaN};
    for (int window = 0; window < MOST_WINDOWS; window++) {
      double[] now =
          measure(
              simulator,
              simulator.inputs().get(input),
              simulator.outputs().get(output),
              hertz / simulator.timing().sampleRate());
      boolean steady = Math.hypot(now[0] - last[0], now[1] - last[1]) < SETTLED * Math.max(1, gain);
      last = now;
      // A steady but wrong response may yet be waiting for a long delay, so only a right one ends
      // early.
      if (steady
          && Math.hypot(now[0] - wantedReal, now[1] - wantedImaginary)
              <= TOLERANCE * Math.max(1, gain)) {
        return Optional.empty();
      }
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the gain is %.4f at %.1f degrees, but analysis predicts %.4f at %.1f degrees",
            Math.hypot(last[0], last[1]),
            Math.toDegrees(Math.atan2(last[1], last[0])),
            gain,
            360 * phase));
  }

  /** Correlates under a Hann window. */
  private static double[] measure(
      Simulator simulator, float[] in, float[] out, double cyclesPerSample) {
    int length = WINDOW_BLOCKS * Simulator.BLOCK;
    double[] sum = new double[2];
    double[] ofOne = new double[2];
    double mean = 0;
    double[] sine = new double[Simulator.BLOCK];
    for (int done = 0; done < length; done += Simulator.BLOCK) {
      for (int i = 0; i < Simulator.BLOCK; i++) {
        double angle = 2 * Math.PI * ((simulator.position() + i) * cyclesPerSample % 1);
        in[i] = (float) Math.cos(angle);
        sine[i] = Math.sin(angle);
      }
      simulator.advance(Simulator.BLOCK);
      for (int i = 0; i < Simulator.BLOCK; i++) {
        double weight = (1 - Math.cos(2 * Math.PI * (done + i) / length)) * 2 / length;
        sum[0] += weight * out[i] * in[i];
        sum[1] -= weight * out[i] * sine[i];
        ofOne[0] += weight * in[i];
        ofOne[1] -= weight * sine[i];
        mean += weight * out[i] / 2;
      }
    }
    // An offset would leak in by a different amount in each window, so that none seemed steady.
    return new double[] {sum[0] - mean * ofOne[0], sum[1] - mean * ofOne[1]};
  }
}
