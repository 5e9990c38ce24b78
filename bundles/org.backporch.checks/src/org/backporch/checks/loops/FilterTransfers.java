package org.backporch.checks.loops;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.checks.analysis.FilterGain;
import org.backporch.circuit.Element;
import org.backporch.circuit.design.Band;
import org.backporch.circuit.design.Coefficients;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.design.Network;
import org.backporch.circuit.design.Weights;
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
        return bilinear(
            discsOf(network.numerator(), ranged),
            discsOf(network.denominator(), ranged),
            Disc.of(Interval.around(warp(range.high()), warp(range.low()))));
      }
    } else if (filter instanceof Weights weights) {
      return Transfer.weightsWithin(discsOf(weights.values(), ranged));
    } else if (filter instanceof Band band) {
      return band(band, rate, ranged);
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

  private static List<Disc> discsOf(List<Double> coefficients, boolean ranged) {
    return Coefficients.quantitiesOf(coefficients).stream()
        .map(value -> Disc.of((ranged ? value : value.nominal()).enclosure()))
        .toList();
  }

  private static Transfer band(Band band, Quantity rate, boolean ranged) {
    if (ranged
        && (rate.isVaried() || FilterGain.figuresOf(band).stream().anyMatch(Quantity::isVaried))) {
      return Transfer.weightsWithin(
          band.weightsOver(rate).stream().map(weight -> Disc.of(weight.range())).toList());
    }
    Band centre =
        new Band(
            band.low().nominal(),
            band.high().nominal(),
            band.delay().nominal(),
            band.rejection().nominal());
    return series(centre.realise(rate.nominal(), true));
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
  private static Transfer bilinear(List<Disc> numerator, List<Disc> denominator, Disc warp) {
    boolean firstOrder =
        Stream.of(numerator.get(2), denominator.get(2))
            .allMatch(term -> term.size() + term.radius() == 0);
    return new Transfer(
        stretch -> {
          Disc back = stretch.delay(1);
          Disc difference = Disc.ONE.minus(back).times(warp);
          Disc sum = Disc.ONE.plus(back);
          List<Disc> powers =
              firstOrder
                  ? List.of(sum, difference)
                  : List.of(sum.times(sum), sum.times(difference), difference.times(difference));
          return valueOf(numerator, powers).over(valueOf(denominator, powers));
        },
        2,
        24);
  }

  private static Disc valueOf(List<Disc> polynomial, List<Disc> powers) {
    Disc sum = Disc.of(0);
    for (int power = 0; power < powers.size(); power++) {
      sum = sum.plus(polynomial.get(power).times(powers.get(power)));
    }
    return sum;
  }
}
