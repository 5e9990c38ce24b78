package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Stream;
import org.backporch.testing.SharedSignals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The designs on which an earlier release went wrong, each with its right answer. */
class DesignCasesTest {
  /** A file, the command, its exit status, and the code or the words that its output must hold. */
  private static final String ANSWERS =
      """
      assume-control                    | check | 1 | [assumption-false]
      assume-library-dead-discriminator | check | 1 | [assumption-false]
      assume-prove                      | prove | 1 | [no-recovery]
      assume-taps                       | check | 1 | [tap-spacing]
      control-313-divider               | check | 1 | [control-period-outside-blanking]
      control-anybetween                | check | 1 | [control-period-outside-blanking]
      control-every-8th                 | check | 1 | [control-period-outside-blanking]
      control-own-blanking              | check | 1 | [control-period-outside-blanking]
      control-short-glitch              | check | 1 | [control-period-outside-blanking]
      control-stuck-on                  | check | 1 | [control-period-outside-blanking]
      lock-damped-unfollowed            | check | 0 | 2 invariants: 2 proved
      lock-frame-reset                  | check | 1 | [line-lock]
      lock-open-loop                    | check | 1 | [line-lock]
      loop-unstable                     | check | 1 | [unstable-loop]
      prove-judged-once-a-line          | prove | 1 | out of step too
      prove-millivolts                  | prove | 1 | out of step too
      prove-slow-rc                     | prove | 1 | out of step too
      prove-unreached-state             | prove | 1 | start: pos=3
      ratio-ac-coupled                  | check | 1 | [carrier-ratio]
      ratio-counter-unfollowed          | check | 0 | 2 invariants: 2 proved
      ratio-filter-gain                 | check | 1 | [carrier-ratio]
      ratio-line-delay                  | check | 1 | [carrier-ratio]
      ratio-other-signal                | check | 1 | [carrier-ratio]
      ratio-slow-control                | check | 1 | [carrier-ratio]
      ratio-wobble                      | check | 1 | [carrier-ratio]
      secam-delay-after-tap             | check | 1 | [delay-not-one-line]
      secam-every-8th-field             | check | 1 | [control-period-outside-blanking]
      secam-trapezoid-in-picture        | check | 1 | on line 200 of field 1
      shutter-4bit-counter              | check | 1 | [shutter-phase-step]
      shutter-delay-false-alarm         | check | 0 | 2 invariants: 2 proved
      shutter-delay-false-pass          | check | 1 | advances 176.2°
      shutter-timer-unfollowed          | check | 0 | 2 invariants: 2 proved
      shutter-top-half                  | check | 1 | [shutter-phase-step]
      sim-half-phase                    | test  | 0 | 0 failed
      sim-short-delay-gain              | test  | 0 | 0 failed
      sim-stable-loop-explodes          | test  | 0 | 0 failed
      taps-transversal-unfollowed       | check | 0 | 2 invariants: 2 proved
      test-empty-window                 | test  | 1 | 1 failed
      tol-dropped                       | check | 1 | 3 refuted
      tol-nested                        | check | 1 | [tap-spacing]
      tol-rc-undecided                  | check | 0 | 2 invariants: 2 proved
      tol-spelling                      | check | 1 | 2 refuted
      tol-sqrt-domain                   | check | 1 | counterexample: --set x=1.
      tol-unnamed-instance              | check | 1 | t is 110 ns
      unused-block                      | check | 1 | 2 errors
      """;

  static Stream<Arguments> answers() {
    return ANSWERS.lines().map(row -> Arguments.of((Object[]) row.split(" *\\| ")));
  }

  @ParameterizedTest
  @MethodSource("answers")
  void givesItsRightAnswer(String design, String command, int status, String words) {
    String out =
        Invocation.of(command, SharedSignals.file("cases/designs/" + design + ".porch"))
            .expect(status)
            .out();
    assertTrue(out.contains(words), out);
  }
}
