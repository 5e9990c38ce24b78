package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Evidence;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shutters built in several ways, right and wrong. */
class ShutterDesignsTest {
  private static final String CAMERA =
      """
      import standard.camera
      system S on Raster625 {
        param sampleRate = 37.5 MHz
        input hold : logic
        channel top = clock(50 Hz, 20 ms)
        channel line = clock(1 fH, 1 line)
        state n = 0 { on top: n + 1 }
        channel wheel = mod(n, 3)
        carrier c = 100 fH
        const cycle = 1 / (100 fH)
        channel plain = sin(c - wheel * 120 deg) > 0
        %s
        output beam : logic = %s
        require shutter(beam, wheel)
      }
      """;

  private static Evidence.Level level(CheckedModel checked) {
    return checked.systems().values().iterator().next().standings().stream()
        .filter(standing -> standing.name().equals("shutter"))
        .findFirst()
        .orElseThrow()
        .evidence()
        .level();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | plain
          'channel k = counter(clock(600 fH), 6)' | mod(k - 2 * wheel, 6) < 3
          'state k = 0 { on line: 0  on clock(600 fH): mod(k + 1, 6) }' | mod(k - 2 * wheel, 6) < 3
          'channel s = counter(clock(600 fH), 6) < 3' | if wheel == 0 then s else delay(s, cycle / 3) and wheel == 1 or delay(s, 2 * cycle / 3) and wheel == 2
          'carrier fast = 300 fH  channel k = counter(rising(sin(fast) > 0) or falling(sin(fast) > 0), 6)' | mod(k - 2 * wheel, 6) < 3
          '' | window(delay(clock(100 fH), wheel * cycle / 3), 0, cycle / 2)
          'carrier r = 100 fH restart on line' | sin(r - n * 120 deg) > 0
          '' | lowpass(sin(c), 3 MHz, 1 us) * cos(wheel * 120 deg) - lowpass(cos(c), 3 MHz, 1 us) * sin(wheel * 120 deg) > 0
          '' | delay(sin(c - wheel * 120 deg), 333 ns) > 0
          '' | plain and window(line, 10.5 us, 62.5 us)
          '' | plain and not window(top, 0, 22 lines)
          '' | sin(c - delay(wheel, 5 lines) * 120 deg) > 0
          """)
  void rightShutterIsProved(String parts, String beam) {
    CheckedModel checked = Models.check(CAMERA.formatted(parts, beam));
    assertEquals(List.of(), checked.findings());
    assertEquals(Evidence.Level.PROVED, level(checked));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | sin(c + wheel * 120 deg) > 0 | shutter-phase-step
          '' | sin(c - min(n, 40) * 120 deg) > 0 | shutter-phase-step
          '' | if window(line, 50 us, 55 us) then sin(c) > 0 else plain | shutter-phase-step
          '' | if window(top, 200 lines, 201 lines) then sin(c) > 0 else plain | shutter-phase-step
          '' | if hold then sin(c) > 0 else plain | shutter-phase-step
          '' | sin(c - wheel * anyBetween(120 deg, 130 deg)) > 0 | shutter-phase-step
          'channel k = counter(clock(600 fH), 6)' | mod(k - wheel, 6) < 3 | shutter-phase-step
          'channel k = counter(clock(600 fH), 6)' | mod(k - 2 * wheel, 6) < 2 | shutter-duty
          '' | plain and not window(top, 100 lines, 101 lines) | shutter-duty
          '' | plain and not window(line, 30 us, 31 us) | shutter-duty
          '' | plain and not window(line, 20 us, 32 us) | shutter-duty
          '' | plain or window(line, 55 us, 63 us) | shutter-duty
          'carrier off = 100.0001 fH' | sin(off - wheel * 120 deg) > 0 | shutter-line-lock
          'channel k = counter(clock(599 fH), 6)' | mod(k - 2 * wheel, 6) < 3 | shutter-line-lock
          """)
  void wrongShutterIsRefuted(String parts, String beam, String code) {
    CheckedModel checked = Models.check(CAMERA.formatted(parts, beam));
    assertTrue(Models.codes(checked).contains(code), checked.findings()::toString);
    assertEquals(Evidence.Level.REFUTED, level(checked));
  }

  /** The chain's fields are assumed exact, which they are only while it divides rightly. */
  @Test
  void wrongDividerChainLeavesNoProof() {
    assertEquals(
        Evidence.Level.UNDECIDED,
        level(Models.checkFile("camera/three-colour.porch", "chain.lines=1250")));
  }

  /** The step back to the first field is 360° less twice the step, so its error is doubled. */
  @ParameterizedTest
  @CsvSource({"1deg, PROVED", "1.5deg, REFUTED"})
  void stepIsDecidedOverItsTolerance(String tolerance, Evidence.Level expected) {
    assertEquals(
        expected,
        level(Models.checkFile("camera/three-colour.porch", "phaseStep=120deg+-" + tolerance)));
  }
}
