package org.backporch.checks.assumption;

import java.util.Optional;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/**
 * What the wiring says about one assumption.
 *
 * @param checked how it is checked, in a few words
 * @param proved whether it is true for all time, given what is assumed of the inputs
 */
public record Outcome(String checked, boolean proved, Optional<Problem> problem) {
  static final Outcome MONITORED = open("on an input: monitored");
  static final Outcome LEFT_TO_SUITE = open("left to the suite");

  static Outcome open(String checked) {
    return new Outcome(checked, false, Optional.empty());
  }

  static Outcome proved(String method) {
    return new Outcome("proved against the wiring: " + method, true, Optional.empty());
  }

  static Outcome refuted(Assumed assumed, String instead) {
    return failed(
        Code.ASSUMPTION_FALSE,
        assumed,
        "the assumption '" + assumed.text() + "' is false: " + instead);
  }

  static Outcome failed(Code code, Assumed assumed, String message) {
    return new Outcome("false", false, Optional.of(Problem.of(code, assumed.origin(), message)));
  }

  Outcome withValues(Quantity found, Quantity allowed) {
    return new Outcome(checked, proved, problem.map(known -> known.withValues(found, allowed)));
  }

  public boolean isFalse() {
    return problem.isPresent();
  }
}
