package org.backporch.circuit.design;

import java.util.List;
import org.backporch.circuit.Element;
import org.backporch.language.quantity.Quantity;

/** A pure delay. One that ends between samples is interpolated. */
public record Delay(Quantity time, Quantity samples) implements Filter {
  private static final int INTERPOLATOR_TAPS = 16;

  @Override
  public Reading reading(int input) {
    return samples.compareTo(Quantity.ONE) >= 0 ? Reading.STORED : Reading.IMMEDIATE;
  }

  @Override
  public double dcGain() {
    return 1;
  }

  @Override
  public List<Element> realise(Quantity sampleRate, boolean inLoop) {
    Quantity length = time.times(sampleRate);
    int whole = (int) length.floor().toDouble();
    if (length.isWhole()) {
      return List.of(new Shift(whole));
    }
    int ahead = Math.max(whole - (INTERPOLATOR_TAPS / 2 - 1), inLoop ? Math.min(1, whole) : 0);
    double rest = length.minus(Quantity.of(ahead)).toDouble();
    double[] weights =
        ResponseFit.weights(
            INTERPOLATOR_TAPS, cycles -> Filter.lag(cycles, rest), cycles -> 1 / (0.05 + cycles));
    Fir interpolator = ResponseFit.withUnitGain(weights);
    return ahead == 0 ? List.of(interpolator) : List.of(new Shift(ahead), interpolator);
  }
}
