package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code backporch report}. */
class ReportTest {
  @TempDir Path folder;

  private String report(Path model, int status, Object... options) throws IOException {
    Path page = folder.resolve("report.html");
    Invocation.of(
            Stream.concat(Stream.of("report", model, "--out", page), Stream.of(options)).toArray())
        .expect(status);
    return Files.readString(page);
  }

  @Test
  void pageHoldsEveryFigureAndNeedsNoOtherFile() throws IOException {
    String page = report(Models.file("secam/chain.porch"), 0, "--line", 8);
    for (String figure :
        List.of(
            "SecamChain",
            "SecamReceiver",
            "picture",
            "Vectorscope",
            "composite, line 8",
            "Timing",
            "Spectrum of composite",
            "Frequency response")) {
      assertTrue(page.contains("<img alt=\"" + figure + "\""), figure);
    }
    assertFalse(Pattern.compile("(src|href)=\"(?!data:)").matcher(page).find());
  }

  @Test
  void brokenInvariantIsShownAndItsTextStaysText() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("odd.porch"),
            "system Odd { input x : voltage  output y = x  require 2 V < 1 V because \"<script>&\""
                + " }");
    String page = report(model, 1);
    assertTrue(
        page.contains("&lt;script&gt;&amp;") && page.contains("<td>broken</td>"),
        page.replaceAll("base64,[^\"]*", ""));
    assertFalse(page.contains("<script>"));
  }

  @Test
  void unknownChannelIsRefused() {
    Path page = folder.resolve("report.html");
    assertTrue(
        Invocation.of(
                "report", Models.file("peaking/four-tap.porch"), "--out", page, "--channel", "lume")
            .expect(2)
            .err()
            .contains("luma"));
    assertFalse(Files.exists(page));
  }
}
