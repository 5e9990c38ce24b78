package org.backporch.circuit;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.backporch.language.quantity.Quantity;

/** An immutable graph of primitives at one sample rate. A node's id is its index. */
public final class Graph {
  private final Quantity sampleRate;
  private final List<Node> nodes;
  private BitSet ticking;

  public Graph(Quantity sampleRate, List<Node> nodes) {
    this.sampleRate = sampleRate;
    this.nodes = List.copyOf(nodes);
  }

  public Quantity sampleRate() {
    return sampleRate;
  }

  public List<Node> nodes() {
    return nodes;
  }

  public Node node(int id) {
    return nodes.get(id);
  }

  public Node input(Node node, int index) {
    return nodes.get(node.input(index));
  }

  /** The given nodes and all that they depend on, by ascending id. */
  public List<Integer> cone(Collection<Integer> roots) {
    return cone(roots, node -> true);
  }

  /** The same, but going on only through the nodes that pass the test. */
  public List<Integer> cone(Collection<Integer> roots, Predicate<Node> passable) {
    BitSet seen = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      int id = open.pop();
      if (!seen.get(id)) {
        seen.set(id);
        open.addAll(passable.test(node(id)) ? node(id).inputs() : List.of());
      }
    }
    return seen.stream().boxed().toList();
  }

  /** Groups of nodes that need each other within one sample, each after those it needs. */
  public List<List<Integer>> immediateOrder(Collection<Integer> ids) {
    return Components.of(ids, id -> node(id).inputsRead(Element.Reading.IMMEDIATE));
  }

  /** Whether a node is a pulse, or changes only at pulses, as against at every sample. */
  public synchronized boolean ticks(int id) {
    if (ticking == null) {
      ticking = new BitSet();
      List<Integer> all = nodes.stream().map(Node::id).toList();
      for (List<Integer> group : immediateOrder(all)) {
        group.forEach(member -> ticking.set(member, ticksGivenInputs(node(member))));
      }
    }
    return ticking.get(id);
  }

  private boolean ticksGivenInputs(Node node) {
    return switch (node.kind()) {
      case OPERATION -> node.inputs().stream().allMatch(ticking::get);
      case FIXED, UNCERTAIN, MEASURED, REGISTER, STOPWATCH -> true;
      case PORT -> false;
      case FILTER,
          MEASURING,
          NOISE,
          CLOCK,
          TIMER,
          GATE,
          MERGE,
          EDGE,
          CROSSING,
          SINCE,
          PHASE,
          STORE,
          SCAN,
          DISPLAY,
          GLIDE,
          PITCH,
          TEST,
          SHIFT,
          FIR,
          BIQUAD,
          WAVE,
          HOLD,
          OTHER ->
          node.isPulse();
    };
  }
}
