package org.backporch.checks.rules;

import java.util.List;
import java.util.Map;
import org.backporch.checks.analysis.Abstraction;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;

/** Checks every claim of a circuit. */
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
          Map.entry("inStep", new InStepRule()));

  private Rules() {}

  /** Needs a circuit with no loop of immediate readings. */
  public static List<Problem> check(Circuit circuit) {
    Abstraction abstraction = Abstraction.of(circuit);
    return circuit.claims().stream()
        .flatMap(claim -> check(new Subject(claim, circuit.graph(), abstraction)).stream())
        .toList();
  }

  /** The value of a measure, in coherent units. The claim names it and its arguments. */
  public static double measure(Circuit circuit, Claim use) {
    return Analyses.valueOf(new Subject(use, circuit.graph(), Abstraction.of(circuit)));
  }

  private static List<Problem> check(Subject subject) {
    String name = subject.claim().rule();

    try {
      return BY_NAME.get(name).check(subject);
    } catch (ArithmeticException impossible) {
      return List.of(
          subject.problem(
              Code.NOT_ANALYSABLE, "cannot check '" + name + "': " + impossible.getMessage()));
    } catch (NotAnalysable unfit) {
      return List.of(
          subject.problem(unfit.code(), "cannot check '" + name + "': " + unfit.getMessage()));
    }
  }
}
