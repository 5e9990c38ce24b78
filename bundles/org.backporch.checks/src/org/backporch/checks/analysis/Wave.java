package org.backporch.checks.analysis;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * One component of a signal.
 *
 * @param fmWidth in hertz, how far its first-order FM sidebands reach
 * @param amWidth in hertz, how far the sidebands of its amplitude reach
 */
public record Wave(Swing frequency, double amplitude, double fmWidth, double amWidth) {

  /** The sum and the difference that a mixer makes. */
  Stream<Wave> mixedWith(Wave other) {
    return Stream.of(frequency.plus(other.frequency), frequency.minus(other.frequency))
        .map(
            made ->
                new Wave(
                    made.folded(),
                    amplitude * other.amplitude / 2,
                    Math.max(fmWidth, other.fmWidth),
                    amWidth + other.amWidth));
  }

  /**
   * A filter passes a component whose middle lies in its band, and trims its sidebands to the band.
   */
  Optional<Wave> through(double low, double high) {
    double middle = frequency.middle().toDouble();
    double room = Math.min(low == 0 ? Double.POSITIVE_INFINITY : middle - low, high - middle);
    return room <= 0
        ? Optional.empty()
        : Optional.of(new Wave(frequency, amplitude, fmWidth, Math.min(amWidth, room)));
  }
}
