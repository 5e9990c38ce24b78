package org.backporch.operations.survey;

import java.util.ArrayList;
import java.util.List;

/** A stretch below a level, in samples. */
record Pulse(double start, double width) {
  double end() {
    return start + width;
  }

  /**
   * A pulse ends only once the trace is {@code margin} above the level, so noise cannot split it.
   */
  static List<Pulse> below(float[] trace, double level, double margin) {
    List<Pulse> pulses = new ArrayList<>();
    double start = trace.length > 0 && trace[0] < level ? 0 : -1;
    double end = 0;
    for (int i = 1; i < trace.length; i++) {
      float now = trace[i];
      float before = trace[i - 1];
      if (now < level != before < level) {
        double crossing = i - (now - level) / (now - before);
        start = now < level && start < 0 ? crossing : start;
        end = crossing;
      }
      if (start >= 0 && now >= level + margin) {
        pulses.add(new Pulse(start, end - start));
        start = -1;
      }
    }
    return pulses;
  }
}
