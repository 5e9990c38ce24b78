package org.backporch.checks.rules;

import java.util.List;
import java.util.Map;
import org.backporch.checks.Judgement;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/** The rules and measures that the library declares. */
public final class Rules {
  private static final Map<String, Rule> BY_NAME =
      Map.ofEntries(
          Map.entry(Claim.CONTROL_PERIOD, new ControlPeriodRule()),
          Map.entry("identification", new IdentificationRule()),
          Map.entry("withinLimiter", new LimiterRule()),
          Map.entry("alternation", new AlternationRule()),
          Map.entry("correction", new CorrectionRule()),
          Map.entry("lineDelay", new LineDelayRule()),
          Map.entry("tapSpacing", new TapSpacingRule()),
          Map.entry("tapsBetween", new TapsBetweenRule()),
          Map.entry("symmetricTaps", new TapSymmetryRule()),
          Map.entry("fallsWith", new ControlDirectionRule()),
          Map.entry("aheadOfControl", new DetectorFeedRule()),
          Map.entry("lineLock", new LineLockRule()),
          Map.entry("integerRatio", new CarrierRatioRule()),
          Map.entry("separateBands", new BandRule()),
          Map.entry("harmlessProducts", new MixingRule()),
          Map.entry("steadyAt", new SteadyCarrierRule()),
          Map.entry("shutter", new ShutterRule()),
          Map.entry("inStep", new InStepRule()),
          Map.entry(Claim.RECOVERS, new RecoveryRule()));

  private Rules() {}

  /** An exhaustive proof takes seconds, so an ordinary check leaves it out. */
  public static boolean covers(Claim claim) {
    return !claim.rule().equals(Claim.RECOVERS);
  }

  /** Whether the rule of this name finds nothing worse than warnings. */
  public static boolean onlyWarns(String name) {
    return BY_NAME.containsKey(name) && BY_NAME.get(name).onlyWarns();
  }

  /** Needs a circuit with no loop of immediate readings. */
  public static Judgement judge(Circuit circuit, Claim claim) {
    Subject subject = Subject.of(circuit, claim);
    try {
      return BY_NAME.get(claim.rule()).judge(subject);
    } catch (NotAnalysable | ArithmeticException unfit) {
      Code code = unfit instanceof NotAnalysable known ? known.code() : Code.NOT_ANALYSABLE;
      return Judgement.undecided(
          List.of(
              subject.problem(code, "cannot check '" + claim.rule() + "': " + unfit.getMessage())));
    }
  }

  /** The value of a measure, in coherent units. The claim names it and its arguments. */
  public static Quantity measure(Circuit circuit, Claim use) {
    return Analyses.valueOf(Subject.of(circuit, use));
  }
}
