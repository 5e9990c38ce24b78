package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code backporch test} never counts as passed what it did not judge. */
class EmptyPassTest {
  private static final String SYSTEM =
      """
      import standard.bench
      import standard.timing
      system S on Raster625 {
        param lag = 1
        input scene : picture
        channel timing = SyncGenerator().timing
        channel camera = Camera(scene, timing)
        output picture = monitor(camera.red, camera.green, camera.blue, timing, 0)
        output y = tone(1 MHz, 1 V)
        scenario "s" for 60 lines { %s }
      }
      """;

  @TempDir private Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name + ".porch"), text);
  }

  private Path expecting(List<String> conditions) throws IOException {
    return write("s", SYSTEM.formatted("expect " + String.join("\n expect ", conditions)));
  }

  private static long count(String text, String part) {
    return text.lines().filter(line -> line.contains(part)).count();
  }

  @Test
  void everyEmptyMeasurementFailsAndSaysSo() throws IOException {
    List<String> empty =
        List.of(
            "amplitudeBetween(y, 200 lines, 300 lines) < 1 mV",
            "not (meanBetween(y, 20 us, 10 us) > 1 V)",
            "meanBetween(y, 20 us, 20 us) < 1 V or y < 2 V",
            "amplitude(y, settle: 61 lines) < 1 mV",
            "mean(y) < 1 V on clock(1 MHz)",
            "valueAt(y, 61 lines) < 2 V",
            "pixel(picture, 0, 0.5, 300) < 2",
            "barError(picture, 300) < 2",
            "valueAt(pixel(picture, 0, 0.5, 20), 10 lines) < 2",
            "sampled(pixel(picture, 0, 0.5, 20), once(10 lines)) < 2",
            "total(pixel(picture, 0, 0.5, 300)) < 1",
            "frequencyBetween(y + 2 V, 0, 1 ms) < 1 MHz",
            "sampled(1, never()) < 2",
            "interval(timing.line, once(1 s)) < 1 us",
            "interval(once(1 s), timing.line) < 1 s",
            "interval(timing.line, rising(y > 2 V)) < 1 us on timing.line",
            "largestWhile(y, y > 2 V) < 1 V",
            "y < 2 V on once(1 s)");
    String out = Invocation.of("test", expecting(empty)).expect(1).out();
    assertEquals(empty.size(), count(out, "; nothing was measured: "), out);
  }

  @Test
  void fullMeasurementsPassAndSwitchedOffOnesAreSkipped() throws IOException {
    Path model =
        expecting(
            List.of(
                "valueAt(y, 60 lines) < 2 V",
                "valueAt(pixel(picture, 0, 0.05, 20), 50 lines) == 1",
                "amplitudeBetween(y - mean(y), 0, 100 lines) == 1 V +- 1 %",
                "mean(y) < 1 V on clock(1 fH, 1 line)",
                "lag == 1",
                "interval(never(), once(5 us)) == 5 us +- 1 ns",
                "interval(timing.line, once(9.5 lines)) < 1 line on timing.line",
                "lag > 0 or y > 5 V",
                "(if lag > 0 then 0 V else y) < 1 mV",
                "rateOf(y) > 0 or y > 5 V",
                "y > 5 V on timing.line when lag == 0"));
    Path report = folder.resolve("report.xml");
    String out = Invocation.of("test", model, "--junit", report).expect(0).out();
    // The eighth pass is the comparison with the system's own simulator.
    assertTrue(out.endsWith("8 passed, 0 failed, 4 skipped\n"), out);
    assertEquals(4, count(Files.readString(report), "<skipped message="));
  }

  @Test
  void conformFailsOnAnEmptyWindow() throws IOException {
    Path model =
        write(
            "level",
            """
            import standard.bench
            system Level {
              input x : voltage
              conformance "late" { expect meanBetween(x, 1 s, 2 s) < 1 V as too-high }
            }
            """);
    Path signal = Files.write(folder.resolve("short.f32"), new byte[4000]);
    String out =
        Invocation.of("conform", model, "--signal", "x=" + signal, "--format=json").expect(1).out();
    assertTrue(out.contains("nothing was measured") && out.contains("too-high"), out);
  }

  @Test
  void conformDoesNotCountWhatIsSwitchedOff() throws IOException {
    Path model =
        write(
            "off",
            "system S { input x : voltage conformance \"c\" { param used = false expect not used or"
                + " x < 0 on clock(1 MHz) } }");
    Path signal = Files.write(folder.resolve("short.f32"), new byte[4000]);
    String out = Invocation.of("conform", model, "--signal", "x=" + signal).expect(1).out();
    assertTrue(out.contains("[not-measured]"), out);
  }

  @Test
  void whatNoScenarioCanJudgeIsSkipped() throws IOException {
    Path model =
        write(
            "unjudged",
            """
            import standard.bench
            system S {
              input v : voltage
              output y = abs(v)
              expect y < 0.1 V on clock(1 MHz)
              assume y = testedBy(0 V, meanBetween(y, 1 s, 2 s) < 1 mV)
              scenario "a" for 100 us { drive v = 1 V }
            }
            """);
    String out = Invocation.of("test", model).expect(0).out();
    assertTrue(out.endsWith("0 passed, 0 failed, 2 skipped\n"), out);
  }

  @Test
  void divisionByZeroFailsItsExpectationAndAnOffsetFailsNothing() throws IOException {
    Path model =
        write(
            "zero",
            "system S { input v : voltage output y = v + 1 V scenario \"a\" for 1 us { drive v = 0"
                + " V expect 1 V / v < 2 } }");
    String out = Invocation.of("test", model).expect(1).out();
    assertTrue(out.contains("it was Infinity") && out.contains(" passed, 1 failed"), out);
  }

  @Test
  void systemsAndFilesWithNothingToTestSaySo() throws IOException {
    write("used", "function half(x) = x / 2");
    write("unused", "const a = 1");
    write(
        "idle",
        """
        import "used.porch"
        system Bare { output y = half(tone(1 MHz, 1 V)) }
        system Idle { output y = tone(1 MHz, 1 V)  scenario "s" { } }
        system Off { output y = tone(1 MHz, 1 V)  scenario "s" { expect true or y > 0 } }
        """);
    String out = Invocation.of("test", folder).expect(0).out();
    assertEquals(4, count(out, "[nothing-to-test]"), out);
    assertTrue(
        out.contains("unused.porch") && out.endsWith("0 passed, 0 failed, 3 skipped\n"), out);
  }
}
