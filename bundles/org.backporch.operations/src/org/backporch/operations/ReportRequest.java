package org.backporch.operations;

import java.util.Optional;
import org.backporch.report.WaveformPlot;

/**
 * A page to make.
 *
 * @param channel the one whose waveform and spectrum are shown; without it, the most telling one
 * @param line the one whose waveform is shown
 */
public record ReportRequest(SystemChoice system, Optional<String> channel, int line) {
  public static final int USUAL_LINE = WaveformPlot.USUAL_LINE;

  public static ReportRequest of(SystemChoice system) {
    return new ReportRequest(system, Optional.empty(), USUAL_LINE);
  }
}
