package org.backporch.checks.loops;

import java.util.List;
import java.util.stream.IntStream;
import org.backporch.circuit.Element;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.design.Network;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/** The responses of delays and filters, as they are simulated inside a loop. */
final class FilterTransfers {
  private FilterTransfers() {}

  /** A ranged response covers the tolerances of a proof. Any other is for their centre. */
  static Transfer of(Filter filter, Quantity rate, boolean ranged) {
    if (filter instanceof Delay delay) {
      Quantity samples = delay.samples().nominal();
      return ranged && delay.samples().isVaried()
          ? anyDelayIn(delay.samples().enclosure())
          : delay(samples);
    } else if (filter instanceof Network network && network.delay().isZero()) {
      Quantity cycles = network.at().over(rate);
      Interval range = (ranged ? cycles : cycles.nominal()).enclosure();
      if (range.low() > 0 && range.high() < 0.5) {
        return bilinear(network, Interval.around(warp(range.high()), warp(range.low())));
      }
    }
    return series(filter.realise(rate, true));
  }

  /** Lagrange's polynomial, for a varying delay that stands still. */
  static Transfer glide(Element.Glide glide, double samples) {
    double delay = Math.max(Element.Glide.SHORTEST, Math.min(glide.longest(), samples));
    int newest = (int) delay - Element.Glide.SHORTEST;
    int points = 2 * (Element.Glide.SHORTEST + 1);
    List<Double> weights =
        IntStream.range(0, points)
            .mapToObj(
                tap ->
                    IntStream.range(0, points)
                        .filter(other -> other != tap)
                        .mapToDouble(other -> (delay - newest - other) / (tap - other))
                        .reduce(1, (a, b) -> a * b))
            .toList();
    return Transfer.delay(newest).then(Transfer.weights(weights)).passive(newest);
  }

  private static Transfer delay(Quantity samples) {
    List<Element> stages = new Delay(samples, samples).realise(Quantity.ONE, true);
    return series(stages).passive(stages.get(0) instanceof Element.Shift wait ? wait.samples() : 0);
  }

  /** Whatever its length, an interpolated delay is passive, and right to within one sample. */
  private static Transfer anyDelayIn(Interval samples) {
    Disc length = Disc.of(samples);
    return new Transfer(
            stretch ->
                stretch.delay(length.real()).widened((length.radius() + 1) * stretch.farthest()),
            samples.high(),
            6)
        .passive(samples.low() >= 1 ? 1 : 0);
  }

  private static Transfer series(List<Element> stages) {
    return stages.stream().map(FilterTransfers::stage).reduce(Transfer::then).orElseThrow();
  }

  private static Transfer stage(Element stage) {
    if (stage instanceof Element.Biquad q) {
      return Transfer.weights(List.of(q.b0(), q.b1(), q.b2()))
          .dividedBy(Transfer.weights(List.of(1.0, q.a1(), q.a2())));
    }
    return stage instanceof Element.Fir fir
        ? Transfer.weights(fir.weights())
        : Transfer.delay(((Element.Shift) stage).samples());
  }

  private static double warp(double cycles) {
    return 1 / Math.tan(Math.PI * cycles);
  }

  /** From the network's own polynomials, since slow poles are lost in a biquad's coefficients. */
  private static Transfer bilinear(Network network, Interval warp) {
    boolean firstOrder = network.numerator().get(2) == 0 && network.denominator().get(2) == 0;
    return new Transfer(
        stretch -> {
          Disc back = stretch.delay(1);
          Disc difference = Disc.ONE.minus(back).times(Disc.of(warp));
          Disc sum = Disc.ONE.plus(back);
          List<Disc> powers =
              firstOrder
                  ? List.of(sum, difference)
                  : List.of(sum.times(sum), sum.times(difference), difference.times(difference));
          return valueOf(network.numerator(), powers).over(valueOf(network.denominator(), powers));
        },
        2,
        24);
  }

  private static Disc valueOf(List<Double> polynomial, List<Disc> powers) {
    Disc sum = Disc.of(0);
    for (int power = 0; power < powers.size(); power++) {
      sum = sum.plus(Disc.of(polynomial.get(power)).times(powers.get(power)));
    }
    return sum;
  }
}
