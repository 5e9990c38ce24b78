package org.backporch.generator.plan;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.runtime.Simulator;

/**
 * Orders a dataflow into steps, and opens each feedback loop as far as its delays and clocks allow.
 */
public final class Scheduler {
  /** Stretches this long cost about the same per sample as whole blocks. */
  private static final int LONG_STRETCH = 256;

  /** Below one vector's worth, a stretch gains nothing over single samples. */
  private static final int SHORT_STRETCH = 16;

  private final Dataflow flow;
  private final double sampleRate;
  private final int lateness;

  private Scheduler(Dataflow flow) {
    this.flow = flow;
    sampleRate = flow.graph().sampleRate().toDouble();
    lateness = 1 + flow.units().stream().map(flow::node).mapToInt(this::latenessOf).sum();
  }

  public static List<Step> schedule(Dataflow flow) {
    List<Integer> working =
        flow.units().stream()
            .filter(unit -> !(flow.node(unit).element() instanceof Element.Port))
            .toList();
    return new Scheduler(flow).orderWithTables(working);
  }

  /** A group's members are made to need each other, so that it becomes one component. */
  private List<Step> orderWithTables(List<Integer> units) {
    Map<Integer, List<Integer>> groupOf = new HashMap<>();
    Tabling.groups(flow, Components.of(units, flow::sources))
        .forEach(group -> group.forEach(unit -> groupOf.put(unit, group)));
    IntFunction<List<Integer>> needs =
        unit ->
            Stream.concat(
                    flow.sources(unit).stream(), groupOf.getOrDefault(unit, List.of()).stream())
                .toList();
    return new Fusion(flow, Components.of(units, needs))
        .order(
            component -> {
              List<Integer> group = groupOf.get(component.get(0));
              return group == null ? stepFor(component) : new Step.Tabled(group, order(group));
            });
  }

  /** A pulse from before the start, or from a very short timer, is seen later than its time. */
  private int latenessOf(Node node) {
    if (node.element() instanceof Element.Clock clock) {
      return (int)
          Math.min(1 << 20, Math.ceil(Math.max(0, -clock.start().toDouble() * sampleRate)));
    }
    return node.element() instanceof Element.Timer && timerSamples(node) < 1 ? 1 : 0;
  }

  private double timerSamples(Node timer) {
    return flow.graph()
        .input(timer, 1)
        .fixedValue()
        .map(time -> time.toDouble() * sampleRate)
        .orElse(0.0);
  }

  private List<Step> order(List<Integer> units) {
    return new Fusion(flow, Components.of(units, flow::sources)).order(this::stepFor);
  }

  private Step stepFor(List<Integer> component) {
    if (component.stream().allMatch(flow::worksPerTick)) {
      return new Step.PerTick(inSampleOrder(component));
    } else if (Components.isLoop(component, flow::sources)) {
      return withinDelay(component, LONG_STRETCH)
          .or(() -> betweenTicks(component))
          .or(() -> withinDelay(component, SHORT_STRETCH))
          .orElseGet(() -> new Step.PerSample(inSampleOrder(component)));
    }
    Element element = flow.node(component.get(0)).element();
    boolean hasKernel =
        !(element instanceof Operation) || Preparation.KERNEL_OPERATIONS.contains(element);
    return hasKernel ? new Step.Kernel(component.get(0)) : new Step.PerSample(component);
  }

  private List<Integer> inSampleOrder(List<Integer> units) {
    IntFunction<List<Integer>> immediate =
        unit ->
            flow.reads(unit).stream()
                .filter(read -> read.reading() == Element.Reading.IMMEDIATE)
                .map(Dataflow.Read::source)
                .toList();
    return Components.of(units, immediate).stream().flatMap(List::stream).toList();
  }

  private Optional<Step> withinDelay(List<Integer> loop, int shortest) {
    int stretch = loop.stream().mapToInt(this::headStart).max().orElseThrow();
    if (stretch < shortest) {
      return Optional.empty();
    }
    List<Integer> delays = loop.stream().filter(unit -> headStart(unit) == stretch).toList();
    return Optional.of(new Step.WithinDelay(stretch, delays, order(without(loop, delays))));
  }

  /** For how many samples a unit's output is settled before its input is known. */
  private int headStart(int unit) {
    Node node = flow.node(unit);
    double samples = 0;
    if (node.element() instanceof Element.Shift shift) {
      samples = shift.samples();
    } else if (node.element() instanceof Element.Timer) {
      samples = timerSamples(node) - lateness;
    }
    return (int) Math.min(Simulator.BLOCK, samples);
  }

  /** The head is the logic whose pulses are known before the loop's samples are. */
  private Optional<Step> betweenTicks(List<Integer> loop) {
    Set<Integer> waiting =
        loop.stream()
            .filter(unit -> !flow.worksPerTick(unit))
            .collect(Collectors.toCollection(HashSet::new));
    List<Integer> head = without(loop, waiting);
    while (waiting.addAll(head.stream().filter(unit -> waitsOn(unit, waiting)).toList())) {
      head = without(loop, waiting);
    }
    return head.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Step.BetweenTicks(
                new Step.PerTick(inSampleOrder(head)), order(without(loop, head))));
  }

  private boolean waitsOn(int unit, Set<Integer> others) {
    return flow.reads(unit).stream()
        .anyMatch(
            read -> read.reading() != Element.Reading.SAMPLED && others.contains(read.source()));
  }

  private static List<Integer> without(List<Integer> units, Collection<Integer> removed) {
    Set<Integer> gone = new HashSet<>(removed);
    return units.stream().filter(unit -> !gone.contains(unit)).toList();
  }
}
