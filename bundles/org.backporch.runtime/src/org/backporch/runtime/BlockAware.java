package org.backporch.runtime;

/** State that counts samples from the start of the present block. */
public interface BlockAware {
  /** The block held this many samples; the next one's sample 0 follows them. */
  void endBlock(int count);
}
