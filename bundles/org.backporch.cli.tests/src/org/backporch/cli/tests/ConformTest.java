package org.backporch.cli.tests;

import static org.backporch.cli.tests.ConformRuns.PAL;
import static org.backporch.cli.tests.ConformRuns.codes;
import static org.backporch.cli.tests.ConformRuns.conform;
import static org.backporch.cli.tests.ConformRuns.errors;
import static org.backporch.cli.tests.ConformRuns.made;
import static org.backporch.cli.tests.ConformRuns.signal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.runtime.picture.Frame;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;
import org.backporch.testing.SharedSignals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code backporch conform} on our own signals and an independent encoder's, and how it reports.
 */
class ConformTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "secam, sampleRate=16MHz",
    "secam, sampleRate=13.5MHz",
    "pal, sampleRate=16MHz",
    "pal, lines=525",
    "pal, cyclesPerLine=917/4+1/625",
    "ntsc, sampleRate=13.5MHz"
  })
  void ourOwnEncodersPass(String system, String setting) {
    assertEquals(new JsonArray(), conform(system, "--set", setting));
  }

  @ParameterizedTest
  @ValueSource(strings = {"secam", "pal", "ntsc"})
  void theyPassOnHardPicturesFromTheMiddleOfAField(String system) throws IOException {
    Frame scene = new Frame(300, 200);
    Random random = new Random(1);
    // Random saturated dots, under bands of flat colour.
    IntStream.range(0, 3 * 300 * 200)
        .forEach(
            k ->
                scene.set(
                    k % 3,
                    k / 3 % 300,
                    k / 900,
                    k / 900 < 80 ? k / 9000 >> k % 3 & 1 : random.nextInt(2)));
    float[] whole =
        new Rig(Models.clean(Models.checkFile(system + "/encoder.porch")), "composite")
            .onScene(scene, 4)
            .signal("composite");
    Invocation.of(
            "conform",
            Models.file(system + "/encoder.porch"),
            "--signal",
            "composite=" + signal(folder, Arrays.copyOfRange(whole, 111_111, whole.length)))
        .expect(0);
  }

  /**
   * Beside what the signals' notes list, the NTSC file's sync edges take 3.5 samples from 10 % to
   * 90 %.
   */
  @ParameterizedTest
  @CsvSource({
    "pal, pal_16M, burst-start",
    "ntsc, ntsc_13M5, burst-start sync-rise",
    "pal, mono625_16M, burst-missing",
    "secam, secam_id_16M, subcarrier-start subcarrier-in-blanking",
    "secam, secam_noid_16M, subcarrier-start subcarrier-in-blanking identification-missing"
  })
  void anIndependentEncoderHasOnlyItsKnownDepartures(String system, String name, String departures)
      throws IOException {
    assertEquals(
        codes(departures),
        errors(
            conform(
                system,
                "--signal",
                "composite=" + signal(folder, SharedSignals.read(name)),
                "--fields",
                4)));
  }

  @Test
  void aFindingGivesTheValuesTheFieldAndTheLineAndTheReportShowsIt() throws IOException {
    Path file =
        made(
            folder,
            "",
            PAL,
            "output y = e.composite - (if between(399 lines, 399.15 lines) then e.chroma / 4 else"
                + " 0)");
    Path report = folder.resolve("report.html");
    JsonObject finding =
        conform("pal", "--signal", "composite=" + file, "--report", report)
            .get(0)
            .getAsJsonObject();
    assertEquals("burst-amplitude", finding.get("code").getAsString());
    assertEquals(
        225, Double.parseDouble(finding.get("computed").getAsString().replace(" mV", "")), 1);
    assertEquals("300 mV", finding.get("allowed").getAsString());
    assertEquals(
        List.of(2, 400),
        Stream.of("field", "line")
            .map(key -> finding.getAsJsonObject("signal").get(key).getAsInt())
            .toList());
    assertTrue(Files.readString(report).contains("<img alt=\"burst-amplitude: field 2, line 400"));
  }

  @Test
  void aUsersOwnSectionIsJudgedAndMayBeWaived() throws IOException {
    String text =
        """
        system Supply { input x : voltage  %s
          conformance "ripple" { param most = 1 V  expect x <= most on clock(1 MHz) as too-high  expect x > 0 on once(1 s) } }\
        """;
    Path model = Files.writeString(folder.resolve("supply.porch"), text.formatted(""));
    float[] volts = new float[160];
    volts[79] = 2;
    String signal = "x=" + signal(folder, volts);
    String out = Invocation.of("conform", model, "--signal", signal).expect(1).out();
    assertTrue(
        out.contains("x is 2 V, but must be at most 1 V (5 µs; 1 of 9 measurements fail")
            && out.contains("[not-measured]"),
        out);
    Invocation.of("conform", model, "--signal", signal, "--set", "most=2V").expect(0);
    Files.writeString(model, text.formatted("waive too-high because \"it is known\""));
    assertEquals("", Invocation.of("conform", model, "--signal", signal).expect(0).err());
    Invocation.of("conform", Models.file("pal/decoder.porch"), "--signal", signal)
        .expectRefusal("no conformance section");
  }
}
