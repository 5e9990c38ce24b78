package org.backporch.operations.signal;

import java.util.List;
import java.util.Optional;
import org.backporch.generator.conform.Measurement;
import org.backporch.language.finding.Severity;

/**
 * One cause of trouble in a signal.
 *
 * @param spot where it is worst
 * @param consequences the other departures that it explains
 */
public record SignalFinding(
    String code,
    Severity severity,
    String message,
    Optional<Measurement.Spot> spot,
    List<SignalFinding> consequences) {
  public SignalFinding {
    consequences = List.copyOf(consequences);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }
}
