package org.backporch.checks.tests;

import static org.backporch.checks.tests.MonitorsTest.SILENCE;
import static org.backporch.checks.tests.MonitorsTest.assertHeld;
import static org.backporch.checks.tests.MonitorsTest.noise;
import static org.backporch.checks.tests.MonitorsTest.only;
import static org.backporch.checks.tests.MonitorsTest.watch;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Problem;
import org.backporch.generator.monitor.SimulatedCheck;
import org.backporch.runtime.monitor.Breach;
import org.backporch.runtime.monitor.Reading;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the monitor of tap spacing measures, on paths whose delays follow from their text. */
class TapMonitorTest {
  private static final String TAPS =
      """
      import standard.peaking
      system S on Raster525 {
        param sampleRate = 13.5 MHz
        input v : voltage
        channel x = %s
        channel outer = %s
        require tapSpacing(v, outer, 455/2 fH)
      }\
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "v | x + delay(x, 490 ns) | 490",
        "lowpass(v, 3 MHz, 1 us) | lag(delay(x, 40 ns) - 0.2 * delay(x, 400 ns), 1 us) | 360",
        "transversal(v, [0.25, 0.5, 0.25]) | x + delay(x, 490 ns) | 490",
        "clamp(v, -0.5 V, 0.5 V) | min(x + delay(x, 200 ns) + delay(x, 635 ns), 1.5 V) | 635",
        "v | x + delay(x, 300 ns) | 300",
        "v | x + delay(x, 150 ns) | 150",
        "v | x + delay(x, 150 ns) + delay(x, 225 ns) | 225",
        "v | x + varyingDelay(x, 350 ns, 1 us) | 350",
        "v | transversal(x, [1, 0, 0, 1]) + delay(x, 330 ns) | 330",
        "v | max(x, -3 V) + min(delay(x, 350 ns), 3 V) | 350",
        "v + 2 V | (x + abs(delay(x, 350 ns))) / 2 + delay(x, 280 ns) | 350",
        "v | min(x + 0 * delay(x, 280 ns), 5 V) | 0",
        "v | transversal(x, [0, 1, 1, 1, 1, 0]) | 222.2",
        "v | x + 0.05 * delay(x, 1 line) + delay(x, 280 ns) - delay(x, 280 ns) - x | 0"
      })
  void tapsArePlacedToATenthOfASample(String ahead, String outer, double nanoseconds) {
    Breach breach = only("tap-spacing", watch(TAPS.formatted(ahead, outer), 0.2, noise()));
    assertEquals(nanoseconds, breach.found().value() * 1e9, 0.1 / 13.5e6 * 1e9);
  }

  @Test
  void aClipperThatActsMovesNoTap() {
    String outer = "clamp(x + 0.6 * delay(x, 130 ns) + delay(x, 419 ns), -0.4 V, 0.4 V)";
    assertHeld(watch(TAPS.formatted("lowpass(v, 100 kHz, 5 us) * 8", outer), 1, noise()));
  }

  /** Just over a whole sample, a short delay rings for a long time at half the sample rate. */
  @Test
  void ringingIsNoTap() {
    assertHeld(watch(TAPS.formatted("v", "x + delay(delay(x, 225 ns), 54.4 ns)"), 0.1, SILENCE));
  }

  @Test
  void threeCloseTapsAreToldApart() {
    String outer = "delay(x, 139.7 ns) - (x + delay(delay(x, 139.7 ns), 139.7 ns)) / 2";
    Reading reading = watch(TAPS.formatted("v", outer), 0.1, SILENCE);
    assertHeld(reading);
    assertTrue(reading.text().contains("N = 2,"), reading.text());
  }

  @ParameterizedTest
  @CsvSource({"698 ns, 0", "838 ns, 1"})
  void aTestWarnsOfAnNAboveFive(String spacing, int warnings) {
    Circuit circuit =
        Models.forced(Models.check(TAPS.formatted("v", "x + delay(x, " + spacing + ")")));
    SimulatedCheck.Result result =
        SimulatedCheck.of(
            circuit, circuit.claims().get(0), List.of(), SimulatedCheck.USUAL_WORK, 1);
    assertEquals(SimulatedCheck.Verdict.HELD, result.verdict(), result.text());
    assertEquals(warnings, result.problems().size());
    assertTrue(result.problems().stream().noneMatch(Problem::stands));
  }

  /** N = 2 is 279.37 ns, and 2 % more is 284.95 ns. */
  @Test
  void aSpacingAtTheLimitIsNotMeasured() {
    Reading reading = watch(TAPS.formatted("v", "x + varyingDelay(x, 285 ns, 1 us)"), 0.2, SILENCE);
    assertEquals(Reading.State.NOT_MEASURED, reading.state(), reading.text());
  }

  @Test
  void eachStageOfAShiftRegisterIsOneTickLate() {
    String stages =
        """
        v
        channel tick = clock(5 MHz)
        state a : voltage = 0 { on tick: x }
        state b : voltage = 0 { on tick: a }\
        """;
    Breach breach = only("tap-spacing", watch(TAPS.formatted(stages, "a + b"), 0.1, noise()));
    assertEquals(200e-9, breach.found().value(), 2e-9);
    assertHeld(watch(TAPS.formatted(stages, "a + delay(b, 79 ns)"), 0.1, noise()));
  }

  @Test
  void aLoopHasNoLastTap() {
    Reading reading = watch(TAPS.formatted("v", "x + delay(outer, 280 ns) / 2"), 0.1, SILENCE);
    assertEquals(Reading.State.NOT_MEASURED, reading.state(), reading.text());
  }
}
