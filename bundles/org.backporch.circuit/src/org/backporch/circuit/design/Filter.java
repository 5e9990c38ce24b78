package org.backporch.circuit.design;

import java.util.List;
import java.util.Optional;
import org.backporch.circuit.Element;
import org.backporch.language.quantity.Quantity;
import org.hipparchus.complex.Complex;

/** A linear element given in seconds and hertz, which is designed anew for each sample rate. */
public interface Filter extends Element {

  /** The gain for a steady input that the model asks for, whatever the sample rate. */
  double dcGain();

  /**
   * The sampled elements that give this response, in series.
   *
   * @param inLoop whether a delay must keep a whole sample ahead of its interpolation
   */
  List<Element> realise(Quantity sampleRate, boolean inLoop);

  /** The frequency that the sample rate must more than double, where there is one. */
  default Optional<Quantity> highestFrequency() {
    return Optional.empty();
  }

  /** The response of a pure delay. */
  static Complex lag(double hertz, double seconds) {
    double angle = -2 * Math.PI * hertz * seconds;
    return new Complex(Math.cos(angle), Math.sin(angle));
  }
}
