package org.backporch.circuit.design;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.circuit.Element;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.io.Resampler;

/**
 * A linear-phase band filter: a Kaiser-windowed sinc, twice its delay long. It is 6 dB down at each
 * edge, and a low edge of zero makes it a low-pass.
 */
public record Band(Quantity low, Quantity high, Quantity delay, Quantity rejection)
    implements Filter {

  @Override
  public Optional<Quantity> highestFrequency() {
    return Optional.of(high);
  }

  @Override
  public double dcGain() {
    return low.isZero() ? 1 : 0;
  }

  @Override
  public List<Element> realise(Quantity sampleRate, boolean inLoop) {
    return List.of(new Fir(weights(sampleRate.toDouble())));
  }

  private List<Double> weights(double rate) {
    List<Double> upper = lowpass(high.toDouble() / rate, delay.toDouble() * rate);
    if (low.isZero()) {
      return upper;
    }
    List<Double> lower = lowpass(low.toDouble() / rate, delay.toDouble() * rate);
    return IntStream.range(0, upper.size())
        .mapToObj(tap -> upper.get(tap) - lower.get(tap))
        .toList();
  }

  private List<Double> lowpass(double cycles, double centre) {
    double beta = kaiserBeta(rejection.toDouble());
    double[] weights = new double[(int) Math.floor(2 * centre + 1e-9) + 1];
    for (int tap = 0; tap < weights.length; tap++) {
      double offset = tap - centre;
      double angle = 2 * Math.PI * cycles * offset;
      double window =
          Resampler.besselI0(beta * Math.sqrt(Math.max(0, 1 - Math.pow(offset / centre, 2))));
      weights[tap] = window * (Math.abs(angle) < 1e-12 ? 1 : Math.sin(angle) / angle);
    }
    return ResponseFit.withUnitGain(weights).weights();
  }

  /** Kaiser's empirical formula. */
  private static double kaiserBeta(double decibels) {
    if (decibels > 50) {
      return 0.1102 * (decibels - 8.7);
    }
    double excess = Math.max(0, decibels - 21);
    return 0.5842 * Math.pow(excess, 0.4) + 0.07886 * excess;
  }
}
