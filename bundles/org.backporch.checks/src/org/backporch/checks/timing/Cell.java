package org.backporch.checks.timing;

/** The behaviour of one node over a step. A pulse's value is its time, or null when absent. */
interface Cell {
  /** Absorbs rounding as the simulator does, so that a pulse due on a sample is seen there. */
  double TIME_SLACK = 1e-5;

  /** May read the present value of immediate inputs, and the previous value of any. */
  Enclosure output(Step step);

  static long seenAt(double time) {
    return (long) Math.ceil(time - TIME_SLACK);
  }

  /** A cell with a memory. */
  interface Storing extends Cell {
    Memory initial();

    /** Called once every node has its present value. */
    Memory next(Step step);
  }

  /** A cell that fires unprompted. */
  interface Scheduled extends Cell {
    /** The first sample, from the state's own on, at which it may. */
    long due(State state);
  }
}
