package org.backporch.circuit.design;

import java.util.List;
import org.backporch.circuit.Element;
import org.backporch.language.quantity.Quantity;
import org.hipparchus.complex.Complex;

/** A transversal filter with the user's own weights, one sample apart. */
public record Weights(List<Double> values, Quantity sampleRate) implements Filter {

  @Override
  public Complex response(double hertz) {
    return responseOf(values, hertz / sampleRate.toDouble());
  }

  @Override
  public List<Element> realise(Quantity rate, boolean inLoop) {
    return List.of(new Fir(values));
  }

  static Complex responseOf(List<Double> weights, double cyclesPerSample) {
    Complex step = Filter.lag(cyclesPerSample, 1);
    Complex sum = Complex.ZERO;
    for (int tap = weights.size() - 1; tap >= 0; tap--) {
      sum = sum.multiply(step).add(weights.get(tap).doubleValue());
    }
    return sum;
  }
}
