package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.backporch.language.Sources;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual says what this release does. */
class ManualTest {
  private static final Path DOCS = Models.ROOT.resolve("docs");

  private static List<String> names(Path folder, String extension) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(extension))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"grammar", "library", "findings"})
  void aReferencePageIsCurrent(String page) throws IOException {
    assertTrue(
        Invocation.of("reference", page)
            .expect(0)
            .out()
            .equals(Files.readString(DOCS.resolve(page + ".md"))),
        "run: ./backporch reference " + page + " >docs/" + page + ".md");
  }

  @Test
  void theLibraryPageHasEveryModule() throws IOException {
    assertEquals(
        names(Models.ROOT.resolve("bundles/org.backporch.language/library/standard"), ".porch"),
        Sources.LIBRARY_MODULES.stream()
            .map(module -> module.replace("standard.", "") + ".porch")
            .sorted()
            .toList());
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    for (String page :
        Stream.concat(Stream.of("../README.md"), names(DOCS, ".md").stream()).toList()) {
      Path file = DOCS.resolve(page);
      Pattern.compile("]\\(([^)#:]+)[)#]")
          .matcher(Files.readString(file))
          .results()
          .forEach(
              link ->
                  assertTrue(
                      Files.exists(file.resolveSibling(link.group(1))),
                      page + " links to " + link.group(1)));
    }
  }

  /**
   * Each step's file is that step's text, after the block of the first step where it has none of
   * its own.
   */
  @Test
  void theTutorialsStepsDoWhatItSays(@TempDir Path folder) throws IOException {
    List<String> steps =
        Pattern.compile("(?s)```porch\n(.*?)```")
            .matcher(Files.readString(DOCS.resolve("tutorial.md")))
            .results()
            .map(found -> found.group(1))
            .toList();
    Path comb = Files.writeString(folder.resolve("comb.porch"), steps.get(0));
    Invocation.of("check", comb).expect(0);
    Files.writeString(comb, steps.get(1));
    Invocation.of("test", comb).expect(0);
    String broken = Invocation.of("check", comb, "--set", "memory=63.5us").expect(1).out();
    assertTrue(
        Files.readString(DOCS.resolve("tutorial.md"))
            .contains(
                broken
                    .lines()
                    .findFirst()
                    .orElseThrow()
                    .replaceFirst(".*comb.porch", "comb.porch")),
        broken);
    Path decoder = Files.writeString(folder.resolve("decoder.porch"), steps.get(2));
    assertTrue(Invocation.of("test", decoder).expect(0).out().contains("2 passed"));
  }

  @Test
  void theReadmesMistakeIsCaughtAsItShows(@TempDir Path folder) throws IOException {
    String readme = Files.readString(Models.ROOT.resolve("README.md"));
    Path model =
        Files.writeString(folder.resolve("peaking.porch"), readme.split("```porch\n|```\n")[1]);
    String said = Invocation.of("check", model).expect(1).out().lines().findFirst().orElseThrow();
    assertTrue(readme.contains(said.substring(said.indexOf("peaking.porch:"))), said);
  }

  @Test
  void theReadmesInspectionIsAsItShows(@TempDir Path folder) throws IOException {
    List<String> shown =
        Files.readString(Models.ROOT.resolve("README.md"))
            .split("## What is this signal")[1]
            .split("```\n")[1]
            .lines()
            .toList();
    String said = "";
    for (String command : shown.subList(0, 2)) {
      said =
          Invocation.of(
                  Stream.of(command.split(" "))
                      .skip(2)
                      .map(word -> word.replace("dump.", folder.resolve("dump.").toString()))
                      .toArray())
              .out();
    }
    assertEquals(shown.subList(2, shown.size()), said.lines().limit(shown.size() - 2).toList());
  }

  /** Pixels differ with the fonts, so the parts and wires in the file's text are compared. */
  @ParameterizedTest
  @ValueSource(strings = {"secam", "subcarrier", "peaking", "recording", "camera"})
  void aPatentsDiagramIsCurrent(String page, @TempDir Path folder) throws IOException {
    Matcher caption =
        Pattern.compile("`backporch diagram (\\S+) (.*)--out (\\S+)`")
            .matcher(Files.readString(DOCS.resolve(page + ".md")));
    assertTrue(caption.find(), page);
    Path fresh = folder.resolve("fresh.png");
    Invocation.of(
            Stream.concat(
                    Stream.of("diagram", Models.ROOT.resolve(caption.group(1)), "--out", fresh),
                    caption.group(2).lines().flatMap(options -> Stream.of(options.split(" "))))
                .toArray())
        .expect(0);
    assertTrue(textOf(fresh).contains(" -> "), textOf(fresh));
    assertEquals(textOf(fresh), textOf(Models.ROOT.resolve(caption.group(3))), caption.group());
  }

  private static String textOf(Path png) throws IOException {
    byte[] bytes = Files.readAllBytes(png);
    String whole = new String(bytes, StandardCharsets.ISO_8859_1);
    int chunk = whole.indexOf("iTXt");
    return whole.substring(chunk + 4, chunk + 4 + ByteBuffer.wrap(bytes).getInt(chunk - 4));
  }

  @Test
  void helpAndCompletionKnowEveryCommand() throws IOException {
    String help = Invocation.of("--help").expect(0).out();
    String completion = Invocation.of("completion").expect(0).out();
    String page = Files.readString(DOCS.resolve("command-line.md"));
    List<String> commands =
        Pattern.compile("(?m)^  ([a-z]+)  ")
            .matcher(help)
            .results()
            .map(found -> found.group(1))
            .toList();
    assertTrue(commands.containsAll(List.of("check", "conform", "lsp")), help);
    commands.forEach(
        command ->
            assertTrue(
                completion.contains("_picocli_backporch_" + command)
                    && page.contains("`" + command),
                command));
  }
}
