package org.backporch.circuit.design;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.backporch.circuit.Element;
import org.backporch.language.quantity.Quantity;

/** A pure delay. One that ends between samples is interpolated, with a gain of at most 1. */
public record Delay(Quantity time, Quantity samples) implements Filter {
  /** With fewer samples to look ahead, a transversal filter is less exact than an all-pass. */
  private static final int SHORTEST_TRANSVERSAL = 5;

  /** This near to a sample, a straight line between two is as exact as any filter needs to be. */
  private static final double NEARLY_WHOLE = 1e-4;

  @Override
  public Reading reading(int input) {
    return samples.isSurelyAtLeast(Quantity.ONE) ? Reading.STORED : Reading.IMMEDIATE;
  }

  /** Whether it is too short to be interpolated to 0.1 % up to a third of the sample rate. */
  public boolean isShort() {
    return samples.compareTo(Quantity.of(SHORTEST_TRANSVERSAL)) < 0;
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
    int ahead = Math.max(whole - (PassiveFit.TAPS / 2 - 1), inLoop ? Math.min(1, whole) : 0);
    double rest = length.minus(Quantity.of(ahead)).toDouble();
    List<Element> stages = new ArrayList<>(ahead == 0 ? List.of() : List.of(new Shift(ahead)));
    stages.addAll(interpolator(rest));
    return stages;
  }

  private static List<Element> interpolator(double delay) {
    if (Math.abs(delay - Math.rint(delay)) < NEARLY_WHOLE) {
      return List.of(
          new Fir(
              IntStream.rangeClosed(0, (int) delay + 1)
                  .mapToObj(tap -> Math.max(0, 1 - Math.abs(tap - delay)))
                  .toList()));
    }
    return delay < SHORTEST_TRANSVERSAL
        ? AllPass.of(delay)
        : List.of(new Fir(PassiveFit.weights(delay)));
  }

  /**
   * How much an error counts at a frequency, in cycles per sample: most in a picture's broad areas.
   */
  static double importance(double cycles) {
    return 1 / (0.05 + cycles);
  }
}
