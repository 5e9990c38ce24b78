package org.backporch.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.CsvFormat;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.io.RatedSignal;
import org.backporch.runtime.io.SampleCoding;
import org.backporch.runtime.io.SignalReader;
import org.backporch.runtime.io.SignalWriter;
import org.backporch.runtime.io.StillFormat;
import org.backporch.runtime.io.WavFormat;
import org.backporch.runtime.io.Y4mReader;
import org.backporch.runtime.io.Y4mWriter;
import org.backporch.runtime.picture.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The file readers, on bytes laid out by hand from each format's definition. */
class FormatsTest {
  private static InputStream bytes(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  private static float[] all(SignalReader reader) throws IOException {
    float[] buffer = new float[16];
    return Arrays.copyOf(buffer, reader.read(buffer, buffer.length));
  }

  private static String wav(String channels) {
    return "RIFF\0\0\0\0WAVELIST\3\0\0\0abc\0fmt \20\0\0\0\1\0"
        + channels
        + "\0\350\3\0\0\320\7\0\0\2\0\20\0data\4\0\0\0\377\177\1\200trailer";
  }

  @Test
  void wavSkipsOtherChunksAndStopsAtItsLength() throws IOException {
    assertArrayEquals(new float[] {1, -1}, all(WavFormat.reader(bytes(wav("\1")), 1000)));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 8, C0",
    "1, 24, 000040",
    "1, 32, 00000040",
    "3, 32, 0000003F",
    "3, 64, 000000000000E03F"
  })
  void halfOfFullScaleInEachWavCoding(int kind, int bits, String hex) throws IOException {
    byte[] sample = HexFormat.of().parseHex(hex);
    ByteBuffer file =
        ByteBuffer.allocate(44 + sample.length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(WavFormat.header(1000, 0))
            .put(sample)
            .putShort(20, (short) kind)
            .putShort(34, (short) bits)
            .putInt(40, sample.length);
    assertArrayEquals(
        new float[] {0.5f},
        all(WavFormat.reader(new ByteArrayInputStream(file.array()), 1000)),
        1e-4f);
  }

  @ParameterizedTest
  @ValueSource(floats = {1.00002f, -1.0001f, 3, -300, 1e20f, Float.NaN})
  void oneSampleBeyondTheCodesIsLimitedAndCounted(float outlier) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    SignalWriter writer = SampleCoding.S16.writer(out);
    float[] volts = new float[100];
    volts[1] = 1;
    volts[37] = outlier;
    writer.write(volts, volts.length);
    assertEquals(1, writer.clipped());
    assertEquals(
        outlier < 0 ? Short.MIN_VALUE : Short.MAX_VALUE,
        ByteBuffer.wrap(out.toByteArray()).order(ByteOrder.LITTLE_ENDIAN).getShort(2 * 37));
  }

