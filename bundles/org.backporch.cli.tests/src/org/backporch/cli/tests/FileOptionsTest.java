package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import java.util.stream.IntStream;
import org.backporch.runtime.io.WavFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options that say what a file does not, and files that need none. */
class FileOptionsTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"copy.hex", "vectors.csv", "vectors.vcd"})
  void ourOwnVectorsReadBack(String name) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("s.porch"),
            "system S { param sampleRate = 13.5 MHz input video : voltage output copy = -3 * video"
                + " }");
    Invocation.of("vectors", model, "--dir", folder, "--fixed", "Q2.9", "--samples", 500).expect(0);
    float[] read =
        name.endsWith(".hex")
            ? Runs.floats(Runs.copy(folder.resolve(name), "--set", "sampleRate=13.5MHz"))
            : Runs.floats(
                Runs.copy(
                    folder.resolve(name), "--set", "sampleRate=13.5MHz", "--column", "video=copy"));
    List<String> rows = Files.readAllLines(folder.resolve("vectors.csv"));
    assertEquals(500, read.length);
    IntStream.range(0, 500)
        .forEach(at -> assertEquals(Float.parseFloat(rows.get(at + 1).split(",")[2]), read[at]));
    assertEquals(593, Runs.floats(Runs.copy(folder.resolve(name))).length);
  }

  /** A ramp of signed 10-bit codes, from a real simulator. */
  @ParameterizedTest
  @ValueSource(strings = {"a.vcd", "a.hex", "a.dec"})
  void whatIcarusWrites(String name) throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("tb.v"),
        """
        `timescale 1ns/1ps
        module tb;
          reg clk = 0;
          reg signed [9:0] video;
          integer n = 0, hex, dec;
          always #31.25 clk = !clk;
          always @(posedge clk) begin video <= 20 * n - 500; n <= n + 1; end
          always @(negedge clk) begin $fdisplay(hex, "%h", video); $fdisplay(dec, "%d", video); end
          initial begin
            hex = $fopen("a.hex"); dec = $fopen("a.dec"); $dumpfile("a.vcd"); $dumpvars;
            #3130 $finish;
          end
        endmodule
        """);
    Tools.run(folder, "iverilog", "tb.v").succeeded();
    Tools.run(folder, "vvp", "a.out").succeeded();
    float[] read =
        Runs.floats(
            Runs.copy(folder.resolve(name), "--codes", "video=s10", "--scale", "video=1mV"));
    assertEquals(50, read.length);
    IntStream.range(0, 50).forEach(at -> assertEquals(0.02 * at - 0.5, read[at], 1e-6));
  }

  @Test
  void aWavIsNotReadAsRawSamples() throws IOException {
    Runs.copy(Files.write(folder.resolve("a.s16"), WavFormat.header(16e6, 0)))
        .expectRefusal("begins as a WAV");
  }

  @Test
  void rawCodesTakeAScaleAndAnOffset() throws IOException {
    Path codes = Files.write(folder.resolve("a.u8"), new byte[] {64, (byte) 210});
    assertArrayEquals(
        new float[] {0, 0.7f},
        Runs.floats(Runs.copy(codes, "--scale", "video=0.7V/146", "--offset", "video=64")),
        1e-5f);
  }

  @ParameterizedTest
  @CsvSource({
    "--column, video=2, --column does not apply to",
    "--scale, video=loud, --scale video=loud: write",
    "--scale, copy=1mV, the name of an input",
    "--scale, video=0.004, worth of one code",
    "--bits, copy=10, --bits does not apply to"
  })
  void anOptionThatCannotBeMeantIsRefused(String option, String value, String cause)
      throws IOException {
    Runs.copy(Files.write(folder.resolve("a.u8"), new byte[2]), option, value).expectRefusal(cause);
  }

  /** Its header has the length 0, as some writers to a pipe leave it. */
  @Test
  void aChannelOfAStreamedWavIsChosen() throws IOException {
    ByteBuffer wav =
        ByteBuffer.wrap(Arrays.copyOf(WavFormat.header(16e6, 0), 52))
            .order(ByteOrder.LITTLE_ENDIAN);
    wav.putShort(22, (short) 2)
        .putShort(32, (short) 4)
        .putShort(46, Short.MAX_VALUE)
        .putShort(50, (short) -Short.MAX_VALUE);
    Path file = Files.write(folder.resolve("a.wav"), wav.array());
    Runs.copy(file).expectRefusal("--column video=1");
    assertArrayEquals(new float[] {1, -1}, Runs.floats(Runs.copy(file, "--column", "video=2")));
    assertArrayEquals(new float[] {0, 0}, Runs.floats(Runs.copy(file, "--column", "video=left")));
  }

  /** The emoji is two UTF-16 units, and the lines end with carriage returns. */
  @Test
  void sarifGivesEndsColumnKindAndHelp() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("s.porch"), "// a\rsystem S { /* 😀 */ require 2 <\r  1 as mine }");
    JsonObject run =
        JsonParser.parseString(Invocation.of("check", model, "--format", "sarif").expect(1).out())
            .getAsJsonObject()
            .getAsJsonArray("runs")
            .get(0)
            .getAsJsonObject();
    assertEquals("utf16CodeUnits", run.get("columnKind").getAsString());
    assertEquals(
        "{\"startLine\":2,\"startColumn\":21,\"endLine\":3,\"endColumn\":12}",
        run.getAsJsonArray("results")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("locations")
            .get(0)
            .getAsJsonObject()
            .getAsJsonObject("physicalLocation")
            .get("region")
            .toString());
    assertTrue(
        run
            .getAsJsonObject("tool")
            .getAsJsonObject("driver")
            .getAsJsonArray("rules")
            .asList()
            .stream()
            .map(JsonElement::getAsJsonObject)
            .anyMatch(rule -> rule.get("id").getAsString().equals("mine") && rule.has("help")));
  }
}
