package org.backporch.checks.rules;

import java.util.List;
import org.backporch.circuit.Problem;

/** An invariant that a model claims for some of its channels. */
interface Rule {
  List<Problem> check(Subject subject);

  /** Whether all that it can find is a warning. */
  default boolean onlyWarns() {
    return false;
  }
}
