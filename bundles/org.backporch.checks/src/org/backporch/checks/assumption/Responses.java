package org.backporch.checks.assumption;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.backporch.checks.analysis.FrequencyResponse;
import org.backporch.checks.analysis.LinearPath;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.hipparchus.complex.Complex;

/** Looks for a tone on an input that the wiring passes differently from what is assumed. */
final class Responses {
  private static final int TONES = 48;

  /** Of the largest gain: a smaller difference is within what the monitor allows. */
  private static final double ALLOWED = 0.001;

  private record Tone(double hertz, Complex real, Complex assumed) {
    double difference() {
      return real.subtract(assumed).norm();
    }
  }

  private Responses() {}

  /** What the wiring does instead, where both sides are linear in the input and differ. */
  static Optional<String> mismatch(Graph graph, Assumed assumed, Node input) {
    try {
      DoubleFunction<Complex> real = response(graph, input, assumed.channel());
      DoubleFunction<Complex> standIn = response(graph, input, assumed.standIn());
      // The spacing is uneven, so that no comb has all of its nulls on the tones.
      double top = graph.sampleRate().toDouble() / 3;
      List<Tone> tones =
          IntStream.rangeClosed(0, TONES)
              .mapToDouble(step -> top * Math.pow((double) step / TONES, Math.E))
              .mapToObj(hertz -> new Tone(hertz, real.apply(hertz), standIn.apply(hertz)))
              .toList();
      double largest = tones.stream().mapToDouble(tone -> tone.assumed.norm()).max().orElseThrow();
      double worst =
          tones.stream()
              .max(Comparator.comparingDouble(Tone::difference))
              .orElseThrow()
              .difference();
      return tones.stream()
          .filter(tone -> worst > ALLOWED * largest && tone.difference() > worst / 16)
          .findFirst()
          .map(tone -> told(tone, input, assumed));
    } catch (NotAnalysable notLinear) {
      return Optional.empty();
    }
  }

  private static DoubleFunction<Complex> response(Graph graph, Node input, int channel) {
    return channel == input.id()
        ? hertz -> Complex.ONE
        : new FrequencyResponse(new LinearPath(graph, input, graph.node(channel)))::at;
  }

  private static String told(Tone tone, Node input, Assumed assumed) {
    return "at "
        + Quantity.near(tone.hertz, Dimension.FREQUENCY).toString(4)
        + ", the wiring from "
        + input.label()
        + " to '"
        + assumed.name()
        + "' has a gain of "
        + told(tone.real)
        + ", but is assumed to have "
        + told(tone.assumed);
  }

  private static String told(Complex response) {
    double turns = Math.rint(response.getArgument() / (2 * Math.PI) * 36_000) / 36_000;
    return Quantity.near(response.norm(), Dimension.NUMBER).toString(4)
        + " and a phase of "
        + Quantity.near(turns, Dimension.ANGLE).toString(4);
  }
}
