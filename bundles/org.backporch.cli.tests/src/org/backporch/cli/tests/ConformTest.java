package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.runtime.picture.Frame;
import org.backporch.runtime.picture.TestCards;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;
import org.backporch.testing.SharedSignals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code backporch conform} on sound signals, an independent encoder's, and signals with one known
 * fault.
 */
class ConformTest {
  private static final String PAL = "QuadratureEncoder(scene, pal(palCycles(625)))";
  private static final String SECAM = "Transmitter(scene, broadcastSecam())";
  private static final String NORM =
      "Transmitter(scene, Norm(0.299, 0.114, %s, %s, 272 fH, 280 kHz, 230 kHz, 3.9 MHz, 4.75625"
          + " MHz, bell: %s, plateau1: 350 / 280, plateau2: -350 / 230, ramp2: 18 us, controlStart:"
          + " 7, controlLines: 9))";
  private static final String PLAIN = "output y = e.composite";
  private static final String SIGNS = "-1.902, 1.505";

  @TempDir private Path folder;

  private static JsonArray conform(String system, Object... more) {
    Invocation run =
        Invocation.of(
            Stream.concat(
                    Stream.of(
                        "conform",
                        Models.file(system + "/encoder.porch"),
                        "--bars",
                        "--format",
                        "json"),
                    Stream.of(more))
                .toArray());
    assertEquals("", run.err());
    JsonArray findings =
        JsonParser.parseString(run.out()).getAsJsonObject().getAsJsonArray("findings");
    run.expect(errors(findings).isEmpty() ? 0 : 1);
    return findings;
  }

  private static Set<String> errors(JsonArray findings) {
    return findings.asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(finding -> finding.get("severity").getAsString().equals("error"))
        .map(finding -> finding.get("code").getAsString())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static Set<String> codes(String listed) {
    return new TreeSet<>(List.of(listed.split(" ")));
  }

  private Path signal(float[] volts) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * volts.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(volts);
    return Files.write(folder.resolve("signal.f32"), bytes.array());
  }

