package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code check} says of how much it knows, in each format and under {@code --strict}. */
class EvidenceTest {
  /** The counter's breach lies beyond any search, so its gate can only be tested. */
  private static final String GATE =
      """
      system S on Raster625 {
        input x : voltage
        assume x = anyBetween(0, 1 V)
        channel half = clock(2 fH)
        state h = 624 { on half: mod(h + 1, 625) }
        state f = 0 { on half when h == 624: f + 1 }
        control period p = h >= 20 and h < 40 or x > 2 V or %s within h < 50 after h < 15
      }
      """;

  private static final String COUNTERS =
      """
      system S on Raster625 {
        channel line = clock(1 fH)
        channel master = counter(line, 4, start: 3)
        state slave = 0 { on line when master == 3: 0  on line: mod(slave + 1, 4) }
        require recovers(slave == master, slave, %d lines)
      }
      """;

  @TempDir private Path folder;

  private Path model(String text) throws IOException {
    return Files.writeString(folder.resolve("model.porch"), text);
  }

  @Test
  void jsonGivesTheEvidenceAndWhatItRestsOn() throws IOException {
    JsonObject all =
        JsonParser.parseString(
                Invocation.of(
                        "check", model(GATE.formatted("false")), "--margins", "--format", "json")
                    .expect(0)
                    .out())
            .getAsJsonObject();
    JsonObject period = all.getAsJsonArray("invariants").get(1).getAsJsonObject();
    JsonObject premise = period.getAsJsonArray("assumes").get(0).getAsJsonObject();
    assertEquals("control period", period.get("name").getAsString());
    assertEquals("proved", period.get("evidence").getAsString());
    assertFalse(period.get("covers").getAsString().isEmpty());
    assertEquals("x = anyBetween(0, 1 V)", premise.get("text").getAsString());
    assertEquals(3, premise.get("line").getAsInt());
    assertEquals(2, all.getAsJsonObject("evidence").get("proved").getAsInt());
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "sarif", "junit"})
  void otherFormatsGiveThemToo(String format) throws IOException {
    String out =
        Invocation.of("check", model(GATE.formatted("false")), "--margins", "--format", format)
            .expect(0)
            .out();
    assertTrue(
        out.contains("proved")
            && out.contains("until the state repeats")
            && out.contains("anyBetween(0, 1 V)"),
        out);
  }

  @Test
  void whatIsOnlyTestedGetsANoteAndFailsWhenStrict() throws IOException {
    Path model = model(GATE.formatted("f == 1000000"));
    String plain = Invocation.of("check", model).expect(0).out();
    assertTrue(
        plain.contains("[only-tested]") && plain.contains("2 invariants: 1 proved, 1 tested"),
        plain);
    assertTrue(Invocation.of("check", model, "--strict").expect(1).out().contains("[not-proved]"));
  }

  @Test
  void strictAlsoProvesRecovery() throws IOException {
    assertTrue(
        Invocation.of("check", model(COUNTERS.formatted(3))).expect(0).out().contains("1 left to"));
    assertTrue(
        Invocation.of("check", model(COUNTERS.formatted(3)), "--strict")
            .expect(1)
            .out()
            .contains("[no-recovery]"));
    assertTrue(
        Invocation.of("check", model(COUNTERS.formatted(4)), "--strict")
            .expect(0)
            .out()
            .contains("2 invariants: 2 proved"));
  }

  @Test
  void waivedBreachIsNoProof() throws IOException {
    Path model = model("system S { require 1 > 2 as odd  waive odd because \"it is known\" }");
    Invocation.of("check", model).expect(0);
    assertTrue(Invocation.of("check", model, "--strict").expect(1).out().contains("[not-proved]"));
  }

  /** No analysis follows a beam through a store, but the simulator shows what it does. */
  @ParameterizedTest
  @CsvSource({"120, 0, [only-tested]", "90, 1, [shutter-phase-step]"})
  void monitorTestsWhatNoAnalysisFollows(int step, int status, String code) throws IOException {
    String camera =
        """
        import standard.camera
        system S on Raster625 {
          param sampleRate = 18.75 MHz
          channel wheel = counter(clock(50 Hz, 20 ms), 3)
          carrier c = 100 fH
          require shutter(store(0, sin(c - wheel * %d deg + 15 deg), true, 1) > 0, wheel)
        }
        """;
    String out = Invocation.of("check", model(camera.formatted(step))).expect(status).out();
    assertTrue(out.contains(code), out);
  }
}
