package org.backporch.circuit.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.circuit.Element;
import org.backporch.language.quantity.Affine;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.io.Resampler;

/**
 * A linear-phase band filter: a Kaiser-windowed sinc, twice its delay long. It is 6 dB down at each
 * edge, and a low edge of zero makes it a low-pass.
 */
public record Band(Quantity low, Quantity high, Quantity delay, Quantity rejection)
    implements Filter {
  private static final int MOST_TERMS = 60;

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

  /** The same weights over a proof's ranges. One that only a longer filter has may be zero. */
  public List<Affine> weightsOver(Quantity sampleRate) {
    Affine centre = delay.times(sampleRate).affine();
    Interval decibels = rejection.affine().range();
    Affine beta =
        Affine.of(Interval.around(kaiserBeta(decibels.low()), kaiserBeta(decibels.high())));
    List<Affine> upper = lowpassOver(high.over(sampleRate).affine(), centre, beta);
    if (low.isZero()) {
      return upper;
    }
    List<Affine> lower = lowpassOver(low.over(sampleRate).affine(), centre, beta);
    return IntStream.range(0, upper.size())
        .mapToObj(tap -> upper.get(tap).minus(lower.get(tap)))
        .toList();
  }

  private static List<Affine> lowpassOver(Affine cycles, Affine centre, Affine beta) {
    List<Affine> weights = new ArrayList<>();
    for (int tap = 0; tap <= 2 * centre.range().high() + 1e-9; tap++) {
      Affine along = Affine.of(tap).over(centre);
      Affine height = along.negated().plus(1).square().negated().plus(1);
      Affine weight =
          besselOver(height.times(beta.square()).times(0.25))
              .times(sincOver(centre.negated().plus(tap).times(cycles)));
      boolean always = tap <= 2 * centre.range().low() + 1e-9;
      weights.add(always ? weight : Affine.of(weight.range().hull(Interval.of(0))));
    }
    Affine scale = weights.stream().reduce(Affine.ZERO, Affine::plus).reciprocal();
    return weights.stream().map(scale::times).toList();
  }

  /** I0(x), given x squared over 4, by its series. */
  private static Affine besselOver(Affine quarterSquare) {
    double size = quarterSquare.range().magnitude();
    int terms = 1;
    for (double last = size; terms < MOST_TERMS && last > 1e-14; last *= size / terms / terms) {
      terms++;
    }
    Affine sum = Affine.ONE;
    for (int term = terms; term > 0; term--) {
      sum = sum.times(quarterSquare).times(1.0 / term / term).plus(1);
    }
    return terms < MOST_TERMS ? sum.widened(1e-12) : Affine.UNKNOWN;
  }

  /** The sine of an angle in turns, over the angle in radians. */
  private static Affine sincOver(Affine turns) {
    Affine angle = turns.times(2 * Math.PI);
    double size = angle.range().magnitude();
    if (size > 0.5) {
      return turns.sin().over(angle).within(new Interval(-0.22, 1));
    }
    Affine square = angle.square();
    Affine sum = Affine.ONE;
    for (int power = 10; power > 0; power -= 2) {
      sum = sum.times(square).times(-1.0 / power / (power + 1)).plus(1);
    }
    return sum.widened(1e-13);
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
