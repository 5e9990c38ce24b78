package org.backporch.checks.assumption;

import java.util.Optional;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;

/**
 * What the wiring says about one assumption.
 *
 * @param checked how it is checked, in a few words
 */
public record Outcome(String checked, Optional<Problem> problem) {
  static final Outcome MONITORED = new Outcome("on an input: monitored", Optional.empty());
  static final Outcome LEFT_TO_SUITE = new Outcome("left to the suite", Optional.empty());

  static Outcome proved(String method) {
    return new Outcome("proved against the wiring: " + method, Optional.empty());
  }

  static Outcome refuted(Assumed assumed, String instead) {
    return new Outcome(
        "false",
        Optional.of(
            Problem.of(
                Code.ASSUMPTION_FALSE,
                assumed.origin(),
                "the assumption '" + assumed.text() + "' is false: " + instead)));
  }

  public boolean isFalse() {
    return problem.isPresent();
  }
}
