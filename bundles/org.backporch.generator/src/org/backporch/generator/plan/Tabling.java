package org.backporch.generator.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;

/** Finds the arithmetic that depends on nothing but the time since a pulse and values that tick. */
final class Tabling {
  /** Copying a waveform costs about as much as this many operations. */
  private static final int OPERATIONS_PER_WAVEFORM = 6;

  private Tabling() {}

  /**
   * Each group starts with its timer, which nothing outside the group reads. No group lies in a
   * loop.
   */
  static List<List<Integer>> groups(Dataflow flow, List<List<Integer>> components) {
    Map<Integer, Integer> timerOf = new HashMap<>();
    Map<Integer, List<Integer>> groups = new LinkedHashMap<>();
    for (List<Integer> component : components) {
      int unit = component.get(0);
      if (Components.isLoop(component, flow::sources)) {
        continue;
      }
      List<Integer> timers =
          flow.node(unit).element() instanceof Element.Since
              ? List.of(unit)
              : flow.sources(unit).stream()
                  .filter(
                      source -> Fusion.isArithmetic(flow, component) && !flow.isHeldValue(source))
                  .map(source -> timerOf.getOrDefault(source, -1))
                  .distinct()
                  .toList();
      if (timers.size() == 1 && timers.get(0) >= 0) {
        timerOf.put(unit, timers.get(0));
        groups.computeIfAbsent(timers.get(0), timer -> new ArrayList<>()).add(unit);
      }
    }
    List<List<Integer>> worthwhile =
        groups.values().stream().filter(group -> isWorthwhile(flow, group)).toList();
    // A group runs as one step, so what ticks for it must not wait on any group.
    Set<Integer> members = worthwhile.stream().flatMap(List::stream).collect(Collectors.toSet());
    return worthwhile.stream()
        .filter(
            group -> flow.graph().cone(flow.sourcesOf(group)).stream().noneMatch(members::contains))
        .toList();
  }

  private static boolean isWorthwhile(Dataflow flow, List<Integer> group) {
    return !flow.escapes(group.get(0), group)
        && group.size() > OPERATIONS_PER_WAVEFORM * flow.resultsOf(group).size();
  }
}
