package org.backporch.runtime.io;

import java.io.IOException;

/** A destination for samples in volts. */
public interface SignalWriter {
  /** At most a block at a time. */
  void write(float[] buffer, int count) throws IOException;

  /** Writes whatever was held back, after the last samples. */
  default void finish() throws IOException {
    // Most formats hold nothing back.
  }

  /** Whether {@link #clipped} also counts, at once, each sample that is not a number. */
  default boolean clipsUndefined() {
    return false;
  }

  /** How many samples were beyond the format's range. */
  default long clipped() {
    return 0;
  }
}
