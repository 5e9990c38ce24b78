package org.backporch.checks.extension;

import org.backporch.checks.Judgement;

/**
 * Judges the uses of one rule. It is called from several threads, and again for each box of a proof
 * over tolerances, so it keeps no state.
 */
@FunctionalInterface
public interface RuleCheck {
  /**
   * Gives an error only where the circuit really breaks the rule, and a proof only where it never
   * can. On wiring that it does not understand, it throws {@link Use#cannotFollow}.
   */
  Judgement judge(Use use);

  /** Whether all that it can find is a warning. */
  default boolean onlyWarns() {
    return false;
  }
}
