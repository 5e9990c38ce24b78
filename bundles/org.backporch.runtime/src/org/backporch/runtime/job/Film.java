package org.backporch.runtime.job;

import java.io.IOException;
import java.util.Optional;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.event.Pulses;
import org.backporch.runtime.io.Y4mReader;
import org.backporch.runtime.picture.Frame;

/** A moving picture input. It reads a frame ahead, so that a run can end with the last one. */
final class Film {
  private final Binding binding;
  private final Y4mReader reader;
  private Optional<Frame> ahead;
  private long given;

  Film(Binding binding, Y4mReader reader) throws IOException {
    this.binding = binding;
    this.reader = reader;
    ahead = Optional.of(reader.next().orElseThrow(() -> new IOException("it holds no frames")));
  }

  Optional<Frame> next() {
    Optional<Frame> frame = ahead;
    if (frame.isPresent()) {
      given++;
      try {
        ahead = reader.next();
      } catch (IOException failure) {
        throw binding.failure("read", failure);
      }
    }
    return frame;
  }

  /** {@link Long#MAX_VALUE} while frames remain, unless the circuit has stopped asking for them. */
  long end(Simulator simulator) {
    double samplesPerFrame = simulator.timing().sampleRate() / simulator.timing().frameRate();
    while (ahead.isPresent() && simulator.position() > (given + 2) * samplesPerFrame) {
      next();
    }
    return ahead.isPresent() ? Long.MAX_VALUE : Pulses.seenAt(given * samplesPerFrame);
  }
}
