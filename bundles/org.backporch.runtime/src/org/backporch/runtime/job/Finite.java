package org.backporch.runtime.job;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.backporch.runtime.LoopWatch;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.kernel.Kernels;
import org.backporch.runtime.picture.Frame;

/** Stops a run at the first sample that is not a number, or that shows a loop running away. */
final class Finite {
  private Finite() {}

  /** Reads as part of a sentence. */
  static String moment(long sample, Simulator simulator) {
    return String.format(
        Locale.ROOT,
        "sample %d, %.3f us into the run",
        sample,
        1e6 * sample / simulator.timing().sampleRate());
  }

  static void require(
      float[] buffer, int count, long firstSample, Binding binding, Simulator simulator) {
    int i = firstUndefined(buffer, count);
    if (i < count) {
      throw new JobException(
          "'"
              + binding.channel()
              + "' ("
              + binding.file()
              + ") is "
              + buffer[i]
              + " at "
              + moment(firstSample + i, simulator));
    }
  }

  private static int firstUndefined(float[] values, int count) {
    return Kernels.BEST.firstOutside(-Float.MAX_VALUE, Float.MAX_VALUE, values, 0, count);
  }

  static void requireStable(Simulator simulator) {
    Optional<LoopWatch.Runaway> runaway = simulator.runaway();
    if (runaway.isPresent()) {
      throw new JobException(
          "the feedback loop through '"
              + runaway.get().channel()
              + "' is unstable: it passes 1e30 at "
              + moment(runaway.get().sample(), simulator));
    }
  }

  static Frame require(Frame frame, Simulator simulator) throws IOException {
    for (int colour = 0; colour < Frame.COLOURS; colour++) {
      float[] plane = frame.plane(colour);
      int pixel = firstUndefined(plane, plane.length);
      if (pixel < plane.length) {
        throw new IOException(
            "row "
                + pixel / frame.width()
                + " is not a number at column "
                + pixel % frame.width()
                + ", in the last frame before "
                + moment(simulator.position(), simulator));
      }
    }
    return frame;
  }
}
