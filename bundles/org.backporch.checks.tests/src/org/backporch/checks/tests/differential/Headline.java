package org.backporch.checks.tests.differential;

import java.util.function.Function;
import org.backporch.circuit.Claim;

/** The five rules that have both an analysis and a monitor. */
enum Headline {
  CONTROL(Claim.CONTROL_PERIOD, ControlDesigns::of),
  TAPS("tapSpacing", TapDesigns::of),
  RATIO("integerRatio", RatioDesigns::of),
  SHUTTER("shutter", ShutterDesigns::of),
  LOCK("lineLock", LockDesigns::of);

  private final String rule;
  private final Function<Draft, String> designs;

  Headline(String rule, Function<Draft, String> designs) {
    this.rule = rule;
    this.designs = designs;
  }

  /** The rules take turns. */
  static Headline of(int design) {
    return values()[design % values().length];
  }

  String rule() {
    return rule;
  }

  String design(Draft draft) {
    return designs.apply(draft);
  }
}
