package org.backporch.runtime.io;

import java.io.IOException;

/** A source of samples in volts. */
public interface SignalReader {
  /** Fills the start of the buffer. Fewer than {@code count} samples mean the end. */
  int read(float[] buffer, int count) throws IOException;
}
