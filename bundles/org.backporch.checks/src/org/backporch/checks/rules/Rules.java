package org.backporch.checks.rules;

import java.util.List;
import java.util.Map;
import org.backporch.checks.analysis.Abstraction;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;

/** Checks every claim of a circuit. */
public final class Rules {
  private static final Map<String, Rule> BY_NAME =
      Map.of(
          Claim.CONTROL_PERIOD,
          new ControlPeriodRule(),
          "identification",
          new IdentificationRule(),
          "withinLimiter",
          new LimiterRule(),
          "alternation",
          new AlternationRule(),
          "correction",
          new CorrectionRule(),
          "lineDelay",
          new LineDelayRule());

  private Rules() {}

  /** Needs a circuit with no loop of immediate readings. */
  public static List<Problem> check(Circuit circuit) {
    Abstraction abstraction = Abstraction.of(circuit);
    return circuit.claims().stream()
        .flatMap(claim -> check(new Subject(claim, circuit.graph(), abstraction)).stream())
        .toList();
  }

  private static List<Problem> check(Subject subject) {
    String name = subject.claim().rule();

    try {
      return BY_NAME.get(name).check(subject);
    } catch (NotAnalysable unfit) {
      return List.of(
          subject.problem(
              Code.NOT_ANALYSABLE, "cannot check '" + name + "': " + unfit.getMessage()));
    }
  }
}
