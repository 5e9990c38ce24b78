package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files that were once misread or refused, each with its right answer. */
class FileCasesTest {
  /** A sine of 1 MHz. Resampling blurs the first and last samples. */
  @ParameterizedTest
  @CsvSource({
    "space-titles, 16, 0.3",
    "caption-row, 16, 0.3",
    "caption-row-named, 16, 0.3",
    "hash-title-mV, 16, 0.3",
    "lower-case-mv, 16, 0.3",
    "rigol-no-sequence-retitled, 16, 0.3",
    "owon, 16, 0.3",
    "index-then-time, 16, 0.3",
    "rigol-no-sequence, 16, 0.3",
    "rigol-dho-memory, 16, 0.3",
    "ltspice-two, 16, 0.3",
    "ngspice-uneven, 13, 0.3"
  })
  void aTableGivesItsSine(String name, int samples, double peak) {
    Invocation run = Runs.copy(Runs.given(name + ".csv"));
    assertSine(Runs.floats(run), samples, peak, 16);
    assertTrue(run.err().matches("backporch: 'video' from .*: column \\d.* MHz.*\\R"), run.err());
  }

  private static void assertSine(float[] read, int samples, double peak, int period) {
    assertEquals(samples, read.length);
    IntStream.range(0, samples)
        .forEach(
            at -> assertEquals(peak * Math.sin(2 * Math.PI * at / period), read[at], 0.04 * peak));
  }

  /** Its sine has 20 rows to a cycle, which is 6.4 samples. */
  @ParameterizedTest
  @ValueSource(strings = {"sigrok.csv", "sigrok-time.csv"})
  void sigroksRateIsUsed(String name) {
    float[] read = Runs.floats(Runs.copy(Runs.given(name)));
    assertEquals(16, read.length);
    IntStream.range(2, 14)
        .forEach(at -> assertEquals(10 * Math.sin(2 * Math.PI * at / 6.4), read[at], 0.2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pandas-index.csv", "channel-0.csv"})
  void aTableWithNoRateHasTheModelsOrTheUsers(String name) {
    assertSine(Runs.floats(Runs.copy(Runs.given(name))), 50, 0.3, 50);
    assertSine(Runs.floats(Runs.copy(Runs.given(name), "--rate", "video=50MHz")), 16, 0.3, 16);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "Channel A"})
  void anOptionChoosesAColumn(String column) {
    Runs.copy(Runs.given("pico-two.csv")).expectRefusal("--column video=2");
    assertSine(
        Runs.floats(Runs.copy(Runs.given("pico-two.csv"), "--column", "video=" + column)),
        16,
        0.3,
        16);
  }

  @Test
  void wavLengths() {
    Runs.copy(Runs.given("rf64cut.wav")).expectRefusal("931 of its 1600");
    assertSine(Runs.floats(Runs.copy(Runs.given("rf64peak.wav"))), 1600, 0.3, 16);
    assertSine(Runs.floats(Runs.copy(Runs.given("soxpipe24.wav"))), 1600, 0.3, 16);
  }

  @Test
  void aModelMayEndItsLinesWithCarriageReturns() {
    assertTrue(Invocation.of("check", Runs.given("cr.porch")).expect(0).out().contains("0 errors"));
  }

  /** Its brightness rises with time, so the darker rows are the earlier field. */
  @ParameterizedTest
  @CsvSource({"625, 768, It, 0", "525, 648, Ib, 1"})
  void aFilmsHeaderAgreesWithItsRows(int lines, int width, String order, int earlier) {
    byte[] film =
        Invocation.of(
                "run",
                Runs.given("clock-picture.porch"),
                "--set",
                "lines=" + lines,
                "--fields",
                2,
                "--out",
                "picture=-")
            .expect(0)
            .bytes();
    String text = new String(film, StandardCharsets.ISO_8859_1);
    int middle = text.indexOf("FRAME\n") + 6 + 200 * width + width * 3 / 4;
    assertTrue(text.lines().findFirst().orElseThrow().contains(" " + order + " "));
    assertTrue(film[middle + earlier * width] + 5 < film[middle + (1 - earlier) * width]);
  }

  /** The earlier field is code 40, and the later 200, in the studio range. */
  @ParameterizedTest
  @CsvSource({"bottom-first-576.y4m, 625, 0", "bottom-first-480.y4m, 525, 1"})
  void theEarlierFieldIsSentFirstAndAlone(String name, int lines, int firstRow) {
    int[] rows = Runs.rows(Runs.mirror(Runs.given(name), lines), lines)[0];
    IntStream.range(2, rows.length - 2)
        .forEach(row -> assertEquals(row % 2 == firstRow ? 28 : 214, rows[row]));
  }

  @Test
  void tenFramesAtFiftyLastFiveAtTwentyFive() {
    assertEquals(5, Runs.rows(Runs.mirror(Runs.given("fifty.y4m"), 625), 625).length);
  }

  @Test
  void aCutJpegIsRefused() {
    Runs.mirror(Runs.given("cut.jpg"), 625).expectRefusal("cut short");
  }

  /** The samples are the nominal codes of sync and white. */
  @ParameterizedTest
  @CsvSource({"vhs-ntscj.tbc.json, 910", "oldpalm.tbc.json, 909"})
  void aCapturesLevels(String metadata, int width, @TempDir Path folder) throws IOException {
    ByteBuffer codes = ByteBuffer.allocate(4 * 263 * width * 2).order(ByteOrder.LITTLE_ENDIAN);
    Files.write(folder.resolve("a.tbc"), codes.putChar((char) 1024).putChar((char) 51200).array());
    Files.copy(Runs.given(metadata), folder.resolve("a.tbc.json"));
    float[] read =
        Runs.floats(
            Runs.copy(folder.resolve("a.tbc"), "--set", "sampleRate=" + width + "*4.5/286 MHz"));
    assertEquals(2 * 525 * width, read.length);
    assertEquals(-0.286, read[0], 0.001);
    assertEquals(0.714, read[1], 0.001);
  }
}
