package org.backporch.checks.rules;

import java.util.Map;
import java.util.stream.Collectors;
import org.backporch.checks.extension.MeasureProvider;
import org.backporch.checks.extension.RuleCheck;
import org.backporch.checks.extension.RuleProvider;
import org.backporch.checks.extension.Use;
import org.backporch.circuit.Claim;
import org.backporch.language.quantity.Quantity;

/** The rules and measures that the standard library declares, contributed like any others. */
public final class BuiltIn implements RuleProvider, MeasureProvider {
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
          Map.entry(Medium.RULE, new MixingRule()),
          Map.entry("steadyAt", new SteadyCarrierRule()),
          Map.entry("shutter", new ShutterRule()),
          Map.entry("inStep", new InStepRule()),
          Map.entry(Claim.RECOVERS, new RecoveryRule()));

  @Override
  public Map<String, RuleCheck> rules() {
    return Map.copyOf(BY_NAME);
  }

  @Override
  public Map<String, java.util.function.Function<Use, Quantity>> measures() {
    return Analyses.names()
        .collect(Collectors.toMap(name -> name, name -> use -> Analyses.valueOf(Subject.of(use))));
  }
}
