package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.operations.diagnosis.SignalCode;
import org.backporch.testing.Bars;
import org.backporch.testing.Models;
import org.backporch.testing.Pictures;
import org.backporch.testing.synthesis.Fault;
import org.backporch.testing.synthesis.FileFormat;
import org.backporch.testing.synthesis.Pattern;
import org.backporch.testing.synthesis.Recipe;
import org.backporch.testing.synthesis.Storage;
import org.backporch.testing.synthesis.Variant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What {@code inspect} and {@code conform} say of signals that are made to order, and how they say
 * it.
 */
class InspectTest {
  private static final Recipe PAL = Recipe.standard(Variant.PAL).withSpan(0, 2.2);
  private static final Recipe NTSC = Recipe.standard(Variant.NTSC).withSpan(0, 2.2);

  @TempDir private Path folder;

  static Stream<Recipe> repeated() {
    return Stream.of(
        NTSC.withFault(Fault.BURST_START, 1e-6)
            .withStorage(new Storage.Volts(FileFormat.S16, 0.3, 0.2, true)),
        PAL.withFault(Fault.CHROMA_GAIN, 0.6)
            .withCard(Pattern.SMPTE, 0.9)
            .withSpan(0.6, 0.9)
            .withStorage(new Storage.Codes(FileFormat.U16, 10, 0.8, 0.1, false)));
  }

  @ParameterizedTest
  @MethodSource("repeated")
  void thePrintedCommandsRepeatTheResult(Recipe recipe) throws IOException {
    Inspection found = Inspection.of(folder, recipe.writeIn(folder));
    List<String> lines =
        found.json().getAsJsonArray("commands").asList().stream()
            .map(JsonElement::getAsString)
            .toList();
    JsonObject again =
        JsonParser.parseString(
                Invocation.of(words(lines.get(0) + " --format json"))
                    .expect(found.codes("error").stream().allMatch("inverted"::equals) ? 0 : 1)
                    .out())
            .getAsJsonObject();
    for (String field : List.of("code", "count", "failures")) {
      assertEquals(
          Inspection.of(found.json().getAsJsonArray("measurements"), field),
          Inspection.of(again.getAsJsonArray("measurements"), field));
    }
    assertTrue(
        Inspection.of(again.getAsJsonArray("causes"), "code")
            .contains(
                recipe.fault().orElseThrow() == Fault.BURST_START
                    ? "burst-start"
                    : "chroma-amplitude"));
    Path picture = folder.resolve("again.png");
    Invocation.of(words(lines.get(1).replace("picture=picture.png", "picture=" + picture)))
        .expect(0);
    assertEquals(
        0,
        Pictures.largest(
            Pictures.difference(found.frame(), new Inspection(0, again, picture).frame())),
        1.01);
  }

  private static Object[] words(String command) {
    return Stream.of(command.split(" ")).skip(1).toArray();
  }

  @Test
  void theProfileDecidesWhatFailsAndOurLimitsAreCalledOurs() throws IOException {
    Path file = PAL.withFault(Fault.BURST_START, 1e-6).writeIn(folder);
    String mild = Invocation.of("inspect", file).expect(0).out();
    assertTrue(
        mild.contains(
                "warning: the burst starts 1.0 µs late: 6.60 µs, not 5.6 µs ± 0.1 µs [burst-start]")
            && mild.contains("By our limits, a set will lock"),
        mild);
    assertTrue(
        Invocation.of("inspect", file, "--profile", "broadcast")
            .expect(1)
            .out()
            .contains("error: the burst starts 1.0 µs late"));
  }

  @Test
  void oneWrongScaleIsOneFindingWithItsConsequences() throws IOException {
    Path file = PAL.withFault(Fault.PICTURE_LEVEL, 0.7).writeIn(folder);
    JsonObject said = conform("pal", file, "--bars", "--rate", "composite=13.5MHz");
    assertEquals(List.of("picture-level"), Inspection.of(said.getAsJsonArray("causes"), "code"));
    JsonObject cause = said.getAsJsonArray("causes").get(0).getAsJsonObject();
    assertEquals("the picture is 30 % too small", cause.get("message").getAsString());
    List<String> departures =
        Inspection.of(said.getAsJsonArray("findings"), "code").stream()
            .filter(code -> !code.equals("not-measured"))
            .sorted()
            .toList();
    assertTrue(departures.containsAll(List.of("white-level", "bar-luminance", "chroma-amplitude")));
    assertEquals(
        departures,
        Inspection.of(cause.getAsJsonArray("consequences"), "code").stream().sorted().toList());
  }

