package org.backporch.runtime.io;

import java.util.OptionalDouble;

/**
 * What a reader is asked for.
 *
 * @param channel of several columns or signals, the one of this name is taken
 * @param rate the file's, in hertz, where the user states it
 */
public record SignalRequest(
    String channel, double modelRate, OptionalDouble rate, FileSettings settings) {
  /** With nothing stated. */
  public static SignalRequest of(String channel, double modelRate) {
    return new SignalRequest(channel, modelRate, OptionalDouble.empty(), FileSettings.NONE);
  }

  public SignalRequest with(FileOption option, String text) {
    return new SignalRequest(channel, modelRate, rate, settings.with(option, text));
  }

  public SignalRequest at(double statedRate) {
    return new SignalRequest(channel, modelRate, OptionalDouble.of(statedRate), settings);
  }

  /** The user's rate stands above the file's own. */
  RatedSignal rated(SignalReader reader, OptionalDouble own) {
    return new RatedSignal(reader, rate.isPresent() ? rate : own);
  }

  /** The same choice, as the end of a sentence. */
  String rateWords(OptionalDouble own, String ownSource) {
    return "at "
        + Unit.words(rate.orElse(own.orElse(modelRate)), "Hz")
        + (rate.isPresent()
            ? ", as stated"
            : own.isPresent()
                ? ", " + ownSource
                : ", the model's rate, since none was found in it");
  }
}
