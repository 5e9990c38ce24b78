package org.backporch.checks.tests;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The tap rules and the line delay, on right and wrong wiring. An open one is left to the monitor.
 */
class TapRulesTest {
  /** Half a period of 2 MHz is 250 ns, or 10 samples. */
  private static final String LINE =
      """
      import standard.peaking
      import standard.receiver
      system S on Raster625 {
        param sampleRate = 40 MHz
        input v : voltage
        input other : voltage
        input known : voltage
        assume known = anyBetween(0, 1 V)
        channel phase = toggle(clock(1 fH))
        channel late = delay(v, 1 line)
        function pair(x, by = 500 ns) = (x + delay(x, by)) / 2
        function low(x) = lowpass(x, 5 MHz, 0.5 us)
        function smooth(x) = transversal(x, [0.25, 0.5, 0.25])
        function comb(x) = transversal(x, [0.5, 0, 0, 0, 0.5])
        function clip(x) = clamp(x, -1 V, 2 V)
        %s
      }
      """;

  private static void assertOutcome(
      String outcome, String rule, String arguments, String statements) {
    AnalysedClaims.assertOutcome(
        outcome,
        rule,
        LINE.formatted(
            "require " + rule + "(" + arguments + ")\n" + (statements == null ? "" : statements)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          proved    | v, comb(v), 10 MHz |
          refuted   | v, comb(v), 12 MHz |
          proved    | v, comb(smooth(v)), 10 MHz |
          proved    | v, pair(low(v)), 2 MHz |
          proved    | v, low(pair(v)), 2 MHz |
          proved    | v, low(v) + low(delay(v, 500 ns)), 2 MHz |
          proved    | v, pair(lag(v + 1 V, 30 ns)), 2 MHz |
          proved    | v, pair(smooth(v)), 2 MHz |
          refuted   | v, pair(smooth(v), 450 ns), 2 MHz |
          refuted   | v, pair(comb(v)), 2 MHz |
          proved    | v, pair(clip(v)), 2 MHz |
          proved    | v, clip(pair(v)), 2 MHz |
          proved    | v, clip(v) + clip(delay(v, 500 ns)), 2 MHz |
          proved    | known, known + min(delay(known, 505 ns), 1 V), 2 MHz |
          proved    | v, x + min(delay(x, 500 ns), 2 V), 2 MHz | channel x = clip(v)
          proved    | v, pair(v) + other + 1 V, 2 MHz |
          proved    | v, pair(v) + 1 mV * noise(1), 2 MHz |
          undecided | v, v + varyingDelay(v, 500 ns + 50 ns * noise(1), 1 us), 2 MHz |
          proved    | v, anyBetween(0.5, 2) * pair(v), 2 MHz |
          proved    | v, v + varyingDelay(v, 500 ns, 1 us), 2 MHz |
          refuted   | v, v + varyingDelay(v, 500 ns, 400 ns), 2 MHz |
          proved    | v, pair(v) + delay(v, 600 ns) / 1000, 2 MHz |
          refuted   | v, pair(v, 400 ns) + delay(v, 500 ns) / 1000, 2 MHz |
          undecided | v, pair(v, 400 ns) + delay(v, 500 ns) / 50, 2 MHz |
          refuted   | v, delay(v, 500 ns), 2 MHz |
          refuted   | v, low(v), 2 MHz |
          undecided | v, v + low(delay(v, 500 ns)), 2 MHz |
          undecided | v, v + lag(delay(v, 500 ns), 100 ns), 2 MHz |
          undecided | v, v + clip(delay(v, 500 ns)), 2 MHz |
          undecided | known, known + min(delay(known, 500 ns), 0.5 V), 2 MHz |
          undecided | v, pair(clip(pair(v, 100 ns))), 2 MHz |
          undecided | v, v + (if phase then delay(v, 500 ns) else delay(v, 600 ns)), 2 MHz |
          undecided | v, pair(v * tone(1 MHz, 1)), 2 MHz |
          undecided | v, x, 2 MHz | channel x : voltage = v + delay(x, 500 ns) / 2
          undecided | x, pair(x) + v, 2 MHz | channel x = delay(v, 100 ns)
          """)
  void spacing(String outcome, String arguments, String statements) {
    assertOutcome(outcome, "tapSpacing", arguments, statements);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          proved    | tapsBetween   | v, delay(low(v), 250 ns), pair(low(v))
          proved    | tapsBetween   | v, delay(smooth(v), 50 ns), comb(smooth(v))
          refuted   | tapsBetween   | v, delay(v, 100 ns), comb(v)
          undecided | tapsBetween   | v, delay(low(v), 250 ns), pair(v)
          proved    | symmetricTaps | v, low(delay(v, 50 ns) - comb(v))
          warning   | symmetricTaps | v, transversal(v, [0.3, 1, 0.2])
          warning   | symmetricTaps | v, pair(transversal(v, [0.3, 1, 0.2]))
          """)
  void innerTapsAndSymmetry(String outcome, String rule, String arguments) {
    assertOutcome(outcome, rule, arguments, "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          proved    | v, late | output y = if phase then v else late
          refuted   | v, late | output y = if phase then v else delay(late, 3 us)
          refuted   | v, late | output y = 2 * low(v) - late
          refuted   | v, late | output a = v + late  output b = other + delay(v, 1 us) - clip(late)
          refuted   | v, late | output y = v + delay(late, 1 line)
          proved    | v, late | output y = (v + delay(late, 1 line)) / 2 - late
          proved    | v, late | output y = low(v) + delay(late, 0.5 us)
          proved    | v, late | output y = lag(abs(v), 1 us) + lag(abs(late), 1 us)
          proved    | v, late | output y = delay(v, 1 us) + delay(v - late, 0.5 us)
          tested    | v, late | output y = v + lag(late, 1 us)
          proved    | v, -2 * low(delay(v, 63.5 us)) |
          refuted   | v, low(late) |
          proved    | lag(v, 1 us), lag(late, 1 us) |
          undecided | v, lag(late, 1 us) |
          undecided | v, 0 * late |
          undecided | other, late |
          """)
  void lineDelay(String outcome, String arguments, String statements) {
    assertOutcome(outcome, "lineDelay", arguments, statements);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          refuted | low(x) | channel x : voltage = v * g  state g = 1 { on clock(1 fH): g + 1 - x / (1 V) }
          refuted | x | channel x : voltage = if g then v / 2 else v  state g = false { on clock(1 fH): x > 1 V }
          refuted | h | channel x : voltage = v / (1 + previous(x) / (1 V))  state h = 0 V { on clock(10 MHz): x }
          proved  | x | channel x : voltage = v + previous(x) * tone(1 kHz, 0.5)
          proved  | v * sin(c) | carrier c = 1 MHz + lag(other * sin(c), 1 ms) * (1 kHz / (1 V))
          """)
  void detectorFeed(String outcome, String signal, String statements) {
    assertOutcome(outcome, "aheadOfControl", signal, statements == null ? "" : statements);
  }
}
