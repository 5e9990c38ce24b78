package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.evaluate.Evaluator;
import org.backporch.circuit.evaluate.Surroundings;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;
import org.hipparchus.complex.Complex;

/**
 * Logic that is clocked only by the crossings of one wave: a comparator, a counter, a chain of
 * flip-flops. It changes at those crossings and nowhere else, so its pattern does not depend on the
 * frequency. The pattern is found by running it until its state repeats.
 */
final class Divider {
  private static final int MOST_CYCLES = 4096;

  /** Cycles that it may take to fall into its pattern. */
  private static final int LONGEST_START = 16;

  private static final int SAMPLES_PER_HALF = 2;

  private final Levels levels;
  private final Graph graph;
  private final Node output;
  private final List<Node> parts;

  private Divider(Levels levels, Node output) {
    this.levels = levels;
    this.output = output;
    graph = levels.graph();
    parts = graph.cone(List.of(output.id()), this::isLogic).stream().map(graph::node).toList();
  }

  /** Empty where the node is anything else. */
  static Optional<Spectrum> of(Levels levels, Node node) {
    return node.element() instanceof Operation || node.element() instanceof Element.Register
        ? new Divider(levels, node).spectrum()
        : Optional.empty();
  }

  private boolean isComparator(Node node) {
    return (node.element() == Operation.GREATER || node.element() == Operation.AT_LEAST)
        && !graph.ticks(node.id());
  }

  private boolean isLogic(Node node) {
    Element element = node.element();
    return element instanceof Operation && !isComparator(node)
        || element instanceof Element.Fixed fixed && !fixed.value().isVaried()
        || element instanceof Element.Register
        || element instanceof Element.Edge
        || element instanceof Element.Gate
        || element instanceof Element.Merge;
  }

  private Optional<Spectrum> spectrum() {
    List<Node> comparators = parts.stream().filter(node -> !isLogic(node)).toList();
    if (comparators.isEmpty()
        || !comparators.stream().allMatch(node -> isComparator(node) && !levels.isLooped(node))) {
      return Optional.empty();
    }
    Level clock = sliced(comparators.get(0));
    Map<Integer, Boolean> inverted = new HashMap<>();
    for (Node comparator : comparators) {
      Level own = sliced(comparator);
      inverted.put(comparator.id(), !own.equals(clock));
      if (!own.equals(clock) && !own.equals(clock.negated())) {
        return Optional.empty();
      }
    }
    return Slicing.of(clock.spectrum(), graph.sampleRate().enclosure().low())
        .flatMap(slicing -> patterns(inverted).map(both -> harmonics(slicing, both)));
  }

  /** What is above zero while a comparator is true. A limiter ahead of it moves no crossing. */
  private Level sliced(Node comparator) {
    Level level = levels.input(comparator, 0).minus(levels.input(comparator, 1));
    if (level.terms().size() != 1) {
      return level;
    }
    Route route = level.terms().keySet().iterator().next();
    Quantity gain = level.terms().get(route);
    return Clipper.of(route.source())
        .filter(
            clipper ->
                route.filters().isEmpty()
                    && clipper.passes(level.constant().negated().over(gain).enclosure()))
        .map(
            clipper ->
                clipper.input().delayed(route.delay()).times(gain).plus(Level.of(level.constant())))
        .orElse(level);
  }

  /** As the wave starts above zero and below. They may differ only in where they begin. */
  private Optional<List<List<Double>>> patterns(Map<Integer, Boolean> inverted) {
    return run(inverted, true)
        .flatMap(
            one ->
                run(inverted, false)
                    .filter(
                        other ->
                            IntStream.range(0, one.size())
                                .anyMatch(by -> turned(one, by).equals(other)))
                    .map(other -> List.of(one, other)));
  }

  private static List<Double> turned(List<Double> pattern, int by) {
    List<Double> copy = new ArrayList<>(pattern);
    Collections.rotate(copy, by);
    return copy;
  }

  /** The output in each half cycle of one period, the first while the wave is above zero. */
  private Optional<List<Double>> run(Map<Integer, Boolean> inverted, boolean startsHigh) {
    Evaluator logic =
        new Evaluator(clocked(inverted, startsHigh), List.of(output.id()), Surroundings.DARK);
    Map<List<Double>, Integer> seen = new HashMap<>();
    List<Double> outputs = new ArrayList<>();
    long sample = 0;
    for (int half = startsHigh ? 0 : -1; half < 2 * MOST_CYCLES; half++) {
      for (int step = 0; step < SAMPLES_PER_HALF; step++) {
        logic.stepTo(sample++);
      }
      if (half % 2 == 0) {
        Integer first = seen.putIfAbsent(state(logic), half);
        if (first != null) {
          return Optional.of(shortest(outputs.subList(first, half)))
              .filter(
                  pattern ->
                      first <= 2 * LONGEST_START && pattern.stream().allMatch(Double::isFinite));
        }
      }
      if (half >= 0) {
        outputs.add(logic.value(output.id()) + 0.0);
      }
    }
    return Optional.empty();
  }

