package org.backporch.runtime.io;

import java.io.IOException;
import java.util.OptionalDouble;

/** A signal as its file has it: the samples, and their rate in hertz where the file states one. */
public record RatedSignal(SignalReader reader, OptionalDouble rate) {
  /** A rate in whole hertz stands for any that rounds to it. */
  private static final double SAME_RATE = 0.51;

  public static boolean sameRate(double first, double second) {
    return Math.abs(first - second) < SAME_RATE;
  }

  /** Resampled if need be. A signal that states no rate is taken to have this one. */
  public SignalReader at(double wanted) throws IOException {
    return sameRate(rate.orElse(wanted), wanted)
        ? reader
        : new Resampler(rate.getAsDouble(), wanted).reading(reader);
  }
}
