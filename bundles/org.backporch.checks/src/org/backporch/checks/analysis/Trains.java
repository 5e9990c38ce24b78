package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Scanning;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.hipparchus.complex.Complex;

/**
 * The bursts that a restarted oscillator sends to a channel, through the switches, inverters and
 * phase shifters between them. The logic is run, and the wave is followed as a phasor.
 */
public final class Trains {
  /** A train's line, counted from the first train, and its phase in turns where it starts. */
  public record Train(long line, double phase) {}

  /** Long enough for two rounds of any pattern that a lock analysis accepts. */
  private static final int LINES = 2 * LockFrequencies.LONGEST_PATTERN + 2;

  private final Graph graph;
  private final List<Node> wave;
  private final Node oscillator;
  private final double hertz;
  private final Timeline timeline;

  private Trains(Abstraction abstraction, Scanning scanning, Node reference) {
    Graph wired = abstraction.graph();
    graph = Lowering.withIdealDelays(wired, reference);
    List<Integer> cone =
        graph.cone(
            List.of(reference.id()),
            node -> !graph.ticks(node.id()) && !(node.element() instanceof Element.Phase));
    wave =
        Components.of(cone, id -> graph.node(id).inputs()).stream()
            .flatMap(List::stream)
            .filter(id -> !graph.ticks(id))
            .map(graph::node)
            .toList();
    List<Node> carriers =
        wave.stream().filter(node -> node.element() instanceof Element.Phase).toList();
    if (carriers.size() != 1
        || carriers.get(0).inputs().size() < 2
        || graph.input(carriers.get(0), 0).fixedValue().isEmpty()) {
      throw new NotAnalysable(
          "the reference must come from one carrier of fixed frequency that a pulse restarts");
    }
    oscillator = carriers.get(0);
    hertz = ((Element.Phase) oscillator.element()).base().toDouble();
    Stream<Integer> logic =
        Stream.concat(cone.stream().filter(graph::ticks), Stream.of(oscillator.input(1)));
    timeline =
        new Timeline(
            abstraction,
            scanning,
            Timeline.Integrators.DYNAMIC,
            logic.map(wired::node).toArray(Node[]::new));
  }

  public static List<Train> of(Abstraction abstraction, Scanning scanning, Node reference) {
    return new Trains(abstraction, scanning, reference)
        .record(reference, scanning.line().times(abstraction.graph().sampleRate()).toDouble());
  }

  /**
   * A train's phasor is its sum over time, so a switch that moves just as it starts does not count.
   */
  private List<Train> record(Node reference, double samplesPerLine) {
    TreeMap<Long, Complex> sums = new TreeMap<>();
    Complex present = Complex.ZERO;
    long since = 0;
    while (timeline.advanceBefore((long) (LINES * samplesPerLine))) {
      if (!sums.isEmpty()) {
        sums.merge(sums.lastKey(), present.multiply(timeline.sample() - since), Complex::add);
      }
      if (timeline.isOn(graph.input(oscillator, 1))) {
        sums.put(timeline.sample(), Complex.ZERO);
      }
      present = phasor(reference);
      since = timeline.sample();
    }
    sums.values().removeIf(sum -> sum.norm() < 1e-9);
    List<Train> trains = new ArrayList<>();
    sums.forEach(
        (start, sum) -> {
          double lines = (start - sums.firstKey()) / samplesPerLine;
          if (Math.abs(lines - Math.rint(lines)) * samplesPerLine > 1) {
            throw new NotAnalysable("the trains must start whole lines apart");
          }
          trains.add(new Train(Math.round(lines), sum.getArgument() / (2 * Math.PI)));
        });
    return trains;
  }

  /** An angle is held as its unit phasor, relative to the oscillator. */
  private Complex phasor(Node reference) {
    Map<Integer, Complex> values = new HashMap<>();
    wave.forEach(node -> values.put(node.id(), phasor(node, values)));
    return values.get(reference.id());
  }

  private Complex phasor(Node node, Map<Integer, Complex> values) {
    IntFunction<Complex> input = index -> values.getOrDefault(node.input(index), Complex.ZERO);
    if (node == oscillator) {
      return Complex.ONE;
    } else if (node.element() instanceof Delay
        || node.element() instanceof Element.Fir
        || node.element() instanceof Element.Biquad) {
      return input
          .apply(0)
          .multiply(FrequencyResponse.of(node.element(), hertz, graph.sampleRate().toDouble()));
    } else if (node.element() instanceof Operation operation) {
      return node.type().equals(ChannelType.ANGLE)
          ? turned(node, operation, input)
          : combined(node, operation, input);
    }
    throw unfollowed(node);
  }

  private Complex turned(Node node, Operation operation, IntFunction<Complex> input) {
    int steady = steadySide(node);
    if (operation == Operation.ADD || operation == Operation.SUBTRACT && steady == 1) {
      return input
          .apply(1 - steady)
          .multiply(
              Filter.lag(
                  operation == Operation.ADD ? -1 : 1, timeline.value(graph.input(node, steady))));
    }
    throw unfollowed(node);
  }

  private Complex combined(Node node, Operation operation, IntFunction<Complex> input) {
    return switch (operation) {
      case SIN -> input.apply(0);
      case NEGATE -> input.apply(0).negate();
      case ADD -> input.apply(0).add(input.apply(1));
      case SUBTRACT -> input.apply(0).subtract(input.apply(1));
      case MULTIPLY ->
          input
              .apply(1 - steadySide(node))
              .multiply(timeline.value(graph.input(node, steadySide(node))));
      case DIVIDE -> input.apply(0).divide(steady(node, 1));
      case SELECT -> input.apply(steady(node, 0) != 0 ? 1 : 2);
      default -> throw unfollowed(node);
    };
  }

  private int steadySide(Node node) {
    int side = graph.ticks(node.input(0)) ? 0 : node.inputs().size() - 1;
    steady(node, side);
    return side;
  }

  private double steady(Node node, int input) {
    if (!graph.ticks(node.input(input))) {
      throw unfollowed(node);
    }
    return timeline.value(graph.input(node, input));
  }

  private static NotAnalysable unfollowed(Node node) {
    return new NotAnalysable(
        "the reference may pass only switches set by pulses, gains, sums, delays and filters,"
            + " unlike at "
            + node.origin().place());
  }
}
