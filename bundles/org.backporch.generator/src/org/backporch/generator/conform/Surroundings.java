package org.backporch.generator.conform;

import java.util.List;
import org.backporch.language.quantity.Quantity;

/**
 * Some lines of a signal, up to just after a moment.
 *
 * @param channels the signal, and then any other channels that are kept
 * @param moment the index of the moment
 * @param lineStart the index at which the section's {@code line} last changed before it
 */
public record Surroundings(List<float[]> channels, Quantity sampleRate, int moment, int lineStart) {
  public float[] signal() {
    return channels.get(0);
  }
}
