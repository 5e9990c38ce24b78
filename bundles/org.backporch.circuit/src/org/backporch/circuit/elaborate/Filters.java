package org.backporch.circuit.elaborate;

import java.util.List;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Origin;
import org.backporch.circuit.design.Band;
import org.backporch.circuit.design.Coefficients;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.design.Network;
import org.backporch.circuit.design.Weights;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Builds the delay and filter primitives. */
final class Filters {
  private static final int MAX_DELAY_SAMPLES = 1 << 24;
  private static final int MAX_TAPS = 4096;
  private static final int MAX_FITTED_DELAY = 128;
  private static final int MAX_REJECTION = 200;

  private Filters() {}

  static Value delay(Arguments in) {
    Value.Typed source = in.typed("x");
    if (source.is(ChannelType.Kind.UNKNOWN)) {
      return source;
    }
    if (source.is(ChannelType.Kind.PULSE) && !(in.typed("by") instanceof Value.Known)) {
      return in.add(new Element.Timer(), ChannelType.PULSE, source, in.typed("by"));
    }
    Quantity time = in.notNegative("by");
    return in.about(
        source.is(ChannelType.Kind.PICTURE) ? "x" : "by",
        () -> delayed(source, time, in.sampleRate(), in.wiring(), in.origin()));
  }

  /**
   * A pulse keeps its exact time. A logic level cannot be interpolated, so its delay is rounded.
   */
  static Value.Typed delayed(
      Value.Typed source, Quantity time, Quantity sampleRate, Wiring wiring, Origin origin) {
    if (source.is(ChannelType.Kind.PICTURE)) {
      throw Fault.of(Code.TYPE_MISMATCH, origin, "a picture cannot be delayed; scan it first");
    }
    if (source.is(ChannelType.Kind.PULSE) && !time.isZero()) {
      return wiring.add(
          new Element.Timer(), ChannelType.PULSE, origin, List.of(source, Value.Known.of(time)));
    }
    Quantity samples =
        Arguments.limited(time, sampleRate, MAX_DELAY_SAMPLES, "the delay", origin)
            .times(sampleRate);
    if (source.is(ChannelType.Kind.LOGIC)) {
      samples = samples.plus(Quantity.ONE.over(Quantity.of(2))).floored();
    }
    return !samples.isVaried() && samples.isZero()
        ? source
        : wiring.add(
            new Delay(samples.over(sampleRate), samples), source.type(), origin, List.of(source));
  }

  static Value varying(Arguments in) {
    Value.Typed source = in.analogue("x");
    Quantity longest = in.span("longest", MAX_DELAY_SAMPLES).times(in.sampleRate());
    double ceiling = -longest.negated().floor().toDouble();
    return in.add(
        new Element.Glide((int) Math.max(Element.Glide.SHORTEST, ceiling)),
        source.type(),
        source,
        in.typed("by"));
  }

  static Value band(Arguments in) {
    Quantity low = in.notNegative("low");
    Quantity high = in.checked("high", in.constant("high").compareTo(low) > 0, "above " + low);
    Quantity delay = in.span("delay", MAX_TAPS / 2);
    in.checked(
        "delay", delay.times(in.sampleRate()).isAtLeast(Quantity.ONE), "at least one sample");
    Quantity rejection =
        in.checked(
            "rejection",
            Quantity.of(MAX_REJECTION).as(Dimension.LEVEL).isAtLeast(in.positive("rejection")),
            "at most " + MAX_REJECTION + " dB");
    return filter(in, new Band(low, high, delay, rejection));
  }

  static Value transversal(Arguments in) {
    return filter(in, new Weights(Coefficients.of(in.list("weights", MAX_TAPS))));
  }

  static Value network(Arguments in) {
    List<Quantity> numerator = polynomial(in, "numerator");
    List<Quantity> denominator = polynomial(in, "denominator");
    boolean stable =
        denominator.stream().allMatch(Arguments::isNotNegative)
            || denominator.stream().map(Quantity::negated).allMatch(Arguments::isNotNegative);
    if (!stable || order(denominator) < 0) {
      throw in.refusal("the denominator's terms must share one sign, or the network is unstable");
    }
    Quantity delay = in.span("delay", MAX_FITTED_DELAY);
    if (exceeds(numerator, order(denominator)) && delay.isZero()) {
      throw in.refusal("a numerator of higher order than the denominator needs a 'delay'");
    }
    return filter(
        in,
        new Network(
            Coefficients.of(numerator), Coefficients.of(denominator), in.positive("at"), delay));
  }

  private static List<Quantity> polynomial(Arguments in, String name) {
    return Stream.concat(in.list(name, 3).stream(), Stream.generate(() -> Quantity.ZERO))
        .limit(3)
        .toList();
  }

  /** From the top down, so that a proof does not rely on the signs of the lower terms. */
  private static int order(List<Quantity> polynomial) {
    int power = polynomial.size() - 1;
    while (power >= 0 && polynomial.get(power).isZero()) {
      power--;
    }
    return power;
  }

  private static boolean exceeds(List<Quantity> polynomial, int order) {
    return !polynomial.stream().skip(order + 1L).allMatch(Quantity::isZero);
  }

  private static Value filter(Arguments in, Filter filter) {
    Value.Typed source = in.analogue("x");
    return in.add(filter, source.type(), source);
  }
}
