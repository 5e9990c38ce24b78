package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.runtime.io.StillFormat;
import org.backporch.runtime.picture.Frame;
import org.backporch.testing.Bars;
import org.backporch.testing.Models;
import org.backporch.testing.SharedSignals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Signal files in each format and at other rates, real captures, and signals that are no good. */
class SignalFilesTest {
  @TempDir private Path folder;

  private Path model(String statements) throws IOException {
    return Files.writeString(
        folder.resolve("model.porch"), "system S on Raster625 { " + statements + " }");
  }

  private Path copy() throws IOException {
    return model("input x : voltage  output y = x");
  }

  private static FloatBuffer floats(Invocation run) {
    return ByteBuffer.wrap(run.expect(0).bytes()).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  }

  private Frame decode(String model, Object signal) throws IOException {
    Path picture = folder.resolve("picture.png");
    Invocation.of(
            "run", Models.file(model), "--in", "composite=" + signal, "--out", "picture=" + picture)
        .expect(0);
    return StillFormat.read(new ByteArrayInputStream(Files.readAllBytes(picture)));
  }

  @ParameterizedTest
  @CsvSource({
    "a.s16, true, 1e-4",
    "a.u8, true, 8e-3",
    "a.u16, true, 1e-4",
    "a.f32, true, 1e-4",
    "a.wav, false, 1e-4",
    "a.csv, false, 1e-4",
    "a.tbc, false, 1e-4"
  })
  void aToneSurvivesEachFormatAtAnotherRate(String name, boolean raw, double tolerance)
      throws IOException {
    Path file = folder.resolve(name);
    Invocation.of(
            "run",
            model("output y = tone(3 MHz, 250 mV)"),
            "--samples",
            20_000,
            "--out",
            "y=" + file,
            "--rate",
            "y=17.734375MHz")
        .expect(0);
    Object[] arguments =
        Stream.concat(
                Stream.of("run", copy(), "--in", "x=" + file, "--out", "y=f32:-"),
                raw ? Stream.of("--rate", "x=1135/64MHz") : Stream.of())
            .toArray();
    FloatBuffer read = floats(Invocation.of(arguments));
    IntStream.range(100, 19_900)
        .forEach(
            i -> assertEquals(0.25 * Math.sin(2 * Math.PI * 3 / 16 * i), read.get(i), tolerance));
  }

  @Test
  void aPrefixGivesAPipesFormat() throws IOException {
    assertEquals(
        0.5,
        floats(
                Invocation.fed(
                    new byte[] {(byte) 192}, "run", copy(), "--in", "x=u8:-", "--out", "y=f32:-"))
            .get(0),
        1e-4);
  }

