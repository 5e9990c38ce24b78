package org.backporch.checks.timing;

/** The last level at an edge's input, or no memory at all. */
enum Held implements Memory {
  NOTHING,
  LOW,
  HIGH,
  /** The level was not followed, since nothing listened for its edges. */
  UNSURE;

  static Held of(boolean level) {
    return level ? HIGH : LOW;
  }

  @Override
  public Object key() {
    return this;
  }

  @Override
  public Memory joined(Memory sameKey) {
    return this;
  }

  @Override
  public Memory rebased(long samples) {
    return this;
  }
}
