package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code backporch vectors}, with Icarus Verilog as the judge of the testbench. */
class VectorsTest {
  private static final Path FOUR_TAP = Models.file("peaking/four-tap.porch");

  /** At 50 MHz the taps are 7 clocks apart. With P = 1, luma is b + c - (a + d) / 2. */
  private static final String FILTER =
      """
      module dut (input clk, input signed [15:0] video, output reg signed [15:0] luma);
        reg signed [15:0] line [1:24];
        integer k;
        initial for (k = 1; k <= 24; k = k + 1) line[k] = 0;
        wire signed [18:0] twice = 2 * (line[7] + line[%d]) - video - line[21];
        always @(posedge clk) begin
          luma <= twice >>> 1;
          line[1] <= video;
          for (k = 2; k <= 24; k = k + 1) line[k] <= line[k - 1];
        end
      endmodule
      """;

  @TempDir private Path folder;

  private Tools simulate(String device) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("dut.v"), device);
    Tools.run(folder, "iverilog", "-o", "bench", "testbench.v", "dut.v").succeeded();
    return Tools.run(folder, "vvp", "bench");
  }

  @Test
  void verilogFilterPassesAndFailsWithOneTapMoved() throws IOException, InterruptedException {
    Invocation.of("vectors", FOUR_TAP, "--dir", folder, "--latency", 1).expect(0);
    assertTrue(simulate(FILTER.formatted(14)).succeeded().output().contains("PASS: 4096 samples"));
    Tools moved = simulate(FILTER.formatted(15));
    assertTrue(moved.status() != 0 && moved.output().contains("at sample 14,"), moved.output());
    assertNotEquals(
        0,
        simulate("module dut (input clk, input [15:0] video, output [15:0] luma); endmodule")
            .status());
  }

  @Test
  void impulseResponseIsInEveryFormat() throws IOException {
    Invocation.of(
            "vectors",
            FOUR_TAP,
            "--dir",
            folder,
            "--in",
            "video=@impulse",
            "--samples",
            22,
            "--fixed",
            "Q1.9")
        .expect(0);
    List<String> hex = Files.readAllLines(folder.resolve("luma.hex"));
    assertEquals(
        List.of("3c0", "000", "080", "080", "3c0"),
        Stream.of(0, 1, 7, 14, 21).map(hex::get).toList());
    assertEquals(
        List.of("sample,video,luma", "0,0.25,-0.125"),
        Files.readAllLines(folder.resolve("vectors.csv")).subList(0, 2));
    assertTrue(
        Files.readString(folder.resolve("vectors.vcd"))
            .contains("#140000\nb10000000 c1\n#160000\nb0 c1\n"));
    JsonObject manifest =
        JsonParser.parseString(Files.readString(folder.resolve("manifest.json"))).getAsJsonObject();
    assertEquals(
        List.of(50e6, 1 / 512.0, 22.0),
        Stream.of("sampleRate", "scale", "samples")
            .map(key -> manifest.get(key).getAsDouble())
            .toList());
  }

  @Test
  void sameModelAndSeedGiveTheSameBytes() throws IOException {
    Map.of("a", "--seed=1", "b", "--seed=1", "seed", "--seed=2", "model", "--set=peaking=2")
        .forEach(
            (name, option) ->
                Invocation.of("vectors", FOUR_TAP, "--dir", folder.resolve(name), option)
                    .expect(0));
    for (String file :
        List.of(
            "vectors.csv",
            "vectors.vcd",
            "video.hex",
            "luma.hex",
            "manifest.json",
            "testbench.v")) {
      assertEquals(
          -1,
          Files.mismatch(folder.resolve("a").resolve(file), folder.resolve("b").resolve(file)),
          file);
    }
    assertNotEquals(
        -1, Files.mismatch(folder.resolve("a/video.hex"), folder.resolve("seed/video.hex")));
    assertNotEquals(
        -1,
        Files.mismatch(folder.resolve("a/manifest.json"), folder.resolve("model/manifest.json")));
  }

  @Test
  void overflowIsReportedAndSaturated() throws IOException {
    String err =
        Invocation.of(
                "vectors",
                FOUR_TAP,
                "--dir",
                folder,
                "--in",
                "video=@step",
                "--set",
                "peaking=8",
                "--fixed",
                "Q1.7",
                "--samples",
                30)
            .expect(1)
            .err();
    assertTrue(err.contains("'luma' overflows Q1.7 in 7 samples, first at sample 14"), err);
    assertEquals("7f", Files.readAllLines(folder.resolve("luma.hex")).get(14));
  }

  @Test
  void badRequestsAreNamed() {
    Invocation.of("vectors", FOUR_TAP, "--dir", folder, "--fixed", "16").expectRefusal("Q2.14");
    Invocation.of("vectors", FOUR_TAP, "--dir", folder, "--response", "lume")
        .expectRefusal("'luma'");
    Invocation.of("vectors", Models.file("pal/decoder.porch"), "--dir", folder)
        .expectRefusal("--response");
  }
}
