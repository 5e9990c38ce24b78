package org.backporch.runtime.monitor;

/** A phase in turns, and how far it may be from the truth either way. */
record Bracket(double phase, double doubt) {

  /** From -1/2 to 1/2. */
  static double wrapped(double turns) {
    return turns - Math.rint(turns);
  }

  /** How far this lies after another, from 0 to 1. */
  Bracket after(Bracket other) {
    double difference = phase - other.phase;
    return new Bracket(difference - Math.floor(difference), doubt + other.doubt);
  }

  /** The least by which it can differ from a phase. */
  double beyond(double wanted) {
    return Math.abs(wrapped(phase - wanted)) - doubt;
  }
}
