package org.backporch.circuit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Tarjan's strongly connected components, without recursion, since chains may be very long. */
public final class Components {
  private record Visit(int id, Iterator<Integer> needs) {}

  private final Set<Integer> members;
  private final IntFunction<List<Integer>> needs;
  private final Map<Integer, Integer> index = new HashMap<>();
  private final Map<Integer, Integer> lowest = new HashMap<>();
  private final Deque<Integer> unassigned = new ArrayDeque<>();
  private final Deque<Visit> visits = new ArrayDeque<>();
  private final List<List<Integer>> found = new ArrayList<>();

  private Components(Collection<Integer> ids, IntFunction<List<Integer>> needs) {
    this.members = new HashSet<>(ids);
    this.needs = needs;
  }

  /** Each component comes after those it needs. Needs outside {@code ids} are ignored. */
  public static List<List<Integer>> of(Collection<Integer> ids, IntFunction<List<Integer>> needs) {
    Components search = new Components(ids, needs);
    for (int id : ids) {
      if (!search.index.containsKey(id)) {
        search.explore(id);
      }
    }
    return search.found;
  }

  public static boolean isLoop(List<Integer> component, IntFunction<List<Integer>> needs) {
    return component.size() > 1 || needs.apply(component.get(0)).contains(component.get(0));
  }

  private void explore(int root) {
    enter(root);
    while (!visits.isEmpty()) {
      Visit visit = visits.peek();
      if (!visit.needs.hasNext()) {
        leave(visits.pop().id);
        continue;
      }
      int needed = visit.needs.next();
      if (lowest.containsKey(needed)) {
        lowest.merge(visit.id, index.get(needed), Math::min);
      } else if (members.contains(needed) && !index.containsKey(needed)) {
        enter(needed);
      }
    }
  }

  private void enter(int id) {
    lowest.put(id, index.size());
    index.put(id, index.size());
    unassigned.push(id);
    visits.push(new Visit(id, needs.apply(id).iterator()));
  }

  private void leave(int id) {
    if (lowest.get(id) < index.get(id)) {
      lowest.merge(visits.element().id, lowest.get(id), Math::min);
      return;
    }
    List<Integer> component = new ArrayList<>();
    int member;
    do {
      member = unassigned.pop();
      lowest.remove(member);
      component.add(member);
    } while (member != id);
    Collections.sort(component);
    found.add(List.copyOf(component));
  }
}
