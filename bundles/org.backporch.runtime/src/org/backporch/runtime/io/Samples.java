package org.backporch.runtime.io;

import java.io.IOException;
import java.util.OptionalDouble;

/** A signal that is read one sample at a time. */
interface Samples {
  /** Empty at the end, and from then on. */
  OptionalDouble next() throws IOException;

  default SignalReader inBlocks() {
    return (buffer, count) -> {
      int filled = 0;
      for (OptionalDouble sample; filled < count && (sample = next()).isPresent(); ) {
        buffer[filled++] = (float) sample.getAsDouble();
      }
      return filled;
    };
  }
}
