package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Standing;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The carrier and tap rules over their parameters' tolerances. */
class CarrierToleranceTest {
  private static final String MODEL =
      """
      import standard.peaking
      import standard.receiver
      import standard.recording
      system S on Raster625 {
        param sampleRate = 40 MHz
        param p = %s
        input v : voltage
        assume v = anyBetween(0, 1 V)
        carrier fm = 5 MHz + v * (1 MHz / (1 V))
        channel third = indicator(counter(rising(sin(fm) > 0), 3) == 0)
        require %s
      }
      """;

  private static Standing standing(CheckedModel checked, String rule) {
    return checked.systems().values().iterator().next().standings().stream()
        .filter(standing -> standing.name().equals(rule))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void mixerIsProvedOverItsSwing() {
    CheckedModel checked =
        Models.checkFile("recording/mixer.porch", "fmBlack=5MHz+-1%", "fmWhite=6MHz+-1%");
    for (String rule : List.of("integerRatio", "separateBands", "steadyAt")) {
      assertEquals(Standing.Range.PROVED, standing(checked, rule).range(), rule);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PROVED  | 2.4 MHz ± 3 %   | integerRatio(sin(fm), lowpass(third, p, 1 us))
          PROVED  | 0.2 ± 10 %      | integerRatio(sin(fm), p * third)
          PROVED  | 100 ns ± 5 %    | integerRatio(sin(fm), lag(sin(fm / 3), p))
          PROVED  | 1 us ± 0.5 us   | integerRatio(sin(fm), delay(sin(fm / 3), p))
          REFUTED | 3 ± 1 %         | integerRatio(sin(fm), sin(fm / p))
          REFUTED | 0.6 ± 0.5       | integerRatio(sin(fm), sin(fm / 3) + tone(1.2 MHz, p))
          PROVED  | 0.5 ± 10 %      | tapSpacing(v, transversal(v, [p, 0, 0, 0, 1 - p]), 10 MHz)
          PROVED  | 5 MHz ± 5 %     | tapSpacing(v, lowpass(v + delay(v, 500 ns), p, 1 us), 2 MHz)
          PROVED  | 500 ns ± 2 %    | tapSpacing(v, v + clamp(delay(v, p), -1 V, 1 V), 2 MHz)
          REFUTED | 500 ns ± 2.1 %  | tapSpacing(v, v + delay(v, p), 2 MHz)
          PROVED  | 63.5 us ± 50 ns | lineDelay(v, lowpass(delay(v, p), 5 MHz, 0.5 us))
          """)
  void ruleIsDecidedOverTheRange(Standing.Range expected, String range, String claim) {
    CheckedModel checked = Models.check(MODEL.formatted(range, claim));
    assertEquals(
        expected,
        standing(checked, claim.substring(0, claim.indexOf('('))).range(),
        checked.findings()::toString);
  }
}
