package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.backporch.checks.CheckedModel;
import org.backporch.runtime.monitor.Reading;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Pairs of small designs that differ in one place. The right one has no error, and the other has
 * one.
 */
class SmallDesignsTest {
  private static final String PERIOD =
      " channel t = SyncGenerator().timing channel usual = t.lineInField >= 7 and t.lineInField <"
          + " 16 control period p = g within t.fieldBlanking after t.syncBlock output y = p";

  private static CheckedModel check(String statements) {
    return Models.check(
        "import standard.camera import standard.linelock import standard.peaking import"
            + " standard.recording import standard.sequential import standard.timing system S on"
            + " Raster625 { input v : voltage "
            + statements
            + " }");
  }

  private static void assertPair(String right, String wrong, String code, String design) {
    assertEquals(List.of(), Models.codes(check(design.replace("K", right))));
    assertTrue(Models.codes(check(design.replace("K", wrong))).contains(code));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          w | 0.8 V - w | channel w = anyBetween(0.1 V, 0.7 V) channel u = K + 0 V assume u = w output y = u + w
          min(v, 1 V) | min(v, 0.5 V) | assume v = anyBetween(0, 0.7 V) channel c = K assume c = v output y = c + delay(v, 225.5 ns) require tapSpacing(v, y, 283.75 fH)
          """)
  void channelAssumedEqualToARangeMustFollowIt(String right, String wrong, String design) {
    assertPair(right, wrong, "assumption-false", design);
  }

  /** Four samples are a period of the subcarrier. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "channel a = (v + previous(v)) / 2 output y = a + z(a)",
        "channel a = v + 2 * previous(v) + previous(previous(v)) output y = a + z(a)",
        "channel a = v + z(v) output y = a + previous(a)",
        "channel a : voltage = 0.3 * v + 0.7 * previous(a) output y = a + z(a)",
        "channel a = v - lag(v, 100 us) output y = a + z(a)",
        "channel a = v - z(v) output y = a - clamp(a, -10 mV, 10 mV)"
      })
  void filterThatAllTapsPassIsNoTap(String wiring) {
    String design =
        "function z(x) = delay(x, K / sampleRate) require tapSpacing(v, y, sampleRate / 4) "
            + wiring;
    assertPair("4", "5", "tap-spacing", design);
    assertEquals(List.of(), check(design.replace("K", "4")).findings());
  }

  @Test
  void tapThroughAStoreIsNotOverlooked() {
    Models.only(
        "not-linear",
        check(
            "channel a = mod(previous(a) + 1, 7) output y = v + delay(v, 4 / sampleRate) + store(a,"
                + " v, true, 7) require tapSpacing(v, y, sampleRate / 4)"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true | n < 100 | state n = 0 { on clock(1 fH): min(n + 1, 100) } state l = 150 mV { on clock(1 fH) when K: v } output g = 2 - l / (150 mV)
          true | n < 900 | state n = 0 { on clock(1 fH): min(n + 1, 900) } state l = 150 mV { on clock(1 fH) when K: v } output g = 2 - l / (150 mV)
          150 mV | 1 V | state g = 1 { on clock(1 fH): clamp(g + 0.001 * (1 - v / (K)), 0, 2) }
          2 | 0.01 | output g = min(2 - v / (150 mV), K)
          150 mV / max(l, 10 mV) | l / (150 mV) | state l = 150 mV { on clock(50 Hz, 10 ms): v } output g = K
          """)
  void controlMustGoOnControlling(String right, String wrong, String design) {
    assertPair(right, wrong, "control-direction", design + " require fallsWith(g, v, 150 mV)");
  }

  /** An error is multiplied by 1 - K at each pulse. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.1 | -0.1 | state off = 0 V { on clock(1 fH): off + K * lowpass(y, 1 MHz, 1 us) }
          1.95 | 2.05 | state off = 0 V { on clock(1 fH): off + K * delay(y, 1 us) }
          0.5 | -0.05 | state off = 0 V { on delay(rising(v < -0.15 V), 7 us): off + K * lag(y, 1 us) }
          0.001 | -0.001 | channel off : voltage = previous(off + K * indicator(window(clock(1 fH), 7 us, 9 us)) * y)
          """)
  void keyedClampIsJudged(String right, String wrong, String design) {
    assertPair(right, wrong, "unstable-loop", design + " output y : voltage = v - off");
  }

  @Test
  void identificationMustNotStopForGood() {
    assertPair(
        "true",
        "since(never()) < 30 ms",
        "identification-polarity",
        """
        channel t = SyncGenerator().timing
        channel p = t.lineInField >= 7 and t.lineInField < 16
        channel id = if p and not t.lineBlanking and K then 1 else 0
        switch s on toggle(t.line) { case false: id  case true: -id }
        require identification(s, p, t.lineBlanking)
        """);
  }

  @Test
  void carrierIsJudgedOverItsInputsRange() {
    assertPair(
        "0.5 V",
        "1 V",
        "above-nyquist",
        "assume v = anyBetween(0, K) carrier c = 4 MHz + 6 MHz * v / (1 V)");
  }

  @Test
  void counterNeverReachesItsModulus() {
    assertPair(
        "255", "254", "requirement-failed", "require peakOf(counter(clock(1 MHz), 256)) <= K");
  }

  /** Both crystals keep their phase to the trains, but 16 kHz is not the line rate. */
  @Test
  void trainsMustKeepToTheLines() {
    String model =
        """
        import standard.linelock
        system S on Raster625 { channel lock = DividerLock(clock(%1$s), 277.25 * %1$s, 4, 120 Hz, 250 Hz) }
        """;
    assertEquals(List.of(), Models.check(model.formatted("15.625 kHz")).findings());
    Models.only("line-lock", Models.check(model.formatted("16 kHz")));
    Reading reading = MonitorsTest.watch(model.formatted("16 kHz"), 8, MonitorsTest.SILENCE);
    assertTrue(reading.text().contains("drift against the raster's lines"), reading.text());
  }