  /** Three fields of bars from an encoder {@code e}, on a raster with some figures changed. */
  private Path made(String figures, String encoder, String changes) throws IOException {
    String text =
        "import standard.bench import standard.quadrature import standard.sequential raster R"
            + " extends Raster625 { "
            + figures
            + " } system S on R { input scene : picture  channel e = "
            + encoder
            + " "
            + changes
            + " }";
    return signal(
        new Rig(Models.forced(Models.check(text)), "y").onScene(TestCards.bars(), 3).signal("y"));
  }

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
            "composite=" + signal(Arrays.copyOfRange(whole, 111_111, whole.length)))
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
                "composite=" + signal(SharedSignals.read(name)),
                "--fields",
                4)));
  }

  /** Of kinds that public encoders have shipped. */
  static Stream<Arguments> knownFaults() {
    return Stream.of(
        Arguments.of(
            "red-difference-sign blue-difference-sign",
            "secam",
            "",
            NORM.formatted("1.902, -1.505", "282 fH", "4286 kHz"),
            PLAIN),
        Arguments.of(
            "identification-swapped",
            "secam",
            "",
            "Transmitter(scene, Norm(0.299, 0.114, -1.902, 1.505, 282 fH, 272 fH, 280 kHz, 230 kHz,"
                + " 3.9 MHz, 4.75625 MHz, bell: 4286 kHz, plateau1: -506 / 280, plateau2: 506 /"
                + " 230, ramp1: 26 us, ramp2: 22 us, controlStart: 7, controlLines: 9))",
            PLAIN),
        Arguments.of(
            "identification-missing",
            "secam",
            "",
            SECAM,
            "output y = e.composite - (if e.timing.fieldBlanking then e.chroma else 0)"),
        Arguments.of(
            "burst-amplitude chroma-amplitude",
            "pal",
            "",
            PAL,
            "output y = e.composite - e.chroma / 2"),
        Arguments.of(
            "subcarrier-frequency subcarrier-ratio",
            "pal",
            "",
            "QuadratureEncoder(scene, pal(315/88 MHz / (1 fH)))",
            PLAIN));
  }

  static Stream<Arguments> otherFaults() {
    return Stream.of(
        Arguments.of(
            "subcarrier-frequency subcarrier-ratio",
            "pal",
            "",
            "QuadratureEncoder(scene, pal(1135 / 4))",
            PLAIN),
        Arguments.of(
            "red-difference-sign blue-difference-sign",
            "pal",
            "",
            PAL,
            "output y = e.composite - (if e.timing.lineBlanking then 0 else 2 * e.chroma)"),
        Arguments.of(
            "burst-alternation",
            "pal",
            "",
            "QuadratureEncoder(scene, QuadratureNorm(palCycles(625) * 1 fH, false))",
            PLAIN),
        Arguments.of(
            "dr-rest-frequency",
            "secam",
            "",
            NORM.formatted(SIGNS, "282 fH + 3 kHz", "4286 kHz"),
            PLAIN),
        Arguments.of("bell", "secam", "", NORM.formatted(SIGNS, "282 fH", "4260 kHz"), PLAIN),
        Arguments.of(
            "line-sync-width equalising-width broad-width broad-count equalising-count",
            "pal",
            "lineSync: 4.4 us, equalisingPulse: 2.1 us, broadPulse: 28 us, syncPulses: 6",
            PAL,
            PLAIN),
        Arguments.of(
            "sync-level sync-rise blanking-level white-level bar-luminance above-white black-level",
            "pal",
            "syncLevel: -280 mV, syncRise: 0.35 us, blackLevel: 50 mV, whiteLevel: 750 mV",
            PAL,
            "output y = e.composite + 50 mV"),
        Arguments.of("back-porch", "pal", "activeStart: 10 us", PAL, PLAIN),
        Arguments.of("field-length", "pal", "lines: 624", PAL, PLAIN),
        Arguments.of("no-sync", "pal", "", PAL, "output y = 0 * e.composite"));
  }

  static Stream<Arguments> rarerFaults() {
    return Stream.of(
        Arguments.of(
            "line-rate subcarrier-ratio",
            "pal",
            "lineRate: 15630 Hz",
            "QuadratureEncoder(scene, pal(4.43361875 MHz / (1 fH)))",
            PLAIN),
        // The burst is timed from the edge that came late.
        Arguments.of(
            "sync-timing line-sync-width burst-start",
            "pal",
            "",
            PAL,
            "output y = droppingOut(e.composite, 400 lines - 0.5 us, 1 us)"),
        Arguments.of(
            "below-black front-porch",
            "pal",
            "",
            PAL,
            "output y = e.composite + (if between(40 lines + 58 us, 40 lines + 60 us) then -60 mV"
                + " else if between(50 lines + 60 us, 50 lines + 63 us) then 0.3 V else 0)"),
        Arguments.of(
            "burst-length",
            "pal",
            "",
            "QuadratureEncoder(scene, QuadratureNorm(palCycles(625) * 1 fH, true, burstCycles:"
                + " 12))",
            PLAIN),
        Arguments.of(
            "bar-hue bar-saturation",
            "pal",
            "",
            PAL,
            "output y = e.composite - (if e.timing.lineBlanking then 0 else 0.2 * (e.chroma.u *"
                + " sin(e.chroma.subcarrier) - e.chroma.v * cos(e.chroma.subcarrier)))"),
        Arguments.of(
            "subcarrier-amplitude identification-amplitude",
            "secam",
            "",
            SECAM,
            "output y = e.composite - e.chroma / 2"),
        Arguments.of(
            "subcarrier-missing identification-missing",
            "secam",
            "",
            SECAM,
            "output y = e.composite - e.chroma"),
        // The bell gives a plateau of the wrong frequency the wrong amplitude too.
        Arguments.of(
            "db-rest-frequency identification-frequency identification-amplitude"
                + " identification-ramp",
            "secam",
            "",
            NORM.formatted(SIGNS, "282 fH", "4286 kHz")
                .replace("272 fH", "272 fH - 3 kHz")
                .replace("-350", "-300")
                .replace("18 us", "27 us"),
            PLAIN),
        Arguments.of(
            "line-order",
            "secam",
            "",
            SECAM,
            "output y = if between(240 lines - 1 us, 241 lines - 1 us) then delay(e.composite, 1"
                + " line) else e.composite"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"knownFaults", "otherFaults", "rarerFaults"})
  void aFaultIsNamedAndNothingElseIs(
      String expected, String system, String figures, String encoder, String changes)
      throws IOException {
    assertEquals(
        codes(expected),
        errors(conform(system, "--signal", "composite=" + made(figures, encoder, changes))));
  }

  @Test
  void aFindingGivesTheValuesTheFieldAndTheLineAndTheReportShowsIt() throws IOException {
    Path file =
        made(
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
    assertTrue(
        Files.readString(report)
            .contains("<img alt=\"burst-amplitude: composite up to field 2, line 400"));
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
    String signal = "x=" + signal(volts);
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
