package org.backporch.checks;

import java.util.Collection;
import java.util.List;
import org.backporch.checks.analysis.Reach;
import org.backporch.checks.rules.Rules;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.generator.monitor.SimulatedCheck;

/** Judges a claim by its rule and, where the analysis cannot follow the design, by its monitor. */
record SecondOpinion(Collection<Circuit> scenarios) {
  Judgement judge(Circuit circuit, Claim claim) {
    Judgement analysed = Rules.judge(circuit, claim);
    if (analysed.evidence().level() != Evidence.Level.UNDECIDED || analysed.problems().isEmpty()) {
      return analysed;
    } else if (Reach.isVaried(circuit)) {
      // A simulation knows nothing of a range.
      return Judgement.undecided(List.of());
    }
    SimulatedCheck.Result result = SimulatedCheck.of(circuit, claim, scenarios);
    return switch (result.verdict()) {
      case HELD ->
          new Judgement(
              result.problems(), List.of(), Evidence.tested("on the simulator, " + result.text()));
      case BROKEN -> new Judgement(result.problems(), List.of(), Evidence.refuted(result.text()));
      case CANNOT_JUDGE -> analysed;
    };
  }
}
