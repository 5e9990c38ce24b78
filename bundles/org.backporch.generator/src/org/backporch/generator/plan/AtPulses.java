package org.backporch.generator.plan;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Operation;

/**
 * Finds the arithmetic on samples that only one pulse reads, such as a state's new value. It is
 * written into that pulse's expression, and so is not worked out at every sample.
 */
final class AtPulses {
  /** Deeper expressions would be hard to read, and to compile. */
  private static final int DEEPEST = 12;

  private AtPulses() {}

  static Set<Integer> in(Graph graph, Collection<Integer> outputs) {
    Collection<Integer> cone = graph.cone(outputs);
    Map<Integer, Integer> uses = new HashMap<>();
    Stream.concat(outputs.stream(), cone.stream().flatMap(id -> graph.node(id).inputs().stream()))
        .forEach(id -> uses.merge(id, 1, Integer::sum));
    IntPredicate alone =
        id ->
            uses.get(id) == 1 && !graph.ticks(id) && graph.node(id).element() instanceof Operation;
    List<Integer> level =
        cone.stream()
            .filter(graph::ticks)
            .map(graph::node)
            .flatMap(
                node ->
                    IntStream.range(0, node.inputs().size())
                        .filter(index -> node.element().reading(index) == Element.Reading.SAMPLED)
                        .mapToObj(node::input))
            .filter(alone::test)
            .toList();
    Set<Integer> found = new HashSet<>();
    for (int depth = 0; depth < DEEPEST; depth++) {
      found.addAll(level);
      level =
          level.stream()
              .flatMap(id -> graph.node(id).inputs().stream())
              .filter(alone::test)
              .toList();
    }
    return found;
  }
}
