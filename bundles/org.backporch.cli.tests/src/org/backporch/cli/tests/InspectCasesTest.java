package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.runtime.picture.Frame;
import org.backporch.testing.Bars;
import org.backporch.testing.SharedSignals;
import org.backporch.testing.synthesis.Bar;
import org.backporch.testing.synthesis.Recipe;
import org.backporch.testing.synthesis.Variant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code inspect} on other people's signals, with the answers that their notes give. */
class InspectCasesTest {
  private static final List<Bar> BARS = Recipe.standard(Variant.NTSC).bars();

  @TempDir private Path folder;

  private Path signal(String name) throws IOException {
    return SharedSignals.unpacked("cases/signals/" + name, folder);
  }

  private Inspection capture(String name) {
    return Inspection.of(folder, SharedSignals.file("captures/" + name), "--profile", "broadcast");
  }

  private static List<String> listed(String codes) {
    return codes == null ? List.of() : List.of(codes.split(" "));
  }

  /** The last column is how many codes the 75 % bars may be off, where the picture has those. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "ntsc-262.s16, NTSC, 262, 14.318182, 75 % bars, , 2",
    "ntsc-263.s16, NTSC, 263, 14.318182, 75 % bars, , 2",
    "pal-312.s16, PAL, 312, 17.734475, 75 % bars, , 2",
    "pal-10-bit.u16, PAL, 312.5, 54, 75 % bars, , 2",
    "pal-dump.hex, PAL, 312.5, 13.5, 75 % bars, , 3",
    "pal-dump.vcd, PAL, 312.5, 13.5, 75 % bars, , 3",
    "pal-60.s16, PAL-60, 262.5, 17.734475, 75 % bars, , 2",
    "ntsc-443.s16, NTSC-4.43, 262.5, 17.734475, 75 % bars, , 2",
    "ntsc-j.s16, NTSC-J, 262.5, 14.318182, 75 % bars, , 2",
    "pal-100-bars.s16, PAL, 312.5, 17.734475, 100 % bars, , ",
    "ntsc-smpte-bars.s16, NTSC, 262.5, 14.318182, SMPTE bars, , ",
    "ntsc-narrow-bars.s16, NTSC, 262.5, 14.318182, 75 % bars, , ",
    "ntsc-inverted.s16, NTSC, 262.5, 14.318182, 75 % bars, inverted, 2",
    "ntsc-late-burst.s16, NTSC, 262.5, 14.318182, 75 % bars, line-sync-width burst-start, 2",
    "ntsc-later-burst.s16, NTSC, 262.5, 14.318182, 75 % bars, line-sync-width burst-start, 2",
    "ntsc-q-inverted.s16, NTSC, 262.5, 14.318182, 75 % bars, hue-mirrored, ",
    "ntsc-phase-jump.s16, NTSC, 262.5, 14.318182, 75 % bars, subcarrier-continuity, 2",
    "secam-shifted.s16, SECAM, 312.5, 17.734475, 75 % bars, secam-carriers, ",
    "pal-protected.s16, PAL, 312.5, 17.734475, 75 % bars, copy-protection, 2",
    "ntsc-wobble.s16, NTSC, 262.5, 14.318182, 75 % bars, time-base, 3"
  })
  void aSignalHasItsOwnDeparturesAndNoOthers(
      String name,
      String variant,
      double lines,
      double megahertz,
      String card,
      String codes,
      Integer within)
      throws IOException {
    Inspection found = Inspection.of(folder, signal(name), "--profile", "broadcast");
    assertEquals(List.of(variant, card), List.of(found.text("variant"), found.text("card")));
    assertEquals(lines, found.signal().get("linesPerField").getAsDouble());
    assertEquals(
        megahertz, found.signal().get("sampleRate").getAsDouble() / 1e6, 20e-6 * megahertz);
    assertEquals(listed(codes), found.codes(), found.messages()::toString);
    assertEquals(codes == null ? 0 : 1, found.status());
    Frame frame = found.frame();
    assertEquals(
        lines < 300 ? List.of(648, 486) : List.of(768, 576),
        List.of(frame.width(), frame.height()));
    if (within != null) {
      // Row by row, so that a hue that wanders cannot average out.
      for (double top = 0.1; top < 0.9; top += 0.01) {
        assertEquals(
            0,
            Bars.worstMean(frame, BARS, top, top + 0.005),
            within,
            "at " + top + " of the height");
      }
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "console-8-bit.u8, NTSC, 262, 14.318182, 0, line-rate, 10",
    "fpga-pal-312.u8, PAL, 312, 48, 0, colour-level, 25",
    "fpga-secam.u8, SECAM, 312.5, 48, 1, bell identification-missing, 70",
    "pal-bare-edges.s16, PAL, 312.5, 16, 0, sync-rise, 2"
  })
  void aHomeMadeSignalGivesAPictureAndFewFindings(
      String name,
      String system,
      double lines,
      double megahertz,
      int status,
      String among,
      int within)
      throws IOException {
    Inspection found = Inspection.of(folder, signal(name));
    assertEquals(system, found.text("system"));
    assertEquals(lines, found.signal().get("linesPerField").getAsDouble());
    assertEquals(megahertz, found.signal().get("sampleRate").getAsDouble() / 1e6, 1e-6);
    assertEquals(status, found.status());
    assertTrue(found.codes().containsAll(listed(among)), found.messages()::toString);
    assertFalse(
        found.messages().stream().anyMatch(message -> message.matches(".*: -[\\d.]+ µs.*")),
        found.messages()::toString);
    Frame frame = found.frame();
    assertEquals(0, Bars.worstMean(frame, BARS, 0.3, 0.6), within);
    if (lines % 1 == 0) {
      float[] green = frame.plane(1);
      int row = frame.width();
      assertTrue(
          IntStream.range(0, frame.height() / 2)
              .allMatch(
                  pair ->
                      Arrays.equals(
                          green,
                          2 * pair * row,
                          (2 * pair + 1) * row,
                          green,
                          (2 * pair + 1) * row,
                          (2 * pair + 2) * row)));
    }
  }

  @Test
  void fortyLinesAreJudgedAndDrawn() throws IOException {
    Inspection found = Inspection.of(folder, signal("ntsc-40-lines.s16"));
    assertEquals(List.of("short-record"), found.codes());
    List<String> judged =
        found.json().getAsJsonArray("measurements").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .filter(each -> each.get("count").getAsInt() > 0)
            .map(each -> each.get("code").getAsString())
            .toList();
    assertTrue(
        judged.containsAll(
            List.of(
                "sync-level",
                "line-sync-width",
                "line-rate",
                "burst-amplitude",
                "burst-start",
                "burst-length",
                "bar-hue")),
        judged::toString);
    assertEquals(0, Bars.worstMean(found.frame(), BARS, 0.52, 0.53), 12);
  }

  @Test
  void threeHundredLinesShowTheirSubcarrier() throws IOException {
    Inspection found = Inspection.of(folder, signal("ntsc-300-lines.s16"), "--rate", "315/22MHz");
    assertEquals(List.of("subcarrier-frequency", "short-record"), found.codes());
    assertEquals(3.59e6, found.signal().get("subcarrier").getAsDouble(), 5);
    assertEquals(1, found.status());
    assertEquals(0, Bars.worstMean(found.frame(), BARS, 0.5, 0.8), 4);
  }

  @Test
  void aSlowClockIsOneFindingAndCanBeAllowedFor() throws IOException {
    Object[] slow = {
      signal("ntsc-slow-clock.s16"), "--rate", "315/22MHz", "--profile", "broadcast"
    };
    Inspection found = Inspection.of(folder, slow);
    assertEquals(List.of("wrong-rate"), found.codes());
    assertTrue(found.messages().get(0).contains("100 ppm fast"), found.messages()::toString);
    assertEquals(
        List.of(),
        Inspection.of(
                folder,
                Stream.concat(Stream.of(slow), Stream.of("--set", "clockError=100ppm")).toArray())
            .codes());
  }

  @Test
  void aRateThatCannotHoldTheSubcarrierGivesAGreyPicture() throws IOException {
    Inspection found = Inspection.of(folder, signal("ntsc-undersampled.s16"));
    assertEquals(List.of("undersampled"), found.codes());
    assertEquals(0, Bars.tint(found.frame(), 0));
  }

  @Test
  void luminanceAndChromaAreOneSignal() throws IOException {
    Inspection found =
        Inspection.of(
            folder,
            signal("ntsc-y.s16"),
            "--chroma",
            signal("ntsc-c.s16"),
            "--profile",
            "broadcast");
    assertEquals(List.of(), found.codes());
    assertEquals(0, Bars.worstError(found.frame()), 2);
  }

  @Test
  void theGeneratorHasNoDepartures() throws IOException {
    Inspection found = capture("75CB-NTSC.composite");
    assertEquals(List.of(), found.codes());
    assertEquals(0, Bars.worstMean(found.frame(), BARS, 0.2, 0.8), 3);
  }

  /** By the survey, and by the library's meter. */
  @Test
  void theLaserDiscsSubcarrierIsRight() {
    Inspection found = capture("ntsc_composite_ld.tbc");
    assertEquals(3_579_545, found.signal().get("subcarrier").getAsDouble(), 10);
    JsonObject meter =
        found.json().getAsJsonArray("measurements").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .filter(each -> each.get("code").getAsString().equals("subcarrier-frequency"))
            .findFirst()
            .orElseThrow();
    assertTrue(
        meter.get("count").getAsInt() > 0 && meter.get("failures").getAsInt() == 0,
        meter::toString);
  }

  @ParameterizedTest
  @CsvSource({
    "pal_composite.tbc, PAL, SMPTE bars",
    "ntsc_svideo.tbc, NTSC, SMPTE bars",
    "palm_svideo.tbc, PAL, ''"
  })
  void aSetWouldShowEachTape(String name, String system, String card) throws IOException {
    Inspection found = Inspection.of(folder, SharedSignals.file("captures/" + name));
    assertEquals(
        List.of(system, card, 0),
        List.of(found.text("system"), found.text("card"), found.status()),
        found.messages()::toString);
    assertTrue(Bars.tint(found.frame(), 0) > 64);
  }
}
