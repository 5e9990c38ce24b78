package org.backporch.checks.rules;

import java.util.List;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.circuit.Problem;

/** An invariant that a model claims for some of its channels. */
interface Rule {
  /**
   * Reports an error only where the circuit really breaks the rule, and a proof only where it never
   * can. Throws {@link org.backporch.checks.analysis.NotAnalysable} on wiring that it cannot
   * follow, which leaves the claim to its monitor.
   */
  default Judgement judge(Subject subject) {
    return subject.judgement(Evidence.tested("the first few fields"), check(subject));
  }

  default List<Problem> check(Subject subject) {
    return judge(subject).problems();
  }

  /** Whether all that it can find is a warning. */
  default boolean onlyWarns() {
    return false;
  }
}
