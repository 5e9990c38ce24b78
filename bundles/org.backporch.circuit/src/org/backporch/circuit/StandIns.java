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
      int end = endOf(each.standIn(), each.channel(), standIns);
      if (end != each.channel() && !isCircular(graph, followed(tried), end)) {
        standIns = tried;
      }
    }
    return followed(standIns);
  }

  /** A stand-in may have a stand-in of its own, and every reader must see the same one. */
  private static Map<Integer, Integer> followed(Map<Integer, Integer> standIns) {
    Map<Integer, Integer> followed = new HashMap<>(standIns);
    followed.replaceAll((channel, standIn) -> endOf(standIn, channel, standIns));
    return followed;
  }

  private static int endOf(int first, int stop, Map<Integer, Integer> standIns) {
    int at = first;
    while (at != stop && standIns.containsKey(at)) {
      at = standIns.get(at);
    }
    return at;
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
