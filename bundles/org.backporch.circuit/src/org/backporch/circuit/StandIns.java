package org.backporch.circuit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Chooses the assumptions that analyses can use. */
public final class StandIns {
  private StandIns() {}

  /**
   * The node that stands in for each channel. Of several assumptions on one channel, the last
   * counts. One that needs its own value within the sample, as {@code x = min(x, 1)} does, defines
   * nothing, and is left out.
   */
  public static Map<Integer, Integer> of(Graph graph, List<Assumed> assumed) {
    Map<Integer, Integer> standIns = new HashMap<>();
    for (Assumed each : assumed) {
      Map<Integer, Integer> tried = new HashMap<>(standIns);
      tried.put(each.channel(), each.standIn());
      if (each.channel() != each.standIn() && !isCircular(graph, tried, each.standIn())) {
        standIns = tried;
      }
    }
    return standIns;
  }

  private static boolean isCircular(Graph graph, Map<Integer, Integer> standIns, int standIn) {
    IntFunction<List<Integer>> needs =
        id ->
            graph.node(id).inputsRead(Element.Reading.IMMEDIATE).stream()
                .map(input -> standIns.getOrDefault(input, input))
                .toList();
    Set<Integer> seen = new HashSet<>();
    List<Integer> reached = needs.apply(standIn);
    while (!reached.isEmpty() && !reached.contains(standIn)) {
      reached = reached.stream().filter(seen::add).flatMap(id -> needs.apply(id).stream()).toList();
    }
    return !reached.isEmpty();
  }
}
