package org.backporch.checks.timing;

import java.util.BitSet;

/** Goes through every sequence of choices that one step can meet. */
final class Choices {
  private final BitSet taken = new BitSet(0);
  private int asked;

  boolean next() {
    return taken.get(asked++);
  }

  /** Moves on to the next sequence, for another run of the step. False after the last. */
  boolean another() {
    int last = taken.previousClearBit(asked - 1);
    if (last < 0) {
      return false;
    }
    taken.clear(last, Math.max(last, taken.length()));
    taken.set(last);
    asked = 0;
    return true;
  }
}
