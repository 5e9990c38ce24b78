package org.backporch.checks.assumption;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;

/** Finds two channels that are built alike from the same sources, and so are always equal. */
final class Likeness {
  private Likeness() {}

  /** The states in {@code upset} may hold anything, so each is like no other. */
  static boolean of(Graph graph, int first, int second, Set<Integer> upset) {
    Set<List<Integer>> seen = new HashSet<>();
    Deque<List<Integer>> open = new ArrayDeque<>(List.of(List.of(first, second)));
    while (!open.isEmpty()) {
      List<Integer> pair = open.pop();
      Node a = graph.node(pair.get(0));
      Node b = graph.node(pair.get(1));
      if (a.id() == b.id() || !seen.add(pair)) {
        continue;
      }
      if (a.element() instanceof Element.Uncertain
          || upset.contains(a.id())
          || upset.contains(b.id())
          || a.inputs().size() != b.inputs().size()
          || !a.element().equals(b.element())) {
        return false;
      }
      for (int index = 0; index < a.inputs().size(); index++) {
        open.push(List.of(a.input(index), b.input(index)));
      }
    }
    return true;
  }
}
