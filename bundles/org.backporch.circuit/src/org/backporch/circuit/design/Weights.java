package org.backporch.circuit.design;

import java.util.List;
import org.backporch.circuit.Element;
import org.backporch.language.quantity.Quantity;
import org.hipparchus.complex.Complex;

/** A transversal filter with the user's own weights, one sample apart. */
public record Weights(List<Double> values) implements Filter {

  @Override
  public double dcGain() {
    return values.stream().mapToDouble(Double::doubleValue).sum();
  }

  @Override
  public List<Element> realise(Quantity rate, boolean inLoop) {
    return List.of(new Fir(values));
  }

  public static Complex responseOf(List<Double> weights, double cyclesPerSample) {
    Complex step = Filter.lag(cyclesPerSample, 1);
    Complex sum = Complex.ZERO;
    for (int tap = weights.size() - 1; tap >= 0; tap--) {
      sum = sum.multiply(step).add(weights.get(tap).doubleValue());
    }
    return sum;
  }
}
