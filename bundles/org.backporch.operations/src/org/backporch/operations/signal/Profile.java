package org.backporch.operations.signal;

/** How strictly a signal is judged. Both make the same measurements. */
public enum Profile {
  /** Only what would upset a set is an error. These limits are ours. */
  TELEVISION,
  /** Every departure is an error. */
  BROADCAST
}
