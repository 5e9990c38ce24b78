package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code backporch run --monitor}. */
class RunMonitorTest {
  /** In its third field, the gate comes on the field's 101st line too. */
  private static final String STRAY =
      """
      system S on Raster625 {
        param sampleRate = 1 MHz
        channel start = clock(50 Hz)
        channel h = counter(clock(2 fH), 625, start: 624)
        channel stray = counter(start, 8) == 3 and h == 200
        control period p = h >= 20 and h < 40 or stray within h < 50 after h < 15
        output gate : logic = p
        scenario "long" for 4 fields { expect total(indicator(gate)) > 0 }
        %s
      }\
      """;

  @TempDir private Path folder;

  private Path model(String text) throws IOException {
    return Files.writeString(folder.resolve("model.porch"), text);
  }

  private static void assertSays(Invocation run, String text) {
    assertTrue(run.err().contains(text), run.err());
  }

  @Test
  void aBreachFailsTheRunWithItsCodeAndMomentButTheOutputIsWritten() throws IOException {
    Path gate = folder.resolve("gate.f32");
    Path model = model(STRAY.formatted(""));
    Invocation run =
        Invocation.of("run", model, "--force", "--monitor", "--fields", 4, "--out", "gate=" + gate);
    assertSays(run.expect(1), "in field 3, line 101, the control period is outside");
    assertSays(run, "[control-period-outside-blanking]");
    assertEquals(4 * 20_000 * Float.BYTES, Files.size(gate));
  }

  @Test
  void aShorterRunHoldsAsFarAsItGoes() throws IOException {
    Invocation run =
        Invocation.of("run", model(STRAY.formatted("")), "--force", "--monitor", "--fields", 2);
    assertSays(run.expect(0), "held: model.porch:6: control period: 2 control periods in 2 fields");
  }

  @Test
  void aScenarioIsMonitoredToo() throws IOException {
    Invocation run =
        Invocation.of(
            "run", model(STRAY.formatted("")), "--force", "--monitor", "--scenario", "long");
    assertSays(run.expect(1), "passed: ");
    assertSays(run, "in field 3, line 101");
  }

  @Test
  void aWaivedBreachIsShownAndDoesNotFailEvenAfterAPlainRun() throws IOException {
    Path model = model(STRAY.formatted("waive control-period-outside-blanking because \"a test\""));
    Invocation.of("run", model, "--fields", 4).expect(0);
    assertSays(Invocation.of("run", model, "--monitor", "--fields", 4).expect(0), "waived: ");
  }

  @Test
  void aRunTooShortToMeasureSaysSo() {
    Invocation run =
        Invocation.of("run", Models.file("carrier/divider.porch"), "--monitor", "--fields", 1);
    assertSays(run.expect(0), "lineLock: the crystal may still be pulling in after 1 field;");
  }

  @Test
  void theRecordersTestCardIsNoBreach() {
    Invocation run =
        Invocation.of("run", Models.file("recording/mixer.porch"), "--monitor", "--fields", 1);
    assertSays(run.expect(0), "integerRatio: a ratio of 3 from ");
  }
}