  /** The gate ends by as many lines later as b has fallen since the line began. */
  @ParameterizedTest
  @ValueSource(
      strings = {"K * anyBetween(0, 1)", "20 + anyBetween(0, K)", "v / 1 V + anyBetween(0, K)"})
  void assumedRangeMovesWithinArithmeticToo(String range) {
    assertPair(
        "2",
        "12",
        "control-period-outside-blanking",
        "input b : number assume v = anyBetween(0, 1 V) assume b = "
            + range
            + " state s = 0 { on t.line: b } channel g = t.lineInField >= 7 and t.lineInField < 16"
            + " + s - b and t.lineInField < 30"
            + PERIOD);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3000000 | 2000000 | channel g = usual or n > K assume g = usual
          2700000 | 2600000 | channel g = usual assume n = anyBetween(0, K) output z = n
          """)
  void assumptionOnASampleCounterIsDecidedForAllTime(String right, String wrong, String design) {
    assertPair(
        right,
        wrong,
        "assumption-false",
        "param sampleRate = 13.5 MHz channel n : number = mod(previous(n) + 1, 2700000) "
            + design
            + PERIOD);
  }

  /** A second-order low-pass overshoots a step by 4 %. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          20 mV | 5 mV | output y = 0.99 * v assume y = v + anyBetween(-K, K)
          0.1 V | 0 V | output y = network(v, [1], [1, sqrt(2), 1], 1 MHz) assume y = anyBetween(-K, 1 V + K)
          """)
  void assumedBandIsCheckedAgainstTheInputsRange(String right, String wrong, String design) {
    assertPair(right, wrong, "assumption-false", "assume v = anyBetween(0, 1 V) " + design);
  }

  @Test
  void fieldCounterThatIsOneSampleLongDrifts() {
    assertPair(
        "270000",
        "270001",
        "control-period-outside-blanking",
        "param sampleRate = 13.5 MHz channel n : number = mod(previous(n) + 1, K)"
            + " channel g = n > 7 * 864 and n < 15 * 864"
            + PERIOD);
  }

  /** The delays are under two samples, and so are inexact near half the sample rate. */
  @Test
  void delayLineShutterHasTheSimulatedDelays() {
    assertPair(
        "216",
        "380",
        "shutter-phase-step",
        """
        param sampleRate = 13.5 MHz
        state wheel = 0 { on clock(1 / (1 field), 1 field): mod(wheel + 1, 3) }
        carrier c = K fH
        channel x = sin(c + 3 deg)
        function late(n) = delay(x, n / (3 * K fH))
        output beam = (if wheel == 0 then x else if wheel == 1 then late(1) else late(2)) > 0
        require shutter(beam, wheel)
        """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"if window(clock(1 fH), 5 us, 8 us) then v else 0 V", "abs(v * sin(c))"})
  void filterBehindADetectorSmoothsItsPulses(String detector) {
    assertPair(
        "-",
        "+",
        "control-direction",
        "param sampleRate = 2 MHz carrier c = 300 kHz output g = 3 K lag("
            + detector
            + ", 16 lines) / 1 V require fallsWith(g, v, 150 mV)");
  }

  /** Both pulses see the same error, so it is multiplied by 1 - 2 K on each line. */
  @Test
  void clampWhosePulsesComeInPairsTakesBothSteps() {
    assertPair(
        "0.6",
        "1.2",
        "unstable-loop",
        """
        param sampleRate = 13.5 MHz
        channel k = clock(1 fH, 7 us)
        state o : voltage = 0 { on k or delay(k, 200 ns): o + K * lowpass(y, 1 MHz, 1 us) }
        output y : voltage = v - o
        """);
  }

  @Test
  void smootherBehindAClampDoesNotFreeTheCrystal() {
    assertPair(
        "(limited - control) / 2",
        "limited / 2",
        "pull-range",
        """
        const f = 283 fH
        channel line = clock(1 fH)
        channel train = StartStop(line, f).train
        carrier x = f + 120 Hz + control
        channel compare = delay(line, 9.5 / f)
        state error = 0 { on compare: lowpass(train * cos(x), f / 8, 4 / f, 70 dB) / (pi * 1 V) }
        state memory : frequency = 0 { on compare: clamp(memory + error * 0.0025 fH, -250 Hz, 250 Hz) }
        channel limited = clamp(memory + error * 0.1 fH, -250 Hz, 250 Hz)
        state control : frequency = 0 { on delay(compare, 1 us): control + K }
        require lineLock(train, x, f)
        output y = sin(x)
        """);
  }
}
