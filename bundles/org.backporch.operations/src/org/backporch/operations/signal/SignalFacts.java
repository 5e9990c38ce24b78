package org.backporch.operations.signal;

import java.util.Optional;
import java.util.OptionalDouble;
import org.backporch.language.quantity.Quantity;

/**
 * What a signal was found to be.
 *
 * @param variant such as {@code PAL-N}
 * @param linesPerField unknown where the record has fewer than two field syncs
 * @param subcarrier for SECAM, the mean of its two rest frequencies
 * @param scale the worth of a 1 in the file, which is below zero where it is inverted
 * @param blanking the number in the file that stands for 0 V
 * @param card the name of the test card
 * @param fields how many were judged
 */
public record SignalFacts(
    ColourSystem system,
    String variant,
    OptionalDouble linesPerField,
    Quantity sampleRate,
    boolean rateStated,
    Optional<Quantity> subcarrier,
    Quantity scale,
    double blanking,
    Optional<String> card,
    double fields) {
  public boolean isInverted() {
    return scale.signum() < 0;
  }

  public boolean isProgressive() {
    return linesPerField.orElse(0.5) % 1 == 0;
  }
}
