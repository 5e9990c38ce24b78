package org.backporch.generator.monitor;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import org.backporch.circuit.Claim;
import org.backporch.language.finding.Code;
import org.backporch.runtime.monitor.IdleMonitor;
import org.backporch.runtime.monitor.MonitorSpec;

/** The rules that have a monitor. */
enum RuleWatch {
  CONTROL_PERIOD(
      Claim.CONTROL_PERIOD, Code.CONTROL_PERIOD_OUTSIDE_BLANKING, TimingProbes::controlPeriod),
  TAP_SPACING("tapSpacing", Code.TAP_SPACING, TapProbes::attach),
  CARRIER_RATIO("integerRatio", Code.CARRIER_RATIO, RatioProbes::attach),
  SHUTTER("shutter", Code.SHUTTER_PHASE_STEP, TimingProbes::shutter),
  LINE_LOCK("lineLock", Code.LINE_LOCK, TimingProbes::lineLock);

  /** A monitor whose probes are in place, and the length of run that is fair to it. */
  record Attached(MonitorSpec spec, double samples) {}

  private final String rule;
  private final Code code;
  private final BiFunction<Probing, Claim, Attached> attach;

  RuleWatch(String rule, Code code, BiFunction<Probing, Claim, Attached> attach) {
    this.rule = rule;
    this.code = code;
    this.attach = attach;
  }

  static Optional<RuleWatch> of(Claim claim) {
    return Arrays.stream(values()).filter(kind -> kind.rule.equals(claim.rule())).findFirst();
  }

  /** Where no monitor can be attached, the watch says so when it is read. */
  Watch on(Probing probing, Claim claim) {
    Attached attached;
    try {
      requireRunnable(probing, claim);
      attached = attach.apply(probing, claim);
    } catch (Unwatchable unfit) {
      attached = new Attached(new IdleMonitor.Spec(unfit.getMessage()), 0);
    }
    return probing.watch(rule, claim.origin(), code, attached.spec, attached.samples);
  }

  private static void requireRunnable(Probing probing, Claim claim) {
    if (claim.arguments().values().stream()
        .flatMap(probing::cone)
        .anyMatch(part -> part.kind().needsAnalysis())) {
      throw new Unwatchable("an argument holds a measure; give it a channel of its own");
    }
  }
}
