package org.backporch.testing.synthesis;

/** The shape of the edges of sync. */
public enum SyncEdges {
  /** With the standard's rise time. */
  SHAPED,
  /** From one sample to the next, as from a logic pin. */
  BARE
}
