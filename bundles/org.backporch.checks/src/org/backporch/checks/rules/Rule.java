package org.backporch.checks.rules;

import org.backporch.checks.Judgement;

/** An invariant that a model claims for some of its channels. */
interface Rule {
  /**
   * Reports an error only where the circuit really breaks the rule, and a proof only where it never
   * can. Throws {@code NotAnalysable} on wiring that it cannot follow, which leaves the claim to
   * its monitor.
   */
  Judgement judge(Subject subject);

  /** Whether all that it can find is a warning. */
  default boolean onlyWarns() {
    return false;
  }
}