  @ParameterizedTest
  @CsvSource({"pal, 1135, 313, 256, 16384", "ntsc, 910, 263, 1024, 15360"})
  void aWrittenTbcHasTheFormatsLayoutAndDecodes(
      String system, int width, int height, int sync, int blanking) throws IOException {
    Path file = folder.resolve("bars.tbc");
    Invocation.of(
            "run",
            Models.file(system + "/encoder.porch"),
            "--in",
            "scene=@bars",
            "--fields",
            4,
            "--out",
            "composite=" + file)
        .expect(0);
    CharBuffer codes =
        ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN).asCharBuffer();
    assertEquals(4 * width * height, codes.limit());
    assertEquals(sync, codes.get((3 * height + 15) * width + 40), 8);
    assertEquals(blanking, codes.get((3 * height + 15) * width + 500), 8);
    JsonObject json =
        JsonParser.parseString(Files.readString(folder.resolve("bars.tbc.json"))).getAsJsonObject();
    assertEquals(4, json.getAsJsonArray("fields").size());
    assertEquals(width, json.getAsJsonObject("videoParameters").get("fieldWidth").getAsInt());
    assertTrue(Bars.worstError(decode(system + "/decoder.porch", file)) <= 2);
  }

  @Test
  void chromaIsAddedUnlessItFeedsAnInputOfItsOwn() throws IOException {
    Path luma = folder.resolve("tape.tbc");
    Path chroma = folder.resolve("tape_chroma.tbc");
    Invocation.of(
            "run",
            model("output y = 0.5 V  output c = -0.125 V"),
            "--fields",
            2,
            "--out",
            "y=" + luma,
            "--out",
            "c=" + chroma)
        .expect(0);
    assertEquals(
        0.375,
        floats(Invocation.of("run", copy(), "--in", "x=" + luma, "--out", "y=f32:-")).get(5000),
        1e-4);
    Path apart = model("input y : voltage  input c : voltage  output d = y - c");
    assertEquals(
        0.625,
        floats(
                Invocation.of(
                    "run", apart, "--in", "y=" + luma, "--in", "c=" + chroma, "--out", "d=f32:-"))
            .get(5000),
        1e-4);

    Files.write(chroma, Arrays.copyOf(Files.readAllBytes(chroma), 2 * 1135 * 400));
    Invocation.of("run", copy(), "--in", "x=" + luma)
        .expectRefusal("tape_chroma.tbc: it is cut short in line 88 of field 2");
    Files.delete(folder.resolve("tape.tbc.json"));
    Invocation.of("run", copy(), "--in", "x=" + luma).expectRefusal("tape.tbc.json: no such file");
  }

  /** The PAL card is cropped, so that its bars lie further apart and the blue one is a sliver. */
  @ParameterizedTest
  @CsvSource({
    "pal/decoder.porch, pal_composite, 0.11, 0.195, 1.15",
    "ntsc/decoder.porch, ntsc_svideo, 0.215, 0.142, 2.95",
    "ntsc/comb-decoder.porch, ntsc_svideo, 0.215, 0.142, 2.95"
  })
  void aRealCaptureDecodesToBars(
      String model, String capture, double yellow, double pitch, double degrees)
      throws IOException {
    Frame frame = decode(model, SharedSignals.file("captures/" + capture + ".tbc"));
    for (int bar = 0; bar < Bars.HUES.size(); bar++) {
      assertEquals(
          Bars.HUES.get(bar),
          Bars.hue(frame, Math.min(0.995, yellow + bar * pitch)),
          degrees,
          "bar " + (bar + 1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0 V", "0.3 V * noise(1)", "tone(1 kHz, 0.5 V)"})
  void aSignalWithoutSyncIsNamed(String signal) throws IOException {
    Path file = folder.resolve("flat.f32");
    Invocation.of("run", model("output y = " + signal), "--fields", 4, "--out", "y=" + file)
        .expect(0);
    Invocation.of(
            "run",
            Models.file("pal/decoder.porch"),
            "--in",
            "composite=" + file,
            "--out",
            "picture=" + folder.resolve("p.png"))
        .expectRefusal("no sync was found in 'composite' up to sample 1280000, 80000.000 us");
  }

  /** Doubling from 1 passes 1e30 at the hundredth step. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "channel grown = 2 * previous(grown) + 1 | sample 99,",
        "channel grown = 2 * delay(grown, 1 line) + 1 | sample 101376,",
        "state grown = 1 { on clock(1 fH): 2 * grown } | sample 101376,"
      })
  void anUnstableLoopIsNamedThoughTheOutputIsLimited(String loop, String moment)
      throws IOException {
    String err =
        Invocation.of("run", model(loop + "  output y = min(grown, 1)"), "--force", "--out", "y=-")
            .expect(2)
            .err();
    assertTrue(err.contains("loop through 'grown' is unstable: it passes 1e30 at " + moment), err);
  }

  @Test
  void aPictureThatIsNotANumberIsRefused() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("nan.porch"),
            "import standard.timing system S on Raster625 { output p = monitor(sqrt(-1 -"
                + " since(never()) / (1 s)), 0, 0, SyncGenerator().timing, 0) }");
    Invocation.of("run", model, "--fields", 2, "--out", "p=" + folder.resolve("p.png"))
        .expectRefusal("row 0 is not a number");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x=3,58MHz | decimal point",
        "z=1MHz | the name of a channel",
        "x=1Hz | factor of 1000"
      })
  void aBadRateIsRefused(String rate, String cause) throws IOException {
    Invocation.fed(new byte[8], "run", copy(), "--in", "x=-", "--rate", rate).expectRefusal(cause);
  }
}
