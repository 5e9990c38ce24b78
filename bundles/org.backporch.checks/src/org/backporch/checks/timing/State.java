package org.backporch.checks.timing;

/**
 * A circuit between two steps. Samples and times count from the start of the present line, which
 * keeps them small, and alike in states that differ only in when they came.
 */
public final class State {
  /** The sample of the run at which the present line began. */
  final long base;

  /** The next sample to be run. */
  final long sample;

  final Enclosure[] values;
  final Memory[] memories;

  /** The length to try for the next step. */
  final long pace;

  /** Whether values were changed from outside, so that all must be worked out afresh. */
  final boolean stale;

  State(long base, long sample, Enclosure[] values, Memory[] memories, long pace, boolean stale) {
    this.base = base;
    this.sample = sample;
    this.values = values;
    this.memories = memories;
    this.pace = pace;
    this.stale = stale;
  }

  /** The next sample, counted from the start of the run. */
  public long time() {
    return base + sample;
  }

  /** The same state, come to on another line. */
  public State at(long lineStart) {
    return new State(lineStart, sample, values, memories, pace, true);
  }

  State changed(Enclosure[] otherValues, Memory[] otherMemories) {
    return new State(base, sample, otherValues, otherMemories, pace, true);
  }
}