  @Test
  void unsignedCodesAreOffsetBinary() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    float[] volts = Arrays.copyOf(new float[] {0, 0.5f, -2}, Simulator.BLOCK + Simulator.SLACK);
    SampleCoding.U8.writer(out).write(volts, 3);
    SampleCoding.U16.writer(out).write(volts, 3);
    assertEquals("80c000" + "008000c00000", HexFormat.of().formatHex(out.toByteArray()));
    assertArrayEquals(
        new float[] {0, 0.5f},
        all(SampleCoding.U16.reader(bytes("\0\200\0\300"), Long.MAX_VALUE)),
        1e-4f);
  }

  @Test
  void wavThatDoesNotFitIsRefused() {
    assertEquals(
        "it is cut short, with 1 of its 2 samples",
        assertThrows(
                IOException.class,
                () -> all(WavFormat.reader(bytes(wav("\1").substring(0, 58)), 1000)))
            .getMessage());
    assertTrue(
        assertThrows(IOException.class, () -> WavFormat.reader(bytes(wav("\2")), 1000))
            .getMessage()
            .contains("2 channels"));
    assertThrows(
        IOException.class, () -> WavFormat.reader(bytes(wav("\1").substring(0, 30)), 1000));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5\n-1.25\n",
        "\357\273\277time,v\r\n0,0.5\r\n\r\n1e-3,-1.25",
        "Scope\nt;v\n0;0,5\n0,001;-1,25\n",
        "Spannung\n0,5\n-1,25\n",
        "\"0,5\"\r\"-1,25\"\r",
        "0 0.5\n0.001   -1.25\n",
        "voltage,time,note\n0.5,0,a\n-1.25,0.001,b\n",
        "Time;Channel A\n(\265s);(mV)\n\n0;500\n1000;-1250\n",
        "X,CH1,Start,Increment,\nSequence,Volt,-6e-4,1e-3\n0,0.5,\n1,-1.25,\n",
        "Record Length,2,Points,0,0.5\n,,,0.001,-1.25\n",
        "sample,value,other\n0,0.5,7\n1,-1.25,7\n",
        "\"0\", \"0.5\"\n\"0.001\", \"-1.25\"\n"
      })
  void csvInItsUsualForms(String text) throws IOException {
    assertArrayEquals(new float[] {0.5f, -1.25f}, all(CsvFormat.reader(bytes(text), 1000)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1\nx\n",
        "1\nNaN\n",
        "n/a,1\n0.001,2\n",
        "0,1\n0.001,1,2\n",
        "0,5\n0,25\n",
        "0,1\n0.001,\n",
        "t,v\n0,\n"
      })
  void csvThatIsUnclearIsRefusedWithItsLine(String text) {
    assertTrue(
        assertThrows(IOException.class, () -> all(CsvFormat.reader(bytes(text), 1000)))
            .getMessage()
            .startsWith("line 2"));
  }

  @Test
  void csvRateComesFromTimesThatWereRoundedInPrint() throws IOException {
    String table =
        IntStream.range(0, 200_000)
            .mapToObj(n -> String.format(Locale.ROOT, "%.5e,0\n", 0.09 + n / 28.636e6))
            .collect(Collectors.joining());
    RatedSignal signal = CsvFormat.read(bytes(table), "x", 16e6);
    assertEquals(28.636e6, signal.rate().orElseThrow(), 30);
    assertEquals(200_000, signal.reader().read(new float[300_000], 300_000));
  }

  @Test
  void csvWithAGapIsRefusedWhereTheGapIs() {
    String table =
        IntStream.range(0, 100)
            .filter(n -> n != 70)
            .mapToObj(n -> n + "e-3,0\n")
            .collect(Collectors.joining());
    assertTrue(
        assertThrows(IOException.class, () -> CsvFormat.reader(bytes(table), 1000))
            .getMessage()
            .startsWith("line 71 "));
  }

  @Test
  void aHugePictureIsAveragedDown() throws IOException {
    BufferedImage image = new BufferedImage(6000, 3, BufferedImage.TYPE_BYTE_BINARY);
    IntStream.range(0, 2000).forEach(x -> image.setRGB(3 * x, 0, -1));
    Frame frame = reread(image);
    assertEquals(2000, frame.width());
    assertEquals(1 / 3.0, frame.get(0, 1234, 0), 1e-6);
  }

  /** BT.601 gives full red the codes 81, 90 and 240. */
  @Test
  void y4mUsesTheStudioRange() throws IOException {
    Frame red =
        new Y4mReader(bytes("YUV4MPEG2 W2 H1 C420jpeg\nFRAME\n\121\121\132\360"))
            .next()
            .orElseThrow();
    assertArrayEquals(
        new float[] {1, 0, 0},
        new float[] {red.get(0, 1, 0), red.get(1, 1, 0), red.get(2, 1, 0)},
        0.005f);
    red.set(0, 0, 1, 0, 0);
    red.set(1, 0, 1, 1, 1);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Y4mWriter(out, new Simulator.Timing(1, 60 / 1.001, 30 / 1.001)).write(red);
    assertEquals(
        "YUV4MPEG2 W2 H1 F30000:1001 It A1:1 C444 XCOLORRANGE=LIMITED\n"
            + "FRAME\n"
            + "\121\353\132\200\360\200",
        out.toString(StandardCharsets.ISO_8859_1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "YUV4MPEG2 W2\n",
        "YUV4MPEG2 W99999 H99999\n",
        "YUV4MPEG2 W2 H2 C444alpha\n",
        "YUV4MPEG2 W2 H2\nFRAME\nab",
        "YUV4MPEG2 W2 H2\nother\n"
      })
  void damagedY4mIsRefused(String text) {
    assertThrows(IOException.class, () -> new Y4mReader(bytes(text)).next());
  }

  @ParameterizedTest
  @CsvSource({
    BufferedImage.TYPE_BYTE_GRAY + ", 51",
    BufferedImage.TYPE_USHORT_GRAY + ", 13107",
    BufferedImage.TYPE_INT_RGB + ", 51"
  })
  void pictureCodesAreTakenWithoutGamma(int type, int code) throws IOException {
    BufferedImage image = new BufferedImage(1, 1, type);
    image.getRaster().setPixel(0, 0, new int[] {code, code, code});
    assertEquals(0.2, reread(image).get(1, 0, 0), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    BufferedImage.TYPE_INT_ARGB + ", 33FF0000, 0.2",
    BufferedImage.TYPE_BYTE_INDEXED + ", FF330000, 0.2",
    BufferedImage.TYPE_BYTE_BINARY + ", FFFFFFFF, 1"
  })
  void palettesAndTransparencyAreResolved(int type, String argb, double red) throws IOException {
    BufferedImage image = new BufferedImage(1, 1, type);
    image.setRGB(0, 0, Integer.parseUnsignedInt(argb, 16));
    assertEquals(red, reread(image).get(0, 0, 0), 1e-6);
  }

  private static Frame reread(BufferedImage image) throws IOException {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(image, "png", png);
    assertThrows(
        IOException.class,
        () -> StillFormat.read(new ByteArrayInputStream(png.toByteArray(), 0, 40)));
    return StillFormat.read(new ByteArrayInputStream(png.toByteArray()));
  }

  @Test
  void pendingFileWritesThroughALinkAndKeepsPermissions(@TempDir Path folder) throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "old");
    assertTrue(real.toFile().setExecutable(true));
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    try (PendingFile file = new PendingFile(link)) {
      file.stream().write('x');
      file.stream().flush();
      assertEquals("old", Files.readString(real));
      file.commit();
    }
    assertEquals("x", Files.readString(real));
    assertTrue(Files.isSymbolicLink(link) && Files.isExecutable(real));
  }
}
