package org.backporch.generator.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;

/**
 * Who reads whom in a prepared graph. Constants, and arithmetic whose single reader works at
 * pulses, are written into their readers' expressions; every other node is a unit of the schedule.
 */
public final class Dataflow {
  private static final int MAX_INLINE_DEPTH = 8;

  /** One unit's use of another. */
  public record Read(int source, Element.Reading reading) {}

  private final Graph graph;
  private final Map<String, Integer> outputs;
  private final List<Integer> cone;
  private final Map<Integer, Integer> inlineDepths = new HashMap<>();
  private final Map<Integer, List<Read>> reads = new HashMap<>();
  private final Map<Integer, List<Integer>> readers = new HashMap<>();
  private final Set<Integer> sampled = new HashSet<>();

  Dataflow(Graph graph, Map<String, Integer> outputs, Set<Integer> atPulses) {
    this.graph = graph;
    this.outputs = Collections.unmodifiableMap(outputs);
    cone =
        graph.immediateOrder(graph.cone(outputs.values())).stream().flatMap(List::stream).toList();
    chooseInlined(atPulses);
    for (int id : units()) {
      reads.put(id, readsOf(graph.node(id)));
      for (Read read : reads.get(id)) {
        readers.computeIfAbsent(read.source, key -> new ArrayList<>()).add(id);
        if (read.reading == Element.Reading.SAMPLED) {
          sampled.add(read.source);
        }
      }
    }
  }

  private void chooseInlined(Set<Integer> atPulses) {
    Map<Integer, List<Node>> users = new HashMap<>();
    cone.stream()
        .map(graph::node)
        .forEach(
            node ->
                node.inputs()
                    .forEach(
                        input -> users.computeIfAbsent(input, key -> new ArrayList<>()).add(node)));
    for (int id : cone) {
      Node node = graph.node(id);
      List<Node> used = users.getOrDefault(id, List.of());
      int depth =
          1
              + node.inputs().stream()
                  .mapToInt(input -> inlineDepths.getOrDefault(input, 0))
                  .max()
                  .orElse(0);
      boolean anonymous = node.name().isEmpty() || node.name().contains(".");
      boolean intoExpression =
          used.size() == 1
              && (graph.ticks(used.get(0).id()) || atPulses.contains(used.get(0).id()))
              && !(used.get(0).element() instanceof Element.Edge);
      if (node.fixedValue().isPresent()
          || atPulses.contains(id)
          || node.element() instanceof Operation
              && graph.ticks(id)
              && anonymous
              && intoExpression
              && depth <= MAX_INLINE_DEPTH) {
        inlineDepths.put(id, depth);
      }
    }
  }

  private List<Read> readsOf(Node node) {
    List<Read> found = new ArrayList<>();
    for (int index = 0; index < node.inputs().size(); index++) {
      Element.Reading reading = node.element().reading(index);
      if (isInlined(node.input(index))) {
        readsOf(graph.input(node, index))
            .forEach(inner -> found.add(new Read(inner.source, reading)));
      } else {
        found.add(new Read(node.input(index), reading));
      }
    }
    return found;
  }

  public Graph graph() {
    return graph;
  }

  public Node node(int id) {
    return graph.node(id);
  }

  public Map<String, Integer> outputs() {
    return outputs;
  }

  /** Each after those that it reads immediately. */
  public List<Integer> units() {
    return cone.stream().filter(id -> !isInlined(id)).toList();
  }

  public boolean isInlined(int id) {
    return inlineDepths.containsKey(id);
  }

  public List<Read> reads(int unit) {
    return reads.get(unit);
  }

  public List<Integer> sources(int unit) {
    return reads(unit).stream().map(Read::source).distinct().toList();
  }

  /** What these units read from outside themselves. */
  public List<Integer> sourcesOf(List<Integer> group) {
    return group.stream()
        .flatMap(unit -> sources(unit).stream())
        .filter(source -> !group.contains(source))
        .distinct()
        .toList();
  }

  /** The sources that tick, which a loop takes as plain values between their changes. */
  public List<Integer> heldSourcesOf(List<Integer> group) {
    return sourcesOf(group).stream().filter(this::isHeldValue).toList();
  }

  /** Those of these units that are wanted outside them. */
  public List<Integer> resultsOf(List<Integer> group) {
    return group.stream().filter(unit -> escapes(unit, group)).toList();
  }

  /** Whether the unit only spells out a value that changes at pulses. */
  public boolean isHeldValue(int unit) {
    Node node = node(unit);
    return node.element() instanceof Element.Hold
        && !isInlined(node.input(0))
        && !graph.input(node, 0).isPulse();
  }

  /** Whether some pulse reads the unit's value from the sample before. */
  public boolean isSampled(int unit) {
    return sampled.contains(unit);
  }

  /**
   * Whether the unit is a filter that only pulses read, so that it need be worked out only then.
   */
  public boolean isFilteredOnDemand(int unit) {
    return node(unit).element() instanceof Element.Fir
        && !outputs.containsValue(unit)
        && readers.get(unit).stream()
            .allMatch(
                reader ->
                    graph.ticks(reader)
                        && reads(reader).stream()
                            .allMatch(
                                read ->
                                    read.source != unit
                                        || read.reading == Element.Reading.SAMPLED));
  }

  /** Whether the unit's samples are wanted anywhere but in these units' own expressions. */
  public boolean escapes(int unit, Collection<Integer> group) {
    return isSampled(unit)
        || outputs.containsValue(unit)
        || !group.containsAll(readers.getOrDefault(unit, List.of()));
  }

  /**
   * Whether the unit does its work only at pulses. A crossing gives pulses, but watches each
   * sample.
   */
  public boolean worksPerTick(int unit) {
    Element element = node(unit).element();
    return graph.ticks(unit)
        && !(element instanceof Element.Crossing || element instanceof Element.Clock);
  }

  /** The channels whose pulses and changes give these per-tick units something to do. */
  public List<Integer> wakers(List<Integer> group) {
    return group.stream()
        .flatMap(unit -> reads(unit).stream())
        .filter(read -> read.reading != Element.Reading.SAMPLED)
        .map(Read::source)
        .filter(
            source -> !group.contains(source) || node(source).element() instanceof Element.Timer)
        .distinct()
        .toList();
  }
}
