package org.backporch.checks.rules;

import org.backporch.checks.Judgement;
import org.backporch.checks.extension.RuleCheck;
import org.backporch.checks.extension.Use;

/** A rule of the standard library, which has more analyses at hand than a contributed one. */
interface Rule extends RuleCheck {
  /**
   * Reports an error only where the circuit really breaks the rule, and a proof only where it never
   * can. Throws {@code NotAnalysable} on wiring that it cannot follow, which leaves the claim to
   * its monitor.
   */
  Judgement judge(Subject subject);

  @Override
  default Judgement judge(Use use) {
    return judge(Subject.of(use));
  }
}
