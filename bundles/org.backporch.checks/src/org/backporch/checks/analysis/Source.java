package org.backporch.checks.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;

/** A signal that is no sum of others. Two that are made alike are one object. */
final class Source {
  /** How the signal comes from its node. */
  enum Kind {
    /** The node's own value, where nothing more is known of it. */
    CHANNEL,
    /** The node's operation on the operands. */
    FUNCTION,
    /** What a slow filter still lacks of a constant, early in the run. */
    START,
    /** The jumps of phase as the node's pulse restarts a carrier. */
    RESTART,
    /** The rate of change of the operand. */
    SLOPE,
    /** The operand, a frequency, behind the node's varying delay. */
    GLIDED,
    /** The share by which the node's varying delay changes every frequency. */
    SPEED
  }

  private final Kind kind;
  private final Node node;
  private final List<Level> operands;
  private final Function<Source, Spectrum> analysis;
  private final Map<List<FilterGain>, Spectrum> filtered = new HashMap<>();

  Source(Kind kind, Node node, List<Level> operands, Function<Source, Spectrum> analysis) {
    this.kind = kind;
    this.node = node;
    this.operands = operands;
    this.analysis = analysis;
  }

  Kind kind() {
    return kind;
  }

  Node node() {
    return node;
  }

  List<Level> operands() {
    return operands;
  }

  boolean is(Operation operation) {
    return kind == Kind.FUNCTION && node.element() == operation;
  }

  boolean isUncertain() {
    return kind == Kind.CHANNEL && node.element() instanceof Element.Uncertain;
  }

  Spectrum through(List<FilterGain> filters) {
    if (!filtered.containsKey(filters)) {
      int last = filters.size() - 1;
      filtered.put(
          filters,
          last < 0
              ? analysis.apply(this)
              : through(filters.subList(0, last)).through(filters.get(last)));
    }
    return filtered.get(filters);
  }
}
