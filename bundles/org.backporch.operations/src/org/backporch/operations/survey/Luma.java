package org.backporch.operations.survey;

import java.util.List;

/**
 * A signal with its syncs pointing down and its subcarrier smoothed away. Positions are in the
 * file's samples.
 */
final class Luma {
  private static final int POINTS_IN_LINE = 512;

  private final float[] trace;
  private final int step;
  private final double origin;

  Luma(float[] samples, LineSearch search) {
    step = Math.max(1, (int) (search.period() / POINTS_IN_LINE));
    int length = (int) Math.max(1, Math.round(search.period() / step * LineSearch.MICROSECOND / 2));
    trace =
        Traces.boxed(Traces.boxed(Traces.thinned(samples, step, search.sign()), length), length);
    origin = (length - 1) * step + (step - 1) / 2.0;
  }

  double at(double position) {
    return Traces.at(trace, (position - origin) / step);
  }

  /** Those that go below half of the sync's depth. */
  List<Pulse> pulses(double tip, double porch) {
    return Pulse.below(trace, (tip + porch) / 2, (porch - tip) / 8).stream()
        .map(pulse -> new Pulse(origin + pulse.start() * step, pulse.width() * step))
        .toList();
  }
}
