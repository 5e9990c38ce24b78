package org.backporch.checks.timing;

import org.backporch.circuit.Element;
import org.hipparchus.complex.Complex;

/** The elements that only a {@link Machine} runs. */
public final class Parts {
  private Parts() {}

  /** A signal that may do anything within a range, from one sample to the next. */
  public record Varying(Enclosure range) implements Element {}

  /** A pulse that a search adds from outside. */
  public record Extra() implements Element {}

  /**
   * Inputs: a channel that ticks, and an {@link Extra} pulse. That pulse stands for any time up to
   * the next one that is due, so until then this holds the channel's old value and its new.
   */
  public record Smear() implements Element {}

  /** w[n + 1] = pole w[n] + gain x[n], where the gain is 1 - pole, or 1 for an integrator. */
  record Pole(Enclosure pole) implements Element {
    @Override
    public Reading reading(int input) {
      return Reading.STORED;
    }
  }

  /** Twice the real part of residue z[n], where z[n + 1] = pole z[n] + x[n]. */
  record Resonance(Complex pole, Complex residue) implements Element {
    @Override
    public Reading reading(int input) {
      return Reading.STORED;
    }
  }
}
