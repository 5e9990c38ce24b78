package org.backporch.generator.monitor;

import java.util.Arrays;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Severity;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.monitor.Breach;
import org.backporch.runtime.monitor.Figure;

/** Turns what a monitor saw into a finding. */
public final class Breaches {
  private Breaches() {}

  /** At the place of the rule or the assumption. The message begins with the moment. */
  public static Problem problem(Watch watch, Breach breach) {
    Code code =
        Arrays.stream(Code.values())
            .filter(known -> known.toString().equals(breach.code()))
            .findFirst()
            .orElse(watch.code());
    Problem problem = Problem.of(code, watch.origin(), breach.text());
    return Double.isFinite(breach.found().value() + breach.allowed().value())
        ? problem.withValues(quantity(breach.found()), quantity(breach.allowed()))
        : problem;
  }

  static Problem warning(Watch watch, Breach breach) {
    return new Problem(
        problem(watch, breach).finding().withSeverity(Severity.WARNING), watch.origin());
  }

  private static Quantity quantity(Figure figure) {
    return Quantity.near(
        figure.value(),
        switch (figure.unit()) {
          case NUMBER -> Dimension.NUMBER;
          case VOLTS -> Dimension.VOLTAGE;
          case SECONDS -> Dimension.TIME;
          case HERTZ -> Dimension.FREQUENCY;
          case TURNS -> Dimension.ANGLE;
        });
  }
}
