package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.backporch.runtime.io.StillFormat;
import org.backporch.runtime.picture.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Films and stills, through a camera and a monitor. */
class FilmsTest {
  @TempDir private Path folder;

  /** A grey film in full range, one pixel wide, whose code depends on the frame and the row. */
  private Path film(
      String header, int height, int frames, java.util.function.IntBinaryOperator code)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(
        ("YUV4MPEG2 W1 H" + height + " " + header + " Cmono XCOLORRANGE=FULL\n")
            .getBytes(StandardCharsets.US_ASCII));
    for (int frame = 0; frame < frames; frame++) {
      bytes.writeBytes("FRAME\n".getBytes(StandardCharsets.US_ASCII));
      for (int row = 0; row < height; row++) {
        bytes.write(code.applyAsInt(frame, row));
      }
    }
    return Files.write(folder.resolve("a.y4m"), bytes.toByteArray());
  }

  /** Each moment of the film, a frame or a field, has a code of its own: 10, 20 and so on. */
  @ParameterizedTest
  @CsvSource({
    "625, F25:1 Ip, 576, 2, 1 1 2 2",
    "525, F30000:1001 Ip, 486, 2, 1 1 2 2",
    "625, F50:1 Ip, 12, 4, 1 2 3 4",
    "625, F25:2 Ip, 12, 2, 1 1 1 1 2 2 2 2",
    "525, F24000:1001 Ip, 12, 4, 1 1 1 2 2 3 3 3 4 4",
    "625, F25:1 It, 1080, 2, 1 2 3 4",
    "525, F30000:1001 It, 480, 2, 1 2 3 4",
    "525, F25:1 Ib, 576, 3, 1 2 2 3 4 5 6 6"
  })
  void eachFieldShowsTheMomentThatIsDue(
      int lines, String header, int height, int frames, String moments) throws IOException {
    int later = header.endsWith("t") ? 1 : 0;
    Path film =
        film(
            header,
            height,
            frames,
            (frame, row) ->
                10 * (header.endsWith("p") ? frame + 1 : 2 * frame + (row % 2 == later ? 2 : 1)));
    int first = lines == 625 ? 100 : 101;
    assertEquals(
        moments,
        Stream.of(Runs.rows(Runs.mirror(film, lines), lines))
            .map(rows -> rows[first] / 10 + " " + rows[first + 1] / 10)
            .collect(Collectors.joining(" ")));
  }

  @ParameterizedTest
  @CsvSource({
    "525, F30000:1001 Ib, 480, 4",
    "525, F30000:1001 It, 480, 3",
    "625, F25:1 It, 576, 0",
    "625, F25:1 Ib, 576, 1"
  })
  void anInterlacedFilmOfAboutTheRastersHeightKeepsEveryRow(
      int lines, String header, int height, int above) throws IOException {
    int[] rows =
        Runs.rows(
            Runs.mirror(film(header, height, 1, (frame, row) -> row * 37 % 256), lines), lines)[0];
    IntStream.range(1, height - 2).forEach(row -> assertEquals(row * 37 % 256, rows[row + above]));
  }

  /** Code 513 of 64 to 940 has no equal in 8 bits. */
  @Test
  void tenBitsGoInAndComeOut() throws IOException {
    Path film =
        Files.writeString(
            folder.resolve("a.y4m"), "YUV4MPEG2 W1 H1 F25:1 C444p10\nFRAME\n\1\2\0\2\0\2");
    String out =
        Invocation.of(
                "run",
                Runs.given("mirror.porch"),
                "--in",
                "scene=" + film,
                "--out",
                "picture=-",
                "--bits",
                "picture=10")
            .expect(0)
            .out();
    assertTrue(out.lines().findFirst().orElseThrow().contains(" C444p10 "));
    int pixel = out.indexOf("FRAME\n") + 6 + 2 * (768 * 100 + 300);
    assertEquals("\1\2", out.substring(pixel, pixel + 2));
  }

  @Test
  void rawFramesComeThroughAPipe() {
    byte[] frames = {10, 0, 0, 20, 0, 0, 30, 0, 0, 40, 0, 0};
    Object[] arguments = {
      "run",
      Runs.given("mirror.porch"),
      "--in",
      "scene=rgb24:-",
      "--out",
      "picture=rgb24:-",
      "--size",
      "scene=1x1",
      "--rate",
      "scene=50Hz"
    };
    int[][] rows = Runs.rows(Invocation.fed(frames, arguments), 625);
    assertEquals(
        List.of(10, 20, 30, 40), List.of(rows[0][100], rows[0][101], rows[1][100], rows[1][101]));
    Invocation.fed(frames, Arrays.copyOf(arguments, 6)).expectRefusal("--size scene=");
    Invocation.fed(Arrays.copyOf(frames, 4), arguments).expectRefusal("middle of a frame");
  }

  /** Exif says which side of the view the stored first row and first column are. */
  @ParameterizedTest
  @CsvSource({
    "1, left, top",
    "2, right, top",
    "3, right, bottom",
    "4, left, bottom",
    "5, left, top",
    "6, right, top",
    "7, right, bottom",
    "8, left, bottom"
  })
  void aJpegIsTurnedAsItsTagSays(int tag, String across, String down) throws IOException {
    BufferedImage stored = new BufferedImage(32, 16, BufferedImage.TYPE_BYTE_GRAY);
    IntStream.range(0, 64).forEach(at -> stored.setRGB(at % 8, at / 8, 0xFFFFFF));
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    ImageIO.write(stored, "jpg", plain);
    String exif =
        "\377\341\0\42Exif\0\0MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0" + (char) tag + "\0\0\0\0\0\0";
    String tagged =
        new StringBuilder(plain.toString(StandardCharsets.ISO_8859_1)).insert(20, exif).toString();
    Frame seen =
        StillFormat.read(new ByteArrayInputStream(tagged.getBytes(StandardCharsets.ISO_8859_1)));
    assertEquals(tag > 4 ? 16 : 32, seen.width());
    assertEquals(
        1,
        seen.get(
            0,
            across.equals("left") ? 2 : seen.width() - 3,
            down.equals("top") ? 2 : seen.height() - 3),
        0.05);
  }
}
