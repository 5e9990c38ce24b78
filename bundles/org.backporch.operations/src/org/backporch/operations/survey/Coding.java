package org.backporch.operations.survey;

import java.math.BigInteger;
import java.util.Optional;
import org.backporch.runtime.io.FileOption;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.SignalFile;

/** Guesses how a dump's whole numbers are coded. */
final class Coding {
  /** No signal in volts swings by this much. */
  private static final int LEAST_SWING = 16;

  private Coding() {}

  static boolean areWhole(float[] samples) {
    for (float sample : samples) {
      if (sample != Math.rint(sample)) {
        return false;
      }
    }
    return Traces.highest(samples) - Traces.lowest(samples) >= LEAST_SWING;
  }

  /**
   * From numbers that were read as wide ones. Signed codes that are taken as unsigned, or the other
   * way round, leap by the whole range whenever they cross the middle.
   */
  static Recording guessed(Recording wide, Binding given) {
    float[] samples = wide.samples();
    long highest = (long) Traces.highest(samples);
    long lowest = (long) Traces.lowest(samples);
    int width = Math.max(1, BigInteger.valueOf(Math.max(highest, -lowest)).bitLength());
    String coding = "s" + (width + 1);
    if (lowest >= 0) {
      float[] signed = samples.clone();
      float range = Math.scalb(1f, width);
      for (int i = 0; i < signed.length; i++) {
        signed[i] -= signed[i] >= range / 2 ? range : 0;
      }
      boolean isSigned = travel(signed) < 0.8 * travel(samples);
      samples = isSigned ? signed : samples;
      coding = (isSigned ? "s" : "u") + width;
    }
    if (SignalFile.isVcd(given)) {
      coding = coding.startsWith("s") ? "signed" : "unsigned";
    }
    return new Recording(
        given.with(FileOption.CODES, coding),
        samples,
        wide.rate(),
        true,
        wide.cut(),
        Optional.empty());
  }

  private static double travel(float[] samples) {
    double sum = 0;
    for (int i = 1; i < samples.length; i++) {
      double step = samples[i] - samples[i - 1];
      sum += step * step;
    }
    return sum;
  }
}
