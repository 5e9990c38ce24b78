package org.backporch.runtime.job;

import java.util.Locale;
import org.backporch.runtime.Simulator;

/** Stops a run at the first sample that is not a number. */
final class Finite {
  private Finite() {}

  static void require(
      float[] buffer, int count, long firstSample, Binding binding, Simulator simulator) {
    for (int i = 0; i < count; i++) {
      if (!Float.isFinite(buffer[i])) {
        throw new JobException(
            String.format(
                Locale.ROOT,
                "'%s' (%s) is %s at sample %d, %.3f us into the run",
                binding.channel(),
                binding.file(),
                buffer[i],
                firstSample + i,
                1e6 * (firstSample + i) / simulator.timing().sampleRate()));
      }
    }
  }
}
