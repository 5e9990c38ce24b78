package org.backporch.circuit.evaluate;

/** The behaviour of one node. A pulse's value is its exact time in samples, or NaN when absent. */
interface Cell {
  double NO_PULSE = Double.NaN;

  /** Absorbs rounding, so that a pulse due on a sample is seen at that sample. */
  double TIME_SLACK = 1e-5;

  /** May read the present value of immediate inputs, and the previous value of any. */
  double output(long sample);

  /** Called once every node has its present value. */
  default void remember(long sample) {}

  /** The next sample at which the cell fires unprompted. */
  default long due() {
    return Long.MAX_VALUE;
  }

  static boolean present(double pulse) {
    return !Double.isNaN(pulse);
  }

  static long seenAt(double time) {
    return (long) Math.ceil(time - TIME_SLACK);
  }
}
