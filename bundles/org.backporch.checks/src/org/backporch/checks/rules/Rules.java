package org.backporch.checks.rules;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.backporch.checks.Judgement;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.extension.RuleCheck;
import org.backporch.checks.extension.Use;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;
import org.backporch.language.quantity.Wariness;

/** Runs the installed rules and measures. */
public final class Rules {
  private Rules() {}

  /** An exhaustive proof takes seconds, so an ordinary check leaves it out. */
  public static boolean covers(Claim claim) {
    return !claim.rule().equals(Claim.RECOVERS);
  }

  /** Whether the rule of this name finds nothing worse than warnings. */
  public static boolean onlyWarns(String name) {
    return Installed.get().rule(name).filter(RuleCheck::onlyWarns).isPresent();
  }

  /** Needs a circuit with no loop of immediate readings. */
  public static Judgement judge(Circuit circuit, Claim claim) {
    try {
      RuleCheck rule = Installed.get().rule(claim.rule()).orElseThrow(Rules::missing);
      Judgement judgement = guarded(claim, () -> rule.judge(new Use(circuit, claim)));
      return Installed.get().isBuiltIn(claim.rule())
          ? judgement
          : AddedJudgement.of(judgement, claim, rule);
    } catch (NotAnalysable | ArithmeticException unfit) {
      Code code = unfit instanceof NotAnalysable known ? known.code() : Code.NOT_ANALYSABLE;
      return Judgement.undecided(
          List.of(
              Problem.of(
                  code,
                  claim.origin(),
                  "cannot check '" + claim.rule() + "': " + unfit.getMessage())));
    }
  }

  /** The value of a measure, in coherent units. The claim names it and its arguments. */
  public static Quantity measure(Circuit circuit, Claim use) {
    return guarded(
        use,
        () ->
            Installed.get()
                .measure(use.rule())
                .orElseThrow(Rules::missing)
                .apply(new Use(circuit, use)));
  }

  private static NotAnalysable missing() {
    return new NotAnalysable(Code.EXTENSION_MISSING, "no installed extension provides it");
  }

  /** A fault in an extension spoils its own result, and is not told as a fault of Backporch. */
  private static <T> T guarded(Claim claim, Supplier<T> work) {
    try {
      T result = Installed.get().isBuiltIn(claim.rule()) ? work.get() : Wariness.wary(work);
      return Objects.requireNonNull(result, "it gave no result");
    } catch (NotAnalysable | ArithmeticException unfit) {
      throw unfit;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError fault) {
      if (Installed.get().isBuiltIn(claim.rule())) {
        throw fault;
      }
      throw new NotAnalysable("its extension failed with " + fault);
    }
  }
}