  private List<Double> state(Evaluator logic) {
    return parts.stream()
        .filter(node -> node.element() instanceof Element.Register)
        .map(node -> logic.value(node.id()))
        .toList();
  }

  private static List<Double> shortest(List<Double> pattern) {
    int length = 2;
    while (pattern.size() % length != 0 || !turned(pattern, length).equals(pattern)) {
      length += 2;
    }
    return List.copyOf(pattern.subList(0, length));
  }

  /** With a flip-flop in the place of each comparator. */
  private Graph clocked(Map<Integer, Boolean> inverted, boolean startsHigh) {
    Quantity rate = graph.sampleRate().nominal();
    GraphEditor editor = new GraphEditor(new Graph(rate, graph.nodes()));
    Quantity half = Quantity.of(SAMPLES_PER_HALF).over(rate);
    int clock =
        editor.add(
            output, new Element.Clock(Quantity.ONE.over(half), half), List.of(), ChannelType.PULSE);
    inverted.forEach(
        (id, opposite) -> {
          int next = editor.add(output, Operation.NOT, List.of(id), ChannelType.LOGIC);
          editor.replace(
              id,
              new Element.Register(Quantity.of(startsHigh == opposite ? 0 : 1)),
              List.of(clock, next));
        });
    return editor.toGraph();
  }

  private Spectrum harmonics(Slicing slicing, List<List<Double>> patterns) {
    Interval duty = slicing.duty();
    Interval mean = mean(patterns.get(0), duty).hull(mean(patterns.get(1), duty));
    Spectrum level = Spectrum.level(Amount.of(mean), Bounds.ZERO);
    NavigableMap<Integer, Double> steps = steps(patterns.get(0));
    if (steps.isEmpty()) {
      return level;
    }
    NavigableMap<Integer, Double> others = steps(patterns.get(1));
    int cycles = patterns.get(0).size() / 2;
    Level frequency = slicing.wave().frequency().times(Quantity.ONE.over(Quantity.of(cycles)));
    return slicing
        .shape(
            cycles,
            order ->
                harmonic(order, steps, cycles, duty).hull(harmonic(order, others, cycles, duty)),
            steps.values().stream().mapToDouble(Math::abs).sum(),
            graph.sampleRate().enclosure().high())
        .withCycle(steps.size() == 2 ? Optional.of(frequency) : Optional.empty())
        .plus(level);
  }

  private static Interval mean(List<Double> pattern, Interval duty) {
    double[] sums = new double[2];
    for (int half = 0; half < pattern.size(); half++) {
      sums[half % 2] += 2 * pattern.get(half) / pattern.size();
    }
    return Intervals.plus(Interval.of(sums[1]), duty.times(Interval.of(sums[0] - sums[1])));
  }

  /** By the half cycle that each begins. */
  private static NavigableMap<Integer, Double> steps(List<Double> pattern) {
    NavigableMap<Integer, Double> steps = new TreeMap<>();
    for (int half = 0; half < pattern.size(); half++) {
      steps.put(half, pattern.get(half) - pattern.get(Math.floorMod(half - 1, pattern.size())));
    }
    steps.values().removeIf(height -> height == 0);
    return steps;
  }

  /** Fourier's sum over the steps. Only those at falling crossings move with the duty. */
  private static Interval harmonic(
      int order, Map<Integer, Double> steps, int cycles, Interval duty) {
    Complex sum = Complex.ZERO;
    double moving = 0;
    for (Map.Entry<Integer, Double> step : steps.entrySet()) {
      int falls = step.getKey() % 2;
      double time = (step.getKey() / 2 + falls * Intervals.middle(duty)) / cycles;
      sum = sum.add(Filter.lag(order, time).multiply(step.getValue().doubleValue()));
      moving += falls * Math.abs(step.getValue());
    }
    double size = sum.norm() / (Math.PI * order);
    double error = moving * Intervals.width(duty) / cycles;
    return new Interval(Math.max(0, size - error), size + error);
  }
}
