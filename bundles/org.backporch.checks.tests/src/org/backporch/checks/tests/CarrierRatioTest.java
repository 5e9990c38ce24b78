package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.backporch.circuit.Circuit;
import org.backporch.language.finding.Finding;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Right and wrong ways to make a chroma carrier. An open one is left to the monitor. */
class CarrierRatioTest {
  private static final String RECORDER =
      """
      import standard.recording
      system S on Raster625 {
        param sampleRate = 48 MHz
        input y : voltage
        input z : voltage
        assume y = anyBetween(0, 0.7 V)
        assume z = anyBetween(0, 0.7 V)
        function pitch(x) = 5 MHz + x * (1 MHz / (0.7 V))
        carrier fm = pitch(y)
        ratio third = 1 / 3 of fm
        carrier crystal = 4.4 MHz
        channel clk = sin(fm) > 0
        function wave(f) = tone(f, 1)
        function low(x) = lowpass(x, 2.4 MHz, 1 us)
        %s
        require integerRatio(%s)
      }
      """;

  private static String recorder(String channels, String statements) {
    return RECORDER.formatted(statements == null ? "" : statements, channels);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sin(fm), sin(third) |
          fm, third |
          sin(fm), sin(third) + noise(1) / 100 |
          sin(c), sin(c / 3) | carrier c = pitch(if toggle(clock(1 fH)) then y else 0)
          varyingDelay(sin(fm), by, 2 us), varyingDelay(sin(third), by, 2 us) | channel by = 1 us + 0.5 us * wave(25 Hz)
          sin(fm), sin(fm / 3) |
          sin(fm), cos(third + 20 deg) * 0.2 + 1 |
          sin(fm), wave(pitch(y) / 4) |
          sin(fm), wave(1.25 MHz + y * (0.25 MHz / (0.7 V))) |
          delay(sin(fm), 1 line), wave(pitch(delay(y, 1 line)) / 3) |
          wave(pitch(lag(y, 20 us))), wave(pitch(lag(y, 20 us)) / 3) |
          sin(fm), wave(pitch(lowpass(y, 2 MHz, 0.5 us)) / 3) |
          sin(fm), wave(pitch(lag(y, 100 ns)) / 3) |
          sin(fm), wave(transversal(pitch(y), [0.5, 0.5]) / 3) |
          sin(fm), wave(pitch(clamp(y, -1 V, 1 V)) / 3) |
          sin(c), sin(c / 2) | input free : voltage  carrier c = pitch(clamp(free, 0, 0.7 V))
          sin(fm), low(indicator(n == 0) - 1 / 3) | channel n = counter(rising(clk), 3)
          sin(fm), indicator(n < 2) | channel n = counter(falling(clk), 5)
          sin(fm), bandpass(counter(rising(clk), 3), 1.2 MHz, 2.5 MHz, 1.5 us) |
          sin(fm), lowpass(indicator(toggle(rising(toggle(rising(clk))))), 2 MHz, 1 us) |
          indicator(clk), if toggle(rising(clk)) then 0.2 else -0.2 |
          sin(fm), low(indicator(counter(rising(clk) or falling(clk), 6) < 3)) |
          sin(fm), indicator(toggle(rising(clamp(50 * sin(fm), -1, 1) > 0))) |
          clamp(20 * sin(fm), -1, 1), low(clamp(5 * sin(third), -1, 1)) |
          bandpass(abs(sin(fm)), 8 MHz, 14 MHz, 0.5 us), sin(fm) |
          bandpass(sin(fm) ^ 2, 8 MHz, 14 MHz, 0.5 us), sin(third) |
          sin(fm), low(sin(fm) * sin(2 * third)) |
          sin(fm), sin(third + crystal) * cos(crystal) - cos(third + crystal) * sin(crystal) |
          sin(fm), low(sin(third + crystal) * (indicator(sin(crystal) > 0) - 0.5)) |
          sin(fm), anyBetween(-1, 1) * sin(third) |
          sin(fm), low(anyBetween(0, 1) * sin(third + crystal) * sin(crystal)) |
          sin(fm) + 0.3 * sin(third), sin(third) + 0.3 * sin(crystal) |
          sin(fm), lag(sin(third), 100 ns) |
          sin(fm), network(sin(third), [0, 0.5], [1, 0.5, 1], at: 1.8 MHz) |
          sin(a), sin(b) | carrier a = pitch(y) restart on clock(1 fH)  ratio b = 1 / 3 of a
          """)
  void rightDesignIsProved(String channels, String statements) {
    AnalysedClaims.assertOutcome("proved", "integerRatio", recorder(channels, statements));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sin(fm), sin(fm / 2.5) |
          sin(fm), sin(fm) |
          sin(fm), wave(pitch(z) / 3) |
          sin(fm), wave(pitch(anyBetween(0, 0.7 V)) / 3) |
          sin(fm), wave(pitch(y) / 3 + 1 kHz) |
          sin(fm), wave(pitch(y * y / (0.7 V)) / 3) |
          sin(fm), wave(pitch(min(y, 0.6 V)) / 3) |
          sin(fm), wave(pitch(delay(y, 1 line)) / 3) |
          sin(fm), delay(sin(third), 10 us) |
          sin(fm), wave(pitch(lag(y, 10 ms)) / 3) |
          sin(fm), wave(pitch(network(y, [0, 1], [1, 1], at: 100 kHz)) / 3) |
          sin(fm), wave(pitch(0.9 * y + 0.1 * delay(y, 1 line)) / 3) |
          sin(fm), wave(transversal(pitch(y), [0.6, 0.6]) / 3) |
          sin(fm), wave(pitch(y) / 3 + 300 kHz * wave(10 kHz)) |
          sin(fm), sin(third) + 2 * sin(crystal) |
          sin(fm), sin(third) + sin(third + 180 deg) + 0.1 * sin(crystal) |
          sin(fm), lowpass(sin(third), 1.8 MHz, 10 us) + 0.2 * wave(1 MHz) |
          sin(fm), low(indicator(counter(rising(sin(crystal) > 0), 3) == 0)) |
          sin(5 * fm), sin(fm) |
          sin(c), sin(d) | input free : voltage  carrier c = pitch(free)  carrier d = 5 MHz / 3
          """)
  void wrongDesignIsRefuted(String channels, String statements) {
    AnalysedClaims.assertOutcome("refuted", "integerRatio", recorder(channels, statements));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sin(fm), delay(sin(third), 3 us) |
          a, a / 2 | carrier a = 0 Hz
          sin(fm), wave(pitch(network(y, [1], [0, 1], at: 1 kHz)) / 3) |
          sin(fm), wave(pitch(y) / 3 + 100 kHz * noise(1)) |
          sin(fm), sin(third) + noise(1) |
          sin(fm), sin(third) / 10 + y / (1 V) |
          sin(fm), wave(pitch(0.98 * y + 0.02 * delay(y, 1 line)) / 3) |
          sin(fm), lowpass(sin(third), 1.8 MHz, 10 us) |
          sin(fm), sin(third) + delay(sin(third), 280 ns) |
          sin(fm), sin(third) - sin(fm / 3) |
          sin(fm), sin(third + 90 deg * wave(200 kHz)) |
          sin(fm), sin(c) | carrier c = pitch(y) / 3 restart on clock(1 fH)
          sin(a), sin(b) | carrier a = pitch(y) restart on clock(4 MHz)  ratio b = 1 / 3 of a
          sin(fm), sin(third) + free / (1 V) | input free : voltage
          sin(fm), sin(third) * indicator(toggle(clock(1 MHz))) |
          sin(c), sin(c / 3) | input free : voltage  carrier c = pitch(free)
          sin(fm), indicator(counter(rising(clk) when toggle(clock(1 fH)), 3) == 0) |
          sin(fm), indicator(mod(n, 3) == 0) | state n = 0 { on rising(clk): min(n + 1, 1000) }
          sin(fm), indicator(counter(rising(sin(fm) > anyBetween(0, 1.1)), 3) == 0) |
          sin(fm), indicator(counter(rising(sin(fm) + 0.8 * sin(3 * fm) > 0.3), 3) == 0) |
          sin(fm), network(sin(third), [0, 0.01], [1, 0.01, 1], at: 1.8 MHz) |
          """)
  void doubtfulDesignIsNotProved(String channels, String statements) {
    AnalysedClaims.assertOutcome("undecided", "integerRatio", recorder(channels, statements));
  }

  /** White has reached the FM carrier, at 6 MHz, while the chroma is still at 5 / 3 MHz. */
  @Test
  void lateChromaGivesTheRatioAfterAStep() {
    Finding finding =
        AnalysedClaims.judge("integerRatio", recorder("sin(fm), delay(sin(third), 1 line)", ""))
            .problems()
            .get(0)
            .finding();
    assertEquals(3.6, finding.computed().orElseThrow().toDouble(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          proved  | bandpass(sin(third + crystal), 5 MHz, 8 MHz, 1 us) * delay(sin(third), 1 us)
          refuted | sin(third + crystal) * sin(fm / 4)
          refuted | sin(third + crystal) * delay(sin(third), 1 line)
          tested  | sin(third + crystal) * delay(sin(third), 3 us)
          """)
  void playerMustCancelTheSwingAtTheSameTime(String outcome, String mixer) {
    AnalysedClaims.assertOutcome(
        outcome,
        "steadyAt",
        recorder(
            "fm, third",
            "require steadyAt(bandpass(" + mixer + ", 3.5 MHz, 5.5 MHz, 1 us), 4.4 MHz)"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rateOf(sin(crystal / 2))                          | 2.2
          rateOf(sin(5 * fm), 1)                            | 18
          rateOf(anyBetween(0, 1) * sin(crystal))           | 4.4
          rateOf(wave(pitch(y * y / (0.7 V))), 1 / 2)       | 5.25
          rateOf(wave(pitch(min(y, 0.35 V))), 1)            | 5.5
          rateOf(indicator(counter(rising(clk), 4) == 0), 1) | 1.5
          rateOf(transversal(sin(fm), [1, 0, 0, 0, 1]) + sin(third) / 2, 0) | 5
          rateOf(transversal(sin(fm), [1, 0, 0, 0, 1]) + sin(third) / 2, 1) | 2
          """)
  void rateFollowsTheStrongestWave(String measure, double megahertz) {
    Circuit circuit =
        Models.clean(Models.check(recorder("fm, third", "channel rate = " + measure)));
    assertEquals(1e6 * megahertz, Models.valueOf(circuit, "rate"), 1e-3);
  }
}
