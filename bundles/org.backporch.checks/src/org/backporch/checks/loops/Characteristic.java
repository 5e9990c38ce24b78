package org.backporch.checks.loops;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;

/**
 * The characteristic function of a loop, which is zero at the modes that the loop sustains by
 * itself. Its nodes are bridged one by one, and each that has come to feed itself with a gain L
 * gives a factor 1 - L. Kept as factors, it loses no precision to slow or long paths.
 */
final class Characteristic {
  /** A loop that needs more operations than this is too tangled. */
  private static final int MOST_STEPS = 50_000;

  /** One node's part in another. */
  record Branch(int from, int to, Transfer transfer) {}

  /** One operation, on the results of earlier ones. */
  private interface Step {
    Disc value(Disc[] earlier, Stretch stretch);
  }

  private record Candidate(int node, long bridges) {}

  private final List<Step> steps = new ArrayList<>();
  private final List<Integer> factors = new ArrayList<>();
  private final Map<Integer, Map<Integer, Integer>> leaving = new HashMap<>();
  private final Map<Integer, Map<Integer, Integer>> entering = new HashMap<>();
  private final double memory;
  private final int cost;

  Characteristic(List<Branch> branches) {
    for (Branch branch : branches) {
      connect(branch.from, branch.to, add((earlier, at) -> branch.transfer.over().apply(at)));
    }
    Queue<Candidate> next =
        new PriorityQueue<>(
            Comparator.comparingLong(Candidate::bridges).thenComparingInt(Candidate::node));
    leaving.keySet().forEach(node -> next.add(candidate(node)));
    while (!next.isEmpty() && steps.size() + next.element().bridges < MOST_STEPS) {
      Candidate queued = next.remove();
      if (queued.equals(candidate(queued.node))) {
        bridge(queued.node);
      } else {
        next.add(candidate(queued.node));
      }
    }
    memory = Math.max(1, branches.stream().mapToDouble(branch -> branch.transfer.steps()).sum());
    cost = steps.size() + branches.stream().mapToInt(branch -> branch.transfer.cost()).sum();
  }

  /** False where the loop is too tangled, and there are no factors to be had. */
  boolean isComplete() {
    return leaving.isEmpty();
  }

  /** In steps of time, no less than that of the longest way round. */
  double memory() {
    return memory;
  }

  int cost() {
    return cost;
  }

  List<Disc> factorsOver(Stretch stretch) {
    Disc[] values = new Disc[steps.size()];
    for (int step = 0; step < values.length; step++) {
      values[step] = steps.get(step).value(values, stretch);
    }
    List<Disc> result = new ArrayList<>(factors.size());
    factors.forEach(step -> result.add(values[step]));
    return result;
  }

  private Candidate candidate(int node) {
    return new Candidate(node, (long) entering.get(node).size() * leaving.get(node).size());
  }

  private void bridge(int node) {
    Map<Integer, Integer> sources = entering.remove(node);
    Map<Integer, Integer> readers = leaving.remove(node);
    if (sources.containsKey(node)) {
      int own = sources.remove(node);
      readers.remove(node);
      int factor = add((earlier, at) -> Disc.ONE.minus(earlier[own]));
      factors.add(factor);
      sources.replaceAll(
          (source, gain) -> add((earlier, at) -> earlier[gain].over(earlier[factor])));
    }
    sources.keySet().forEach(source -> leaving.get(source).remove(node));
    readers.keySet().forEach(reader -> entering.get(reader).remove(node));
    sources.forEach(
        (source, in) ->
            readers.forEach((reader, out) -> connect(source, reader, product(in, out))));
  }

  private int product(int first, int second) {
    return add((earlier, at) -> earlier[first].times(earlier[second]));
  }

  private void connect(int from, int to, int gain) {
    int total = leaving.computeIfAbsent(from, key -> new TreeMap<>()).merge(to, gain, this::sum);
    entering.computeIfAbsent(to, key -> new TreeMap<>()).put(from, total);
  }

  private int sum(int first, int second) {
    return add((earlier, at) -> earlier[first].plus(earlier[second]));
  }

  private int add(Step step) {
    steps.add(step);
    return steps.size() - 1;
  }
}
