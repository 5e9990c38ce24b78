package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.backporch.checks.CheckedModel;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.Sources;
import org.backporch.language.Xmi;
import org.backporch.operations.sqlite.Sqlite;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.CaptureMetadata;
import org.backporch.runtime.io.CsvFormat;
import org.backporch.runtime.io.CvbsMetadata;
import org.backporch.runtime.io.FileOption;
import org.backporch.runtime.io.FileSettings;
import org.backporch.runtime.io.FilmReader;
import org.backporch.runtime.io.HexDump;
import org.backporch.runtime.io.RatedSignal;
import org.backporch.runtime.io.RawFrames;
import org.backporch.runtime.io.SampleCoding;
import org.backporch.runtime.io.SignalReader;
import org.backporch.runtime.io.SignalRequest;
import org.backporch.runtime.io.StillFormat;
import org.backporch.runtime.io.TbcMetadata;
import org.backporch.runtime.io.Texts;
import org.backporch.runtime.io.VcdFormat;
import org.backporch.runtime.io.VectorSet;
import org.backporch.runtime.io.WavFormat;
import org.backporch.runtime.io.Y4mReader;
import org.backporch.testing.Captures;
import org.backporch.testing.Damage;
import org.backporch.testing.Models;
import org.eclipse.emf.ecore.resource.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged models and files are refused or read. None crashes, and none hangs. */
@Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
  /** {@code -Dbackporch.fuzz=N} runs N times as many cases. */
  private static final int EFFORT = Integer.getInteger("backporch.fuzz", 1);

  private static final Pattern TOKEN = Pattern.compile("\\w+|\\S");
  private static final List<String> NUMBERS =
      List.of("0", "1", "0.000001", "1e99", "1e-99", "99999999999", "(0 - 1)");
  private static final String TBC_JSON =
      """
      {"videoParameters": {"system": "NTSC", "numberOfSequentialFields": 1, "fieldWidth": 64, "fieldHeight": 263,
       "black16bIre": 18048.0, "white16bIre": 51200, "note": "a \\" b"}, "fields": [{"isFirstField": false, "vbi": []}]}\
      """;

  private static final SignalRequest CODES =
      SignalRequest.of("x", 1000).with(FileOption.CODES, "s8");

  private interface Reading {
    void of(byte[] file) throws IOException;
  }

  /** Both outcomes must occur, or the damage is too mild or too coarse to test anything. */
  private static void fuzz(int cases, Function<Random, byte[]> damaged, Reading reading) {
    int refused = 0;
    for (int seed = 0; seed < cases * EFFORT; seed++) {
      byte[] file = damaged.apply(new Random(new SplittableRandom(seed).nextLong()));
      try {
        reading.of(file);
      } catch (IOException refusal) {
        assertFalse(refusal.getMessage().isBlank(), "seed " + seed);
        refused++;
      } catch (RuntimeException | StackOverflowError crash) {
        throw new AssertionError(
            "seed " + seed + ": " + new String(file, StandardCharsets.UTF_8), crash);
      }
    }
    assertTrue(refused > 0 && refused < cases * EFFORT, refused + " were refused");
  }

  private static void fuzz(int cases, byte[] sound, Reading reading) throws IOException {
    reading.of(sound);
    fuzz(cases, random -> Damage.to(sound, random), reading);
  }

  private static void drain(RatedSignal signal, double rate) throws IOException {
    SignalReader reader = signal.at(rate);
    float[] block = new float[Simulator.BLOCK + Simulator.SLACK];
    for (int blocks = 0; reader.read(block, Simulator.BLOCK) == Simulator.BLOCK; blocks++) {
      assertTrue(blocks < 10_000, "the reader does not end");
    }
  }

  private static void refuseErrors(CheckedModel checked) throws IOException {
    if (checked.hasErrors()) {
      throw new IOException(checked.findings().toString());
    }
  }

  private static void check(byte[] file) throws IOException {
    refuseErrors(Models.check(Texts.decode(file)));
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  @Test
  void modelBytes() throws IOException {
    fuzz(300, ascii(Models.text("peaking/four-tap.porch")), FuzzTest::check);
  }

  /** Swapping like for like gets past the parser, to the checks behind it. */
  @ParameterizedTest
  @ValueSource(strings = {"peaking/four-tap.porch", "ntsc/encoder.porch", "vhs/channel.porch"})
  void modelTokens(String model) {
    String text = Models.text(model);
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    fuzz(
        60,
        random -> {
          MatchResult spot = tokens.get(random.nextInt(tokens.size()));
          int kind = Character.getType(spot.group().charAt(0));
          List<String> alike =
              kind == Character.DECIMAL_DIGIT_NUMBER
                  ? NUMBERS
                  : tokens.stream()
                      .map(MatchResult::group)
                      .filter(token -> Character.getType(token.charAt(0)) == kind)
                      .toList();
          return ascii(
              text.substring(0, spot.start())
                  + alike.get(random.nextInt(alike.size()))
                  + text.substring(spot.end()));
        },
        FuzzTest::check);
  }

  @Test
  void xmi(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("model.xmi");
    Resource model = Sources.load(Sources.newResourceSet(), Models.file("peaking/four-tap.porch"));
    fuzz(
        300,
        ascii(Xmi.text(model, file)),
        bytes ->
            refuseErrors(
                CheckedModel.of(
                    Sources.load(Sources.newResourceSet(), Files.write(file, bytes)),
                    Settings.NONE)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Zeit (ms);Spannung\n0,000;0,5\n1,000;-1,25\n2,000;3e-2\n3,000;0\n",
        "X,CH1,Start,Increment\nSequence,Volt,0,1e-3\n0,1\n1,2\n2,3\n",
        "Record Length,2,,1.0000e-3,0.5\n,,,2.0000e-3,1\n",
        "; Samplerate: 1 kHz\nUnit:(mV)\nindex,x\n0,1\n1,2\n",
        "# time (ms) x (mV)\n0 1\n0.3 2\n2.5 0\n2.6 1\n4 1\n"
      })
  void csv(String table) throws IOException {
    fuzz(
        3000,
        ascii(table),
        file -> drain(CsvFormat.read(new ByteArrayInputStream(file), "x", 1000), 1000));
  }

  @Test
  void hex() throws IOException {
    fuzz(
        3000,
        ascii("// a\n@2 xx 1_f /* b */ 80\n@5 0x7f\n"),
        file -> drain(HexDump.read(new ByteArrayInputStream(file), CODES).signal(), 1000));
  }

  @Test
  void decimalCodes() throws IOException {
    fuzz(
        3000,
        ascii("x\n12\n-128\n255\n"),
        file -> drain(CsvFormat.readText(new ByteArrayInputStream(file), CODES).signal(), 1000));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void vcd(boolean clocked) throws IOException {
    String dump =
        "$timescale 100us $end $scope module t $end $var reg 8 ! x [7:0] $end $var wire 1 % clk"
            + " $end $upscope $end $enddefinitions $end #0 $dumpvars bx ! 0% $end #5 1% b101 ! #10"
            + " 0% #15 1% #20 0% b11111111 ! #25 1%";
    fuzz(
        3000,
        ascii(dump),
        file ->
            drain(
                VcdFormat.read(new ByteArrayInputStream(file), clocked ? CODES : CODES.at(1000))
                    .signal(),
                1000));
  }

  @Test
  void wavInRf64WithTwoChannels() throws IOException {
    String wav =
        "RF64....WAVEds64\30\0\0\0........\10\0\0\0\0\0\0\0\2\0\0\0\0\0\0\0"
            + "fmt \20\0\0\0\1\0\2\0\350\3\0\0....\4\0\20\0data\377\377\377\37701234567levl";
    SignalRequest right = SignalRequest.of("x", 1000).with(FileOption.COLUMN, "2");
    fuzz(
        3000,
        wav.getBytes(StandardCharsets.ISO_8859_1),
        file -> drain(WavFormat.read(new ByteArrayInputStream(file), right).signal(), 1000));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void databases(boolean tbc, @TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.db");
    Path sound =
        tbc
            ? Captures.tbc(file, 64, 1)
            : Captures.cvbs(file, "NTSC", "CVBS_U10_4FSC", "STANDARD_RAW");
    fuzz(
        600,
        Files.readAllBytes(sound),
        bytes -> {
          Files.write(file, bytes);
          CaptureMetadata metadata =
              tbc ? new TbcMetadata(new Sqlite(), file) : new CvbsMetadata(new Sqlite(), file);
          RatedSignal video = metadata.video(new ByteArrayInputStream(new byte[2 * 64 * 263]));
          drain(video, video.rate().orElse(1));
        });
  }

  @Test
  void vectorManifest(@TempDir Path folder) throws IOException {
    fuzz(
        1000,
        Files.readAllBytes(Models.ROOT.resolve("releng/baseline/stored/vectors/manifest.json")),
        bytes -> {
          Files.write(folder.resolve("manifest.json"), bytes);
          VectorSet set = VectorSet.in(folder).orElseThrow(() -> new IOException("it is not ours"));
          assertTrue(
              CODES
                      .with(FileOption.CODES, set.format())
                      .at(set.number("sampleRate"))
                      .rate()
                      .getAsDouble()
                  > 0);
        });
  }

  @Test
  void filmsInFields() throws IOException {
    FileSettings raw = FileSettings.NONE.with(FileOption.SIZE, "2x3").with(FileOption.ORDER, "top");
    fuzz(300, new byte[36], file -> drain(new RawFrames(new ByteArrayInputStream(file), raw)));
    fuzz(
        3000,
        ascii("YUV4MPEG2 W1 H3 F50:1 Ib C420p10\nFRAME\n" + "a\1".repeat(7)),
        file -> drain(new Y4mReader(new ByteArrayInputStream(file))));
  }

  private static void drain(FilmReader film) throws IOException {
    for (int frames = 0; !film.next(true).isEmpty(); frames++) {
      assertTrue(frames < 100, "the reader does not end");
    }
  }

  @Test
  void jpegWithAnOrientation() throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(9, 5, BufferedImage.TYPE_BYTE_GRAY), "jpg", plain);
    String exif = "\377\341\0\42Exif\0\0II*\0\10\0\0\0\1\0\22\1\3\0\1\0\0\0\6\0\0\0\0\0\0\0";
    String tagged =
        new StringBuilder(plain.toString(StandardCharsets.ISO_8859_1)).insert(20, exif).toString();
    fuzz(
        600,
        tagged.getBytes(StandardCharsets.ISO_8859_1),
        file -> StillFormat.read(new ByteArrayInputStream(file)));
  }

  @Test
  void wav() throws IOException {
    fuzz(
        3000,
        Arrays.copyOf(WavFormat.header(1000, 20), 84),
        file -> drain(WavFormat.read(new ByteArrayInputStream(file)), 1000));
  }

  @ParameterizedTest
  @EnumSource(
      value = SampleCoding.class,
      names = {"S16", "U16", "F32"})
  void rawSamples(SampleCoding coding) throws IOException {
    fuzz(
        300,
        new byte[96],
        file ->
            drain(
                new RatedSignal(
                    coding.reader(new ByteArrayInputStream(file), Long.MAX_VALUE),
                    OptionalDouble.empty()),
                1));
  }

  @Test
  void tbc() throws IOException {
    byte[] field = new byte[2 * 64 * 263];
    BiFunction<byte[], byte[], Reading> reading =
        (json, samples) ->
            file -> {
              RatedSignal video =
                  new TbcMetadata(new ByteArrayInputStream(json == null ? file : json))
                      .video(new ByteArrayInputStream(samples == null ? file : samples));
              drain(video, video.rate().orElseThrow());
            };
    fuzz(3000, ascii(TBC_JSON), reading.apply(null, field));
    fuzz(200, field, reading.apply(ascii(TBC_JSON), null));
  }

  @Test
  void y4m() throws IOException {
    fuzz(
        3000,
        ascii("YUV4MPEG2 W3 H2 F25:1 C420jpeg\nFRAME\n0123456789FRAME\n0123456789"),
        file -> {
          Y4mReader reader = new Y4mReader(new ByteArrayInputStream(file));
          for (int frames = 0; reader.next().isPresent(); frames++) {
            assertTrue(frames < file.length, "the reader does not end");
          }
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpg"})
  void stills(String format) throws IOException {
    ByteArrayOutputStream sound = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(9, 5, BufferedImage.TYPE_BYTE_GRAY), format, sound);
    fuzz(200, sound.toByteArray(), file -> StillFormat.read(new ByteArrayInputStream(file)));
  }
}
