package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.backporch.runtime.picture.Frame;
import org.backporch.testing.Bars;
import org.backporch.testing.Models;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each variant's encoder, judged by its own section, named by {@code inspect}, and decoded. */
class VariantsTest {
  @TempDir private Path folder;

  private static Invocation command(String settings, Object... words) {
    return Invocation.of(
        Stream.concat(
                Stream.of(words),
                Stream.of(settings.split(" ")).flatMap(setting -> Stream.of("--set", setting)))
            .toArray());
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource({
    "ntsc, lines=262, NTSC, 262, 648, 240",
    "ntsc, setUp=false, NTSC-J, 262.5, 648, 486",
    "ntsc, subcarrier=4.43361875MHz, NTSC-4.43, 262.5, 648, 486",
    "pal, lines=312, PAL, 312, 768, 288",
    "pal, lines=525 subcarrier=4.43361875MHz metric=true, PAL-60, 262.5, 648, 486"
  })
  void aVariantIsAMatterOfSettings(
      String system, String settings, String variant, double lines, int width, int height)
      throws IOException {
    Path luma = folder.resolve("luma.f32");
    Path chroma = folder.resolve("chroma.f32");
    Path encoder = Models.file(system + "/encoder.porch");
    command(
            settings,
            "run",
            encoder,
            "--in",
            "scene=@bars",
            "--fields",
            3,
            "--out",
            "luma=" + luma,
            "--out",
            "chroma=" + chroma)
        .expect(0);
    String judged =
        command(
                settings,
                "conform",
                encoder,
                "--bars",
                "--signal",
                "luma=" + luma,
                "--signal",
                "chroma=" + chroma)
            .expect(0)
            .out();
    assertEquals(1, judged.lines().count(), judged);

    Inspection found = Inspection.of(folder, luma, "--chroma", chroma);
    assertEquals(
        List.of(variant, lines, List.of()),
        List.of(
            found.text("variant"),
            found.signal().get("linesPerField").getAsDouble(),
            found.codes()));

    command(
            settings,
            "run",
            Models.file(system + "/s-video.porch"),
            "--in",
            "luma=" + luma,
            "--in",
            "chroma=" + chroma,
            "--out",
            "picture=" + found.picture())
        .expect(0);
    Frame frame = found.frame();
    assertEquals(List.of(width, height), List.of(frame.width(), frame.height()));
    assertEquals(0, Bars.worstError(frame), 2);
  }
}
