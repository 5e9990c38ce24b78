package org.backporch.checks.lock;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Quantity;

/**
 * The oscillators, arithmetic and short filters that make one signal from the timing logic and the
 * crystal's phase. It has no feedback, so any stretch of the signal can be worked out by itself.
 */
final class FastPath {
  /** Stands for the crystal's id where there is none. */
  static final int NO_CRYSTAL = -1;

  /** In lines: the longest memory of a filter or delay. */
  private static final int LONGEST_MEMORY = 8;

  private final Wiring wiring;
  private final int crystal;
  private final List<Node> order = new ArrayList<>();
  private final Map<Integer, Response> responses = new HashMap<>();
  private final Map<Integer, Wiring.Steady> constants = new HashMap<>();
  private final Map<Integer, Quantity> pitches = new HashMap<>();
  private final Map<Integer, Integer> leads = new HashMap<>();
  private final Map<Integer, Double> afterCrystal = new HashMap<>();
  private final Set<Integer> timing = new LinkedHashSet<>();
  private final double lateness;

  FastPath(Wiring wiring, int root, int crystal) {
    this.wiring = wiring;
    this.crystal = crystal;
    Predicate<Node> inner = node -> !wiring.isTiming(node) && node.id() != crystal;
    IntFunction<List<Integer>> needs =
        id -> inner.test(wiring.node(id)) ? wiring.node(id).inputs() : List.of();
    for (List<Integer> group : Components.of(wiring.graph().cone(List.of(root), inner), needs)) {
      Node node = wiring.node(group.get(0));
      if (Components.isLoop(group, needs)) {
        throw Wiring.unfollowed(node, "feedback from one sample to the next");
      }
      order.add(node);
      admit(node);
    }
    lateness = afterCrystal.getOrDefault(root, 0.0);
    leads.put(root, 0);
    for (int index = order.size() - 1; index >= 0; index--) {
      int id = order.get(index).id();
      int lead = leads.get(id) + (responses.containsKey(id) ? responses.get(id).memory() : 0);
      needs.apply(id).forEach(input -> leads.merge(input, lead, Math::max));
    }
  }

  private void admit(Node node) {
    Element element = node.element();
    if (node.id() == crystal) {
      afterCrystal.put(crystal, 0.0);
      return;
    } else if (wiring.isTiming(node)) {
      timing.add(node.id());
      return;
    } else if (wiring.isVaried(node)) {
      throw Wiring.unfollowed(node, "a tolerance on a network ahead of the loop filter");
    } else if (element instanceof Element.Phase phase) {
      pitches.put(node.id(), pitchOf(node, phase));
    } else if (element instanceof Element.Fixed || element instanceof Element.Uncertain) {
      constants.put(node.id(), Wiring.steady(node).orElseThrow());
    } else if (!(element instanceof Operation || element instanceof Element.Since)) {
      responses.put(
          node.id(),
          Response.of(element, wiring.graph().sampleRate(), LONGEST_MEMORY * wiring.line())
              .orElseThrow(() -> Wiring.unfollowed(node, "a long memory, or a delay that varies")));
    }
    double late = responses.containsKey(node.id()) ? responses.get(node.id()).lateness() : 0;
    node.inputs().stream()
        .filter(afterCrystal::containsKey)
        .forEach(input -> afterCrystal.merge(node.id(), afterCrystal.get(input) + late, Math::max));
  }

  private Quantity pitchOf(Node carrier, Element.Phase phase) {
    if (wiring.graph().input(carrier, 0).fixedValue().isEmpty()) {
      throw Wiring.unfollowed(carrier, "a second carrier whose frequency changes");
    }
    return phase.base();
  }

  Wiring wiring() {
    return wiring;
  }

  /** Each node after those that it reads, so the signal itself comes last. */
  List<Node> order() {
    return order;
  }

  Node root() {
    return order.get(order.size() - 1);
  }

  boolean isCrystal(int id) {
    return id == crystal;
  }

  boolean seesCrystal(int id) {
    return afterCrystal.containsKey(id);
  }

  /**
   * Whether the crystal's wave is only added, multiplied and filtered, with no steps or corners.
   */
  boolean isSmooth() {
    return order.stream().filter(node -> seesCrystal(node.id())).allMatch(this::isSmooth);
  }

  private boolean isSmooth(Node node) {
    if (!(node.element() instanceof Operation operation)) {
      return true;
    }
    return switch (operation) {
      case ADD, SUBTRACT, NEGATE, SIN -> true;
      case MULTIPLY -> !node.type().equals(ChannelType.ANGLE);
      case DIVIDE -> !node.type().equals(ChannelType.ANGLE) && !seesCrystal(node.input(1));
      case SELECT -> !seesCrystal(node.input(0));
      default -> false;
    };
  }

  /** In samples: how long the crystal's phase takes to show in the signal. */
  double lateness() {
    return lateness;
  }

  /** How many samples before a stretch of the signal a node begins to matter. */
  int lead(int id) {
    return leads.get(id);
  }

  int memory() {
    return leads.values().stream().max(Integer::compare).orElseThrow();
  }

  /** The pulses and states that it reads. */
  Set<Integer> timing() {
    return timing;
  }

  Map<Integer, Response> responses() {
    return responses;
  }

  Map<Integer, Wiring.Steady> constants() {
    return constants;
  }

  /** The frequency of each carrier but the crystal. */
  Map<Integer, Quantity> pitches() {
    return pitches;
  }
}
