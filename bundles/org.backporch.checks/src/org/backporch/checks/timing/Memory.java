package org.backporch.checks.timing;

/** What one cell keeps from step to step. It never changes, so states can share it. */
interface Memory {
  /** Only states with equal keys are merged. */
  Object key();

  /** This one where it holds the other already, or else one that holds both. */
  Memory joined(Memory sameKey);

  /** As a new line starts, from which times are then counted. */
  Memory rebased(long samples);
}
