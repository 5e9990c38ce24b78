package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Evidence;
import org.backporch.runtime.monitor.Reading;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logic that counts samples, as an FPGA does, is judged at the speed at which it is simulated. */
class SampleCounterTest {
  private static Evidence.Level level(CheckedModel checked, String name) {
    return checked.systems().values().iterator().next().standings().stream()
        .filter(standing -> standing.name().equals(name))
        .findFirst()
        .orElseThrow()
        .evidence()
        .level();
  }

  private static void assertProved(String name, CheckedModel checked) {
    assertEquals(List.of(), checked.findings());
    assertEquals(Evidence.Level.PROVED, level(checked, name));
  }

  /** Each line of 864 samples ends once, and one of 865 drifts. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mod(previous(h) + 1, N) | h == 0
          if previous(h) >= N - 1 then 0 else previous(h) + 1 | h == 0
          if previous(h) == 0 then N - 1 else previous(h) - 1 | previous(h) == 5
          mod(previous(h) + 2, 2 * N) | delay(h, 3 / sampleRate) == 10
          """)
  void lineCounterIsProvedAtItsRightLengthOnly(String counter, String end) {
    String model =
        """
        system S on Raster625 {
          param sampleRate = 13.5 MHz
          param N = 864
          channel h : number = %s
          state v = 0 { on rising(%s): mod(v + 1, 625) }
          channel f = if v >= 313 then v - 313 else v
          control period p = f >= 9 and f < 16 within f < 22 after f >= 2 and f < 6
        }
        """
            .formatted(counter, end);
    assertProved("control period", Models.check(model));
    Models.only("control-period-outside-blanking", Models.check(model, "N=865"));
  }

  /** The sync lasts 7.5 lines of 864 samples from the timer's start. */
  @ParameterizedTest
  @ValueSource(
      strings = {"min(previous(n) + 1, 20000)", "previous(n) + (20000 - previous(n)) / 20000"})
  void timerCountsEverySample(String timer) {
    String model =
        """
        system S on Raster625 {
          param sampleRate = 13.5 MHz
          param from = 9000
          channel h = counter(clock(2 fH), 625)
          channel n : number = if h == 0 or h > 50 then 0 else %s
          control period p = n >= from and n < from + 1000 within h < 50 after h < 15
        }
        """
            .formatted(timer);
    assertEquals(List.of(), Models.codes(Models.check(model)));
    Models.only("control-period-in-sync", Models.check(model, "from=300"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mod(h - 2 * wheel, 6) < 3 | ''
          mod(h - 2 * wheel, 6) <= 3 | shutter-duty
          mod(h - 3 * wheel, 8) < 4 | shutter-phase-step
          """)
  void shutterFromASampleCounterIsExact(String beam, String code) {
    String model =
        """
        import standard.camera
        system S on Raster625 {
          param sampleRate = 13.5 MHz
          channel wheel = counter(clock(50 Hz, 20 ms), 3)
          channel h = mod(previous(h) + 1, 864)
          require shutter(%s, wheel)
        }
        """
            .formatted(beam);
    Reading reading = MonitorsTest.watch(model, 6, MonitorsTest.SILENCE);
    if (code.isEmpty()) {
      assertProved("shutter", Models.check(model));
      MonitorsTest.assertHeld(reading);
    } else {
      Models.only(code, Models.check(model));
      assertEquals(code, reading.breaches().get(0).code());
    }
  }

  /** The field pulse takes the place of a count, so a jump of 5 is a step of 4 in 6. */
  @Test
  void pulsesInOneSampleCountAsOne() {
    String model =
        """
        import standard.camera
        system S on Raster625 {
          param sampleRate = 27 MHz
          param jump = 5
          channel wheel = counter(clock(50 Hz, 20 ms), 3)
          state n = 0 { on clock(50 Hz, 1 field - 10 ns): mod(n + jump, 6)  on clock(sampleRate / 4): mod(n + 1, 6) }
          require shutter(n < 3, wheel)
        }
        """;
    assertEquals(List.of(), Models.codes(Models.check(model)));
    Models.only("shutter-phase-step", Models.check(model, "jump=4"));
  }
}
