package org.backporch.generator.plan;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.backporch.circuit.Operation;

/** Orders components so that arithmetic gathers into few loops: all other work goes first. */
final class Fusion {
  /** The JIT stops inlining in much longer loops, and then boxes every vector. */
  private static final int MAX_OPERATIONS = 16;

  private static final Set<Operation> SCALAR_ONLY =
      EnumSet.of(Operation.EXP, Operation.LOG, Operation.POWER);

  private final Dataflow flow;
  private final List<List<Integer>> components;
  private final int[] unmet;
  private final List<Set<Integer>> dependants = new ArrayList<>();
  private final PriorityQueue<Integer> readyArithmetic = new PriorityQueue<>();
  private final PriorityQueue<Integer> readyOther = new PriorityQueue<>();

  Fusion(Dataflow flow, List<List<Integer>> components) {
    this.flow = flow;
    this.components = components;
    unmet = new int[components.size()];
    Map<Integer, Integer> componentOf = new HashMap<>();
    for (int index = 0; index < components.size(); index++) {
      dependants.add(new HashSet<>());
      for (int unit : components.get(index)) {
        for (int source : flow.sources(unit)) {
          Integer needed = componentOf.get(source);
          unmet[index] +=
              needed != null && needed != index && dependants.get(needed).add(index) ? 1 : 0;
        }
        componentOf.put(unit, index);
      }
      offer(index);
    }
  }

  List<Step> order(java.util.function.Function<List<Integer>, Step> stepFor) {
    List<Step> steps = new ArrayList<>();
    while (!readyOther.isEmpty() || !readyArithmetic.isEmpty()) {
      while (!readyOther.isEmpty()) {
        steps.add(stepFor.apply(take(readyOther)));
      }
      List<Integer> fused = new ArrayList<>();
      while (!readyArithmetic.isEmpty() && fused.size() < MAX_OPERATIONS) {
        fused.addAll(take(readyArithmetic));
      }
      if (!fused.isEmpty()) {
        steps.add(new Step.Fused(fused));
      }
    }
    return steps;
  }

  private List<Integer> take(PriorityQueue<Integer> ready) {
    int index = ready.remove();
    for (int dependant : dependants.get(index)) {
      unmet[dependant]--;
      offer(dependant);
    }
    return components.get(index);
  }

  private void offer(int index) {
    if (unmet[index] == 0) {
      (isArithmetic(flow, components.get(index)) ? readyArithmetic : readyOther).add(index);
    }
  }

  static boolean isArithmetic(Dataflow flow, List<Integer> component) {
    int unit = component.get(0);
    return component.size() == 1
        && !flow.worksPerTick(unit)
        && flow.node(unit).element() instanceof Operation operation
        && !SCALAR_ONLY.contains(operation)
        && !Preparation.KERNEL_OPERATIONS.contains(operation);
  }
}