  private static JsonObject conform(String system, Path file, String... more) {
    return JsonParser.parseString(
            Invocation.of(
                    Stream.concat(
                            Stream.of(
                                "conform",
                                Models.file(system + "/encoder.porch"),
                                "--signal",
                                "composite=" + file,
                                "--format",
                                "json"),
                            Stream.of(more))
                        .toArray())
                .expect(1)
                .out())
        .getAsJsonObject();
  }

  static Stream<Arguments> misread() {
    return Stream.of(
        Arguments.of(
            "inverted",
            "--scale composite=-100%",
            NTSC.withStorage(new Storage.Volts(FileFormat.S16, 1, 0, true))),
        Arguments.of("wrong-rate", "The lines suit 27 MHz", NTSC.withRate(27e6)),
        Arguments.of(
            "signal-level",
            "10 % of the standard level",
            NTSC.withStorage(new Storage.Volts(FileFormat.S16, 0.1, 0, false))),
        Arguments.of("short-record", "holds 7 lines", NTSC.withSpan(0.4, 7 / 262.5)),
        Arguments.of(
            "subcarrier-frequency",
            "too high",
            NTSC.withSpan(0.4, 0.15).withFault(Fault.SUBCARRIER_FREQUENCY, 2e3)),
        Arguments.of(
            "clipping",
            "tops of the subcarrier",
            NTSC.withCard(Pattern.BARS_100, 1).withFault(Fault.CLIPPING, 0.1)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("misread")
  void conformNamesTheCause(String code, String words, Recipe recipe) throws IOException {
    JsonObject first =
        conform("ntsc", recipe.writeIn(folder)).getAsJsonArray("causes").get(0).getAsJsonObject();
    assertEquals(code, first.get("code").getAsString());
    assertTrue(first.get("message").getAsString().contains(words), first::toString);
  }

  @Test
  void conformSaysWhenBarsGoUnjudged() throws IOException {
    Path file = NTSC.withCard(Pattern.BARS_100, 1).withFault(Fault.V_INVERTED).writeIn(folder);
    String said =
        Invocation.of("conform", "@ntsc/encoder", "--signal", "composite=" + file).expect(0).out();
    assertTrue(
        said.contains("looks like 100 % bars") && said.contains("bars=true, barLevel=100%"), said);
  }

  @Test
  void aWaivedDepartureExcusesNoOther() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("lenient.porch"),
            Models.text("ntsc/encoder.porch")
                .replace(
                    "waive subcarrier-phase",
                    "waive hue-error because \"it is known\"  waive subcarrier-phase"));
    String said =
        Invocation.of(
                "conform",
                model,
                "--bars",
                "--signal",
                "composite=" + NTSC.withFault(Fault.HUE_ROTATED, 30).writeIn(folder))
            .expect(1)
            .out();
    assertTrue(
        said.contains("(waived: it is known) [hue-error]") && said.contains("[bar-hue]"), said);
  }

  @Test
  void anOffsetDoesNotChangeTheLengthOfAField() throws IOException {
    Path file =
        Recipe.standard(Variant.NTSC)
            .withSpan(0.3, 3)
            .withStorage(new Storage.Volts(FileFormat.F32, 1, -0.4, false))
            .writeIn(folder);
    assertEquals(
        List.of("blanking-level"),
        Inspection.of(conform("ntsc", file).getAsJsonArray("causes"), "code"));
  }

  /** Two's complement in ten bits, as a testbench writes it. */
  @ParameterizedTest
  @ValueSource(strings = {"hex", "txt"})
  void signedCodesNeedNoOption(String extension) throws IOException {
    float[] volts = PAL.withSpan(0, 1.1).volts();
    Path file =
        Files.write(
            folder.resolve("dump." + extension),
            IntStream.range(0, volts.length)
                .map(i -> Math.round(400 * volts[i]))
                .mapToObj(
                    code ->
                        extension.equals("hex")
                            ? Integer.toHexString(code & 1023)
                            : Integer.toString(code))
                .toList());
    Inspection found = Inspection.of(folder, file);
    assertEquals(List.of(), found.codes());
    assertEquals(1 / 400.0, found.signal().get("scale").getAsDouble(), 1e-5);
    assertEquals(0, Bars.worstMean(found.frame(), PAL.bars(), 0.2, 0.8), 2);
  }

  @Test
  void codesThatOverflowAreAnError() throws IOException {
    float[] volts = NTSC.withCard(Pattern.BARS_100, 1).withRate(27e6).volts();
    byte[] codes = new byte[volts.length];
    IntStream.range(0, codes.length)
        .forEach(i -> codes[i] = (byte) Math.round(72 + 230 * volts[i]));
    assertEquals(
        "overflow",
        Inspection.of(folder, Files.write(folder.resolve("wraps.u8"), codes))
            .codes("error")
            .get(0));
  }

  @Test
  void anEchoDoesNotChangeTheSubcarrier() throws IOException {
    float[] volts = PAL.withRate(27e6).volts();
    IntStream.iterate(volts.length - 1, i -> i >= 27, i -> i - 1)
        .forEach(i -> volts[i] += volts[i - 27] / 4);
    Inspection found = Inspection.of(folder, ConformRuns.signal(folder, volts), "--rate", "27MHz");
    assertEquals("PAL", found.text("variant"));
    assertFalse(found.codes().contains("subcarrier-frequency"), found.messages()::toString);
  }

  @Test
  void aSignalWithNoFieldSyncStillGivesAPicture() throws IOException {
    Inspection found =
        Inspection.of(folder, NTSC.withFault(Fault.FIELD_SYNC_MISSING).writeIn(folder));
    assertEquals(List.of("field-sync-missing"), found.codes());
    assertEquals(0, Bars.worstMean(found.frame(), NTSC.bars(), 0.3, 0.6), 3);
  }

  /** A black picture has no edges to time. */
  @Test
  void aBlackPictureAfterASilenceHasNoFindings() throws IOException {
    float[] volts = Recipe.standard(Variant.MONOCHROME_625).withSpan(0.2, 3).volts();
    float[] late = new float[3_000_000 + volts.length];
    IntStream.range(0, volts.length).forEach(i -> late[3_000_000 + i] = Math.min(0, volts[i]));
    Inspection found =
        Inspection.of(folder, ConformRuns.signal(folder, late), "--profile", "broadcast");
    assertEquals(
        List.of("monochrome", "312.5", List.of()),
        List.of(found.text("system"), found.text("linesPerField"), found.codes()),
        found.messages()::toString);
  }

  @Test
  void whatIsNotVideoIsSaidToBeNone() throws IOException {
    byte[] noise = new byte[400_000];
    new Random(1).nextBytes(noise);
    Inspection found = Inspection.of(folder, Files.write(folder.resolve("noise.u8"), noise));
    assertEquals(List.of(1, List.of("no-sync")), List.of(found.status(), found.codes()));
    assertFalse(Files.exists(found.picture()));
    Invocation.of("inspect", Files.write(folder.resolve("empty.s16"), new byte[0]))
        .expectRefusal("no samples");
    Invocation.of("inspect", folder.resolve("absent.s16")).expectRefusal("no such file");
    Invocation.of("inspect", folder.resolve("noise.u8"), "--picture", folder.resolve("noise.u8"))
        .expectRefusal(".png");
  }

  @Test
  void theReportDrawsThePictureTheScopeAndTheWorstLine() throws IOException {
    Path file =
        Files.move(
            PAL.withFault(Fault.BURST_AMPLITUDE, 0.5).writeIn(folder), folder.resolve("a<b>.f32"));
    Path report = folder.resolve("report.html");
    Invocation.of("inspect", file, "--report", report).expect(1);
    String page = Files.readString(report);
    for (String wanted :
        List.of(
            "alt=\"The picture\"",
            "alt=\"Vectorscope\"",
            "with its limits in green",
            "Likely causes",
            "a&lt;b&gt;.f32")) {
      assertTrue(page.contains(wanted), wanted);
    }
    assertFalse(page.contains("a<b>"));
  }

  @Test
  void explainKnowsEveryCodeOfTheShippedSections() {
    for (String system : List.of("secam", "pal", "ntsc")) {
      Models.checkFile(system + "/encoder.porch", "bars=true").systems().values().stream()
          .flatMap(verdict -> verdict.conformances().values().stream())
          .flatMap(section -> section.trial().orElseThrow().expectations().stream())
          .forEach(
              expected ->
                  assertTrue(SignalCode.named(expected.code()).isPresent(), expected.code()));
    }
    for (SignalCode code : SignalCode.values()) {
      String said = Invocation.of("explain", code).expect(0).out();
      assertTrue(said.contains("Likely causes: ") && !said.contains("null"), said);
    }
  }
}
