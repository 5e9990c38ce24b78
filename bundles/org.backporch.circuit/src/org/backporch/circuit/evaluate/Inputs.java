package org.backporch.circuit.evaluate;

import org.backporch.circuit.Node;

/** One node's view of the evaluator's values. */
final class Inputs {
  private final int self;
  private final int[] ids;
  private final double[] now;
  private final double[] before;

  Inputs(Node node, double[] now, double[] before) {
    self = node.id();
    ids = node.inputs().stream().mapToInt(Integer::intValue).toArray();
    this.now = now;
    this.before = before;
  }

  int count() {
    return ids.length;
  }

  /** Zero for an input that the node does not have. */
  double now(int input) {
    return input < ids.length ? now[ids[input]] : 0;
  }

  double before(int input) {
    return before[ids[input]];
  }

  boolean fires(int input) {
    return input < ids.length && Cell.present(now(input));
  }

  double ownLastValue() {
    return before[self];
  }
}
