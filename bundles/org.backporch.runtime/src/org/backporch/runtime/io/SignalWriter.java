package org.backporch.runtime.io;

import java.io.IOException;

/** A destination for samples in volts. */
public interface SignalWriter {
  void write(float[] buffer, int count) throws IOException;

  /** How many samples were beyond the format's range. */
  default long clipped() {
    return 0;
  }
}
