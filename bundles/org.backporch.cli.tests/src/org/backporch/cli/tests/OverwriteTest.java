package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.backporch.cli.Backporch;
import org.backporch.runtime.job.Console;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No command loses an input, a model or a user's own file. */
class OverwriteTest {
  private static final String MODEL =
      """
      import "%s"
      system S {
        param gain = share ± 1 %%
        input video : voltage
        output copy = gain * video
        conformance "any" for 1 us { expect copy < 9 V }
      }
      """;

  @TempDir private Path folder;

  /** A word with a dot in it is a file of the folder. */
  private Invocation run(String command) {
    return Invocation.of(
        Stream.of(command.split(" "))
            .map(
                word ->
                    word.replaceFirst(
                        "(^|[=:])([\\w/]*\\.[\\w.]*)$",
                        "$1" + Matcher.quoteReplacement(folder + "/") + "$2"))
            .toArray());
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> all = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        all.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return all;
  }

  private void assertRefusedWithNothingChanged(String command, String cause) throws IOException {
    Map<Path, String> before = contents();
    Invocation refused = run(command).expect(2);
    assertTrue(refused.err().contains(cause), refused.err());
    assertEquals(before, contents());
  }

  /** The import has a name that the command could well write. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run s.porch --in video=@step --samples 4 --out copy=a.csv | a.csv
          conform s.porch --signal video=@step --samples 9 --report a.html | a.html
          test s.porch --junit a.xml                                | a.xml
          sweep s.porch --out a.csv                                 | a.csv
          report s.porch --out a.html                               | a.html
          diagram s.porch --out a.png                               | a.png
          vectors s.porch --dir .                                   | vectors.csv
          generate s.porch --dir .                                  | pom.xml
          """)
  void anImportSurvives(String command, String name) throws IOException {
    write("s.porch", MODEL.formatted(name));
    write(name, "const share = 0.5");
    // So that a run comes from the cache too.
    run("run s.porch --in video=@step --samples 4 --out copy=b.csv").expect(0);
    assertRefusedWithNothingChanged(command, "also an input");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run s.porch --in video=in.csv --out copy=in.csv           | also an input
          run s.porch --in video=in.csv --out copy=soft.csv         | also an input
          run s.porch --in video=soft.csv --out copy=hard.csv       | also an input
          run s.porch --in video=@step --samples 4 --out copy=f32:other.porch | it is a model
          run s.porch --in video=@step --samples 4 --out copy=model.csv | it is a model
          run s.porch --in video=in.csv --out copy=a.f32 --out video=here/a.f32 | two outputs
          test --junit other.porch s.porch                          | it is a model
          test --junit notes.txt s.porch                            | holds something else
          test --junit pom.xml s.porch                              | holds something else
          sweep s.porch --out in.csv                                | holds something else
          report s.porch --out page.html                            | holds something else
          report s.porch --out s.porch                              | it is a model
          sweep s.porch --out part.porch                            | it is a model
          conform s.porch --signal video=in.csv --report in.csv     | holds something else
          conform s.porch --signal video=csv:in.html --report in.html | also an input
          export s.xmi --out s.xmi                                  | also an input
          export s.porch --out model.xmi                            | it is a model
          """)
  void anInputAModelOrAStrangersFileSurvives(String command, String cause) throws IOException {
    write("s.porch", MODEL.formatted("part.porch"));
    write("part.porch", "const share = 0.5");
    write("other.porch", "const unused = 1");
    write("pom.xml", "<project/>");
    write("page.html", "<!DOCTYPE html>\n<html lang=\"en\"><p>Mine</p></html>");
    write("notes.txt", "my notes");
    write("in.csv", "0.5\n0.25\n");
    write("in.html", "0.5\n0.25\n");
    run("export s.porch --out s.xmi").expect(0);
    Files.createSymbolicLink(folder.resolve("soft.csv"), Path.of("in.csv"));
    Files.createLink(folder.resolve("hard.csv"), folder.resolve("in.csv"));
    Files.createSymbolicLink(folder.resolve("model.csv"), Path.of("other.porch"));
    Files.createSymbolicLink(folder.resolve("model.xmi"), Path.of("other.porch"));
    Files.createSymbolicLink(folder.resolve("here"), Path.of("."));
    assertRefusedWithNothingChanged(command, cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "test s.porch --junit out.log",
        "sweep s.porch --out out.log",
        "report s.porch --out out.log",
        "export s.porch --out s.xmi"
      })
  void aCommandReplacesItsOwnEarlierOutput(String command) throws IOException {
    write("s.porch", MODEL.formatted("part.porch"));
    write("part.porch", "const share = 0.5");
    run(command).expect(0);
    run(command).expect(0);
  }

  @ParameterizedTest
  @CsvSource({"vectors, testbench.v", "vectors, manifest.json", "generate, pom.xml"})
  void aFolderKeepsWhatTheUserWroteOrEdited(String verb, String name) throws IOException {
    write("s.porch", "system S { input video : voltage output copy = video / 2 }");
    String command = verb + " s.porch --dir .";
    write(name, "mine");
    assertRefusedWithNothingChanged(command, name + ", which Backporch did not write");
    Files.delete(folder.resolve(name));
    run(command).expect(0);
    run(command + " --set sampleRate=20MHz").expect(0);
    write(name, Files.readString(folder.resolve(name)) + " ");
    assertRefusedWithNothingChanged(command, name + ", which has been edited");
  }

  @Test
  void vectorsDoNotReplaceTheirOwnStimulus() throws IOException {
    write("s.porch", "system S { input video : voltage output copy = video / 2 }");
    run("vectors s.porch --dir .").expect(0);
    assertRefusedWithNothingChanged(
        "vectors s.porch --in video=video.hex --dir .", "also an input");
  }

  @Test
  void theFirstReleasesVectorsMayBeReplacedUnlessEdited() throws IOException {
    Path stored = Models.ROOT.resolve("releng/baseline/stored");
    Files.copy(stored.resolve("four-tap.porch"), folder.resolve("s.porch"));
    Invocation.of(
            "vectors", folder.resolve("s.porch"), "--dir", folder, "--samples=32", "--fixed=Q2.10")
        .expect(0);
    Files.delete(folder.resolve(".backporch-files-vectors.list"));
    write("manifest.json", Files.readString(stored.resolve("vectors/manifest.json")));
    String testbench = Files.readString(folder.resolve("testbench.v"));
    write("testbench.v", testbench + "// mine");
    assertRefusedWithNothingChanged("vectors s.porch --dir .", "testbench.v");
    write("testbench.v", testbench);
    run("vectors s.porch --dir .").expect(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"check", "sweep", "explain"})
  void aFailedWriteToStandardOutputIsStatusTwo(String command) throws IOException {
    write("s.porch", "system S { param p = 1 ± 0.1 output y = p }");
    PrintStream full = new PrintStream(OutputStream.nullOutputStream());
    full.close();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            InputStream.nullInputStream(),
            full,
            new PrintStream(err, true, StandardCharsets.UTF_8),
            false);
    assertEquals(
        2,
        Backporch.run(
            console,
            command,
            command.equals("explain") ? "syntax" : folder.resolve("s.porch").toString()));
    assertTrue(err.toString(StandardCharsets.UTF_8).contains("standard output"));
  }
}
