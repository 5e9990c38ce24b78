package org.backporch.checks;

import java.util.Collection;
import java.util.List;
import org.backporch.checks.analysis.Reach;
import org.backporch.checks.rules.Rules;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.generator.monitor.SimulatedCheck;

/** Judges a claim by its rule and, where that gives no sure answer, by its monitor as well. */
record SecondOpinion(Collection<Circuit> scenarios) {
  /** A fault that the analysis has missed comes late, so the run uses all the work that it has. */
  private static final int LONG = 50;

  Judgement judge(Circuit circuit, Claim claim) {
    Judgement analysed = Rules.judge(circuit, claim);
    Evidence.Level level = analysed.evidence().level();
    boolean unfollowed = level == Evidence.Level.UNDECIDED && !analysed.problems().isEmpty();
    if (!unfollowed && level != Evidence.Level.TESTED) {
      return analysed;
    } else if (Reach.isVaried(circuit)) {
      // A simulation knows nothing of a range.
      return unfollowed ? Judgement.undecided(List.of()) : analysed;
    }
    SimulatedCheck.Result result =
        unfollowed
            ? SimulatedCheck.of(circuit, claim, scenarios)
            : SimulatedCheck.of(circuit, claim, scenarios, SimulatedCheck.USUAL_WORK, LONG);
    String simulated = "on the simulator, " + result.text();
    return switch (result.verdict()) {
      case HELD ->
          unfollowed
              ? new Judgement(result.problems(), List.of(), Evidence.tested(simulated))
              : new Judgement(
                  analysed.problems(),
                  analysed.margins(),
                  Evidence.tested(analysed.evidence().covers() + "; " + simulated));
      case BROKEN -> new Judgement(result.problems(), List.of(), Evidence.refuted(result.text()));
      case CANNOT_JUDGE -> analysed;
    };
  }
}
