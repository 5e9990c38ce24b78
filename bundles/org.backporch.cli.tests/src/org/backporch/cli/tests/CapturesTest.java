package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.backporch.testing.Captures;
import org.backporch.testing.Models;
import org.backporch.testing.SharedSignals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formats of the tape and disc tools. */
class CapturesTest {
  private static final String NTSC_RATE = "sampleRate=315/22 MHz";
  private static final int WIDTH = 910;
  private static final int FIELD = WIDTH * 263;

  @TempDir private Path folder;

  private Path codes(String name, int count, int code) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(2 * count).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, count).forEach(any -> bytes.putShort((short) code));
    return Files.write(folder.resolve(name), bytes.array());
  }

  /** The first of its fields is a second field, so its padding must go. */
  @Test
  void aDatabaseGivesLevelsAndFieldOrderAndOutranksJson() throws IOException {
    Path video = codes("a b?#%.tbc", 3 * FIELD, 51200);
    Captures.tbc(folder.resolve("a b?#%.tbc.db"), WIDTH, 0, 1, 0);
    Files.writeString(folder.resolve("a b?#%.tbc.json"), "stale");
    float[] read = Runs.floats(Runs.copy(video, "--set", NTSC_RATE));
    assertEquals(3 * FIELD - 2 * WIDTH, read.length);
    assertEquals(100 / 140.0, read[0], 1e-6);
  }

  @Test
  void aPairIsAddedUp() throws IOException {
    Path luma = codes("a.tbcy", FIELD, 15360 + 3584);
    Captures.tbc(folder.resolve("a.tbc.db"), WIDTH, 1);
    assertTrue(Runs.copy(luma, "--set", NTSC_RATE).expect(0).err().contains("has no colour"));
    Path chroma = codes("a.tbcc", FIELD, 32768 + 7168);
    assertEquals(30 / 140.0, Runs.floats(Runs.copy(luma, "--set", NTSC_RATE))[0], 1e-6);
    assertEquals(20 / 140.0, Runs.floats(Runs.copy(chroma, "--set", NTSC_RATE))[0], 1e-6);
  }

  @Test
  void metadataThatIsMissingOrForeignIsRefused() throws IOException {
    Path video = codes("a.tbc", FIELD, 0);
    Runs.copy(video).expectRefusal("a.tbc.db or ");
    Files.writeString(folder.resolve("a.tbc.db"), "not a database at all");
    Runs.copy(video).expectRefusal("not an SQLite database");
    Invocation.of("run", Models.file("ntsc/encoder.porch"), "--out", "composite=" + video)
        .expectRefusal("another capture");
  }

  @ParameterizedTest
  @CsvSource({"a.tbc, a.tbcy", "a.tbcy, a.tbc"})
  void aCaptureDoesNotTakeTheMetadataOfAnother(String there, String written) throws IOException {
    codes(there, 1, 0);
    Path json = Files.writeString(folder.resolve("a.tbc.json"), "mine");
    Invocation.of(
            "run",
            Models.file("ntsc/encoder.porch"),
            "--out",
            "composite=" + folder.resolve(written))
        .expectRefusal("another capture");
    assertEquals("mine", Files.readString(json));
  }

  @ParameterizedTest
  @CsvSource({"Raster525, 3 us", "Raster525, 100 lines", "Raster625, 312 lines"})
  void aSignalThatDoesNotStartWithLineOneIsPointedOut(String raster, String lead)
      throws IOException {
    String text =
        "import standard.timing system S on %s { output y ="
            + " delay(SyncPulses(SyncGenerator().timing, 0.3 us), %s) }";
    Path model = Files.writeString(folder.resolve("s.porch"), text.formatted(raster, lead));
    assertTrue(
        Invocation.of("run", model, "--fields", 2, "--out", "y=" + folder.resolve("a.tbc"))
            .expect(0)
            .err()
            .contains("line 1"));
  }

  @Test
  void palMThatIsWrittenAsNtscIsPointedOut() {
    List<Object> run =
        List.of(
            "run",
            Models.file("pal/encoder.porch"),
            "--set",
            "lines=525",
            "--fields",
            2,
            "--out",
            "composite=" + folder.resolve("a.tbc"));
    assertTrue(Runs.of(run).expect(0).err().contains("PAL-M"));
    assertEquals("", Runs.of(run, "--rate", "composite=14.3024MHz").expect(0).err());
  }

  /** Each word is white, which is 10-bit level 800 in NTSC and 844 in PAL. */
  @ParameterizedTest
  @CsvSource({
    "NTSC, CVBS_U10_4FSC, 800, 477750, 315/22, 0.7143",
    "NTSC, CVBS_TPG21_4FSC, 18688, 477750, 315/22, 0.7143",
    "PAL_M, CVBS_S16_4FSC, 17920, 477225, 909*4.5/286, 0.7143",
    "PAL, CVBS_U16_4FSC, 54016, 709379, 17.734475, 0.7"
  })
  void eachCompositeEncoding(
      String system, String encoding, int word, int frame, String megahertz, double white)
      throws IOException {
    Captures.cvbs(folder.resolve("a.meta"), system, encoding, "STANDARD_TBC_LOCKED");
    String rate = "sampleRate=" + megahertz + " MHz";
    float[] read = Runs.floats(Runs.copy(codes("a.composite", frame, word), "--set", rate));
    assertEquals(frame, read.length);
    assertEquals(white, read[0], 1e-4);
    Runs.copy(codes("a.composite", frame - 1, word), "--set", rate).expectRefusal("cut short");
  }

  @Test
  void aRawCaptureNeedsItsScale() throws IOException {
    Captures.cvbs(folder.resolve("a.meta"), "PAL", "RAW_S16_40M", "NONSTANDARD_RAW");
    Path raw = codes("a.composite", 400, 1000);
    Runs.copy(raw).expectRefusal("--scale");
    float[] read = Runs.floats(Runs.copy(raw, "--scale", "video=1mV", "--offset", "video=300"));
    assertEquals(160, read.length);
    assertEquals(0.7, read[80], 1e-4);
  }

  @Test
  void aRealGeneratorsBarsHaveNoDepartures() {
    Path bars = SharedSignals.file("captures/75CB-NTSC.composite");
    Invocation judged =
        Invocation.of(
            "conform",
            Models.file("ntsc/encoder.porch"),
            "--signal",
            "composite=" + bars,
            "--bars");
    assertTrue(judged.expect(0).out().contains(" 0 departures"), judged.out());
  }

  /** In degrees, for each phase number, on one line of each field. */
  private static Map<Integer, Double> burstPhases(Path samples, Path json, int line)
      throws IOException {
    CharBuffer codes =
        ByteBuffer.wrap(Files.readAllBytes(samples)).order(ByteOrder.LITTLE_ENDIAN).asCharBuffer();
    JsonArray fields =
        JsonParser.parseString(Files.readString(json)).getAsJsonObject().getAsJsonArray("fields");
    Map<Integer, Double> phases = new TreeMap<>();
    for (int field = 0; field < fields.size(); field++) {
      int at = field * FIELD + line * WIDTH + 100;
      phases.put(
          fields.get(field).getAsJsonObject().get("fieldPhaseID").getAsInt(),
          Math.toDegrees(
              Math.atan2(
                  codes.get(at + 3) - codes.get(at + 1), codes.get(at) - codes.get(at + 2))));
    }
    return phases;
  }

  /** The burst lies 33° from the Q axis. A real disc shows which phase number has which sign. */
  @ParameterizedTest
  @CsvSource({
    "0 ns, a.tbc, a.tbc",
    "50 ns, a.tbc, a.tbc",
    "1.2 us, a.tbc, a.tbc",
    "130 ns, a.tbcy, a.tbcc"
  })
  void ntscIsWrittenOnTheGridOfItsSubcarrier(String late, String video, String chroma)
      throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("late.porch"),
            """
            import standard.quadrature
            system S on Raster525 {
              input scene : picture
              channel encoder = QuadratureEncoder(scene, ntsc())
              output whole = delay(encoder.composite, %1$s)
              output colour = delay(encoder.chroma, %1$s)
              output luma = whole - colour
            }
            """
                .formatted(late));
    List<Object> run =
        List.of(
            "run",
            model,
            "--fields",
            4,
            "--out",
            (video.equals(chroma) ? "whole=" : "colour=") + folder.resolve(chroma));
    (video.equals(chroma) ? Runs.of(run) : Runs.of(run, "--out", "luma=" + folder.resolve(video)))
        .expect(0);
    Path disc = SharedSignals.file("captures/ntsc_composite_ld.tbc");
    for (int line : new int[] {30, 201}) {
      Map<Integer, Double> ours =
          burstPhases(folder.resolve(chroma), folder.resolve("a.tbc.json"), line);
      Map<Integer, Double> real = burstPhases(disc, Path.of(disc + ".json"), line);
      assertEquals(Set.of(1, 2, 3, 4), ours.keySet());
      ours.forEach(
          (number, phase) -> {
            assertEquals(0, Math.IEEEremainder(phase + 33, 180), 0.5);
            assertEquals(0, Math.IEEEremainder(phase - real.get(number), 360), 25);
          });
    }
  }
}
