package org.backporch.checks.timing;

import org.backporch.language.quantity.Quantity;

/**
 * How a {@link Machine} runs.
 *
 * @param concrete whether it follows one behaviour, as a simulation does, or encloses them all
 * @param stride the most samples in a step where the circuit has a filter
 * @param doubtfulStride the most samples in a step while a comparison may go either way
 */
public record Precision(boolean concrete, long stride, long doubtfulStride) {
  private static final int FINE_STEPS = 48;
  private static final int CONCRETE_STEPS = 64;

  /** From pulse to pulse, which is enough where there is no filter. */
  public static Precision coarse() {
    return new Precision(false, Long.MAX_VALUE, Long.MAX_VALUE);
  }

  /** With at least this many steps in a line. */
  public static Precision stepping(int steps, double samplesPerLine) {
    long stride = (long) Math.ceil(samplesPerLine / steps);
    return new Precision(false, stride, stride);
  }

  public static Precision fine(double samplesPerLine) {
    return stepping(FINE_STEPS, samplesPerLine);
  }

  public static Precision concrete(double samplesPerLine) {
    return new Precision(true, (long) Math.ceil(samplesPerLine / CONCRETE_STEPS), Long.MAX_VALUE);
  }

  /** A constant: its whole range in a tolerance proof, but its centre in a concrete run. */
  Enclosure valueOf(Quantity constant) {
    return Enclosure.of((concrete ? constant.nominal() : constant).enclosure());
  }
}
