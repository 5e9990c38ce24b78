package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.runtime.io.StillFormat;
import org.backporch.runtime.io.Y4mReader;
import org.backporch.runtime.picture.Frame;
import org.backporch.testing.Bars;
import org.backporch.testing.Models;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code backporch run}: files in and out, and what a failure leaves behind. */
class RunCommandTest {
  private static final Path ENCODER = Models.file("secam/encoder.porch");
  private static final Path RECEIVER = Models.file("secam/receiver.porch");

  @TempDir private Path folder;

  @Test
  void aRepeatedRunFollowsEveryChangeToItsImportsAndSettings() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("top.porch"),
            "import \"link.porch\" system S { param p = 1  output y = p * k  output z = 9 }");
    Path link =
        Files.createSymbolicLink(
            folder.resolve("link.porch"),
            Files.writeString(folder.resolve("a.porch"), "const k = 2"));
    BiFunction<String, String, Float> first =
        (channel, setting) ->
            ByteBuffer.wrap(
                    Invocation.of(
                            "run",
                            model,
                            "--samples",
                            1,
                            "--out",
                            channel + "=f32:-",
                            "--set",
                            setting)
                        .expect(0)
                        .bytes())
                .order(ByteOrder.LITTLE_ENDIAN)
                .getFloat();
    assertEquals(
        List.of(2f, 2f, 6f, 9f),
        List.of(
            first.apply("y", "p=1"),
            first.apply("y", "p=1"),
            first.apply("y", "p=3"),
            first.apply("z", "p=1")));
    Files.writeString(folder.resolve("a.porch"), "const k = 4");
    assertEquals(4f, first.apply("y", "p=1"));
    Files.delete(link);
    Files.createSymbolicLink(link, Files.writeString(folder.resolve("b.porch"), "const k = 5"));
    assertEquals(5f, first.apply("y", "p=1"));
    Files.delete(link);
    Invocation.of("run", model, "--samples", 1, "--out", "y=f32:-", "--set", "p=1").expect(1);
  }

  private Path doubler;

  @BeforeEach
  void writeModel() throws IOException {
    doubler =
        Files.writeString(
            folder.resolve("doubler.porch"),
            """
            system Doubler {
              input x : voltage
              channel inverse = 1 V * 1 V / x
              output y = 2 * x
              scenario "right" for 200 us {
                drive x = tone(2 MHz, 100 mV)
                expect amplitude(y) == 200 mV ± 1 %
              }
              scenario "wrong" { drive x = 0.25 V  expect mean(y) < 0.4 V }
            }
            """);
  }

  private String at(String channel, String file) {
    return channel + "=" + folder.resolve(file);
  }

  private Set<String> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).collect(Collectors.toSet());
    }
  }

  private Frame png(String file) throws IOException {
    return StillFormat.read(new ByteArrayInputStream(Files.readAllBytes(folder.resolve(file))));
  }

  @Test
  void barsGoToAFileAndComeBack() throws IOException {
    Invocation.of(
            "run",
            ENCODER,
            "--in",
            "scene=@bars",
            "--out",
            at("composite", "bars.s16"),
            "--fields",
            4)
        .expect(0);
    assertEquals(2 * 4 * 320_000, Files.size(folder.resolve("bars.s16")));
    Invocation.of(
            "run",
            RECEIVER,
            "--in",
            at("composite", "bars.s16"),
            "--out",
            at("picture", "bars.png"),
            "--out",
            at("picture", "bars.y4m"))
        .expect(0);
    assertTrue(Bars.worstError(png("bars.png")) <= 8);
    // Without --fields, a film runs to its end.
    Invocation.of(
            "run", ENCODER, "--in", at("scene", "bars.y4m"), "--out", at("composite", "again.s16"))
        .expect(0);
    assertEquals(2 * 4 * 320_000, Files.size(folder.resolve("again.s16")));
  }

  @Test
  void filmsKeepTheirOrder() throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("in.y4m"))) {
      out.write(
          "YUV4MPEG2 W1 H1 Cmono\nFRAME\n\u0010FRAME\n\u0059FRAME\n\u0030"
              .getBytes(StandardCharsets.US_ASCII));
    }
    byte[] film =
        Invocation.of(
                "run",
                Models.file("secam/chain.porch"),
                "--in",
                at("scene", "in.y4m"),
                "--out",
                "picture=-")
            .expect(0)
            .bytes();
    Y4mReader reader = new Y4mReader(new ByteArrayInputStream(film));
    for (int code : new int[] {0x10, 0x59, 0x30}) {
      assertEquals((code - 16) / 219.0, reader.next().orElseThrow().get(1, 400, 300), 0.01);
    }
    assertEquals(Optional.empty(), reader.next());
  }

  @ParameterizedTest
  @ValueSource(strings = {"s16", "f32", "wav", "csv"})
  void signalsRoundTripThroughEachFormat(String format) {
    Invocation.fed(
            new byte[] {1, 0, 0, 16, -3, -1},
            "run",
            doubler,
            "--in",
            "x=-",
            "--out",
            at("y", "y." + format))
        .expect(0);
    assertArrayEquals(
        new byte[] {4, 0, 0, 64, -12, -1},
        Invocation.of("run", doubler, "--in", at("x", "y." + format), "--out", "y=-")
            .expect(0)
            .bytes());
  }

  @Test
  void clippingIsReported() {
    assertTrue(
        Invocation.fed(new byte[] {0, 96}, "run", doubler, "--in", "x=-", "--out", "y=-")
            .expect(0)
            .err()
            .contains("1 samples of 'y'"));
  }

  @Test
  void modelWithErrorsNeedsForce() throws IOException {
    Object[] arguments = {
      "run", ENCODER, "--set", "controlLines=19", "--samples", 10, "--out", at("composite", "c.f32")
    };
    assertTrue(
        Invocation.of(arguments).expect(1).err().contains("control-period-outside-blanking"));
    assertEquals(Set.of("doubler.porch"), files());
    Invocation.of(Stream.concat(Stream.of(arguments), Stream.of("--force")).toArray()).expect(0);
    assertEquals(40, Files.size(folder.resolve("c.f32")));
  }

  @Test
  void scenariosReportTheirExpectations() {
    assertTrue(
        Invocation.of("run", doubler, "--scenario", "right")
            .expect(0)
            .err()
            .contains("passed: doubler.porch:7"));
    assertTrue(
        Invocation.of("run", doubler, "--scenario", "wrong")
            .expect(1)
            .err()
            .contains("it was 500 mV"));
    Invocation.of("run", doubler, "--scenario", "rite").expectRefusal("right");
  }

  @Test
  void failedRunLeavesExistingFilesAlone() throws IOException {
    Files.writeString(folder.resolve("old.s16"), "old");
    byte[] endsInZero = new byte[20_000];
    Arrays.fill(endsInZero, 0, 19_000, (byte) 1);
    Invocation.fed(
            endsInZero,
            "run",
            doubler,
            "--in",
            "x=-",
            "--out",
            at("y", "old.s16"),
            "--out",
            at("inverse", "new.f32"))
        .expectRefusal("Infinity at sample 9500");
    Invocation.fed(new byte[9_999], "run", doubler, "--in", "x=-", "--out", at("y", "old.s16"))
        .expectRefusal("middle of a sample");
    Invocation.fed(
            new byte[9_998],
            "run",
            RECEIVER,
            "--in",
            "composite=-",
            "--out",
            at("composite", "old.s16"),
            "--out",
            at("picture", "new.png"))
        .expectRefusal("whole frame");
    assertEquals("old", Files.readString(folder.resolve("old.s16")));
    assertEquals(Set.of("doubler.porch", "old.s16"), files());
  }

  @Test
  void badRequestsAreNamed() throws IOException {
    String out = at("y", "y.s16");
    Invocation.of("run", doubler, "--out", out).expectRefusal("--in x=FILE");
    Invocation.of("run", doubler, "--in", at("x", "absent.s16"), "--out", out)
        .expectRefusal("no such file");
    Invocation.of("run", doubler, "--in", "z=-", "--out", out).expectRefusal("no input 'z'");
    Invocation.of("run", doubler, "--in", "x=-", "--out", out).expectRefusal("no samples");
    Invocation.of("run", doubler, "--in", "x=-", "--out", "invers=a.s16")
        .expectRefusal("'inverse'");
    Invocation.of("run", doubler, "--in", "x=-", "--out", at("y", "y.png")).expectRefusal(".s16");
    Invocation.of("run", doubler, "--in", "x=-", "--out", at("y", "absent/y.s16"))
        .expectRefusal("folder does not exist");
    Invocation.of("run", doubler, "--in", "x=-", "--out", out, "--fields", 1)
        .expectRefusal("no raster");
    Invocation.of("run", doubler, "--out", "y").expectRefusal("NAME=FILE");
    assertEquals(Set.of("doubler.porch"), files());
  }
}
