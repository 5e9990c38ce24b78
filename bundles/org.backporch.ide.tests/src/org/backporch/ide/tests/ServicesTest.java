package org.backporch.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.backporch.ide.Completion;
import org.backporch.ide.Description;
import org.backporch.ide.Document;
import org.backporch.ide.Edit;
import org.backporch.ide.Fix;
import org.backporch.ide.Highlight;
import org.backporch.ide.LibraryFiles;
import org.backporch.ide.Navigation;
import org.backporch.ide.Outline;
import org.backporch.ide.Workspace;
import org.backporch.language.Sources;
import org.backporch.language.finding.Finding;
import org.backporch.model.Declaration;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The editing services. The mark » stands for the cursor. */
class ServicesTest {
  private static final String PARTS =
      "/** Adds. */ block Mixer { input a : voltage  param share = 1  output sum = a * share }\n";

  @TempDir private Path folder;
  private final Workspace workspace = new Workspace();
  private int cursor;

  private Document open(String marked) throws IOException {
    cursor = marked.indexOf('»');
    workspace.edit(folder.resolve("a.porch"), marked.replace("»", ""));
    return workspace.document(folder.resolve("a.porch"));
  }

  private static String applied(String text, List<Edit> edits) {
    StringBuilder changed = new StringBuilder(text);
    edits.stream()
        .sorted(Comparator.comparing((Edit edit) -> edit.region().offset()).reversed())
        .forEach(edit -> changed.replace(edit.region().offset(), edit.region().end(), edit.text()));
    return changed.toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          system S { input video : voltage  output y = vi» }    | video
          system S { output y = Mix» }                          | Mixer
          system S { channel m = Mixer(0)  output y = m.s» }    | share,sum
          system S { channel m = Mixer(0, sha») }               | share:
          system S { input x : vol» }                           | voltage
          system S { param t = 5 MH» }                          | MHz,mHz
          system S { param t = 5MH» }                           | MHz,mHz
          system S { waive unstab» }                            | unstable-loop
          system S { require true as my-code waive my» }        | my-code
          system S { inp» }                                     | input
          system S on Raster6» { }                              | Raster625
          const r = Raster625 system S on » { }                 | Raster525,Raster625,r
          system S { param p = 1 channel a channel b drive » }  | a,b
          system S { const k = 1 input a : time assume » = 0 }  | a
          system S { channel m = Mixer(0) scenario "s" { inject m.» } } | a,sum
          system S { con» }                                     | conformance,const,control period
          system S { state n = 0 { » } }                        | on
          system S { scenario "s" { in» } }                     | inject
          system S { require true bec» }                        | because
          system S { /* vi» */ input video : voltage }          | ''
          """)
  void completes(String text, String expected) throws IOException {
    Document document = open(PARTS + text);
    assertEquals(
        expected,
        Completion.at(document, cursor).stream()
            .map(proposal -> proposal.text().strip())
            .sorted()
            .collect(Collectors.joining(",")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          system S on Raster625 { const f = 282 fH  require »f > 0 } | const f = 282 fH          | 4.40625 MHz | ''
          system S { channel m = Mix»er(0) }                         | Mixer(a : voltage, share) | ''          | Adds.
          system S { input x : voltage  output »y = x * x / x }      | output y = x * x / x      | a voltage   | ''
          """)
  void describes(String text, String heading, String value, String documentation)
      throws IOException {
    Document document = open(PARTS + text);
    assertEquals(
        new Description(
            heading, Optional.of(value).filter(given -> !given.isEmpty()), documentation),
        Description.at(document, cursor).orElseThrow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          import "»                                 | my-parts.porch,sub/
          import standard.timing import "my-p»"     | my-parts.porch
          import "sub/»                             | deep.porch
          import "sub/../m»                         | my-parts.porch
          import "none/»                            | ''
          // import "»                              | ''
          """)
  void completesAnImportedFile(String text, String expected) throws IOException {
    Files.createDirectory(folder.resolve("sub"));
    for (String name : List.of("a.porch", "my-parts.porch", "notes.txt", "sub/deep.porch")) {
      Files.writeString(folder.resolve(name), "");
    }
    assertEquals(
        expected,
        Completion.at(open(text), cursor).stream()
            .map(Completion.Proposal::text)
            .collect(Collectors.joining(",")));
  }

  @Test
  void anImportLeadsToItsFile() throws IOException {
    Path parts = Files.writeString(folder.resolve("parts.porch"), PARTS);
    assertEquals(
        Sources.addressOf(parts),
        Navigation.definitionAt(open("import \"pa»rts.porch\""), cursor).orElseThrow().source());
    assertEquals(
        Sources.libraryModule("standard.timing"),
        Navigation.definitionAt(open("import standard.ti»ming"), cursor).orElseThrow().source());
    assertEquals(Optional.empty(), Navigation.definitionAt(open("import \"no»ne.porch\""), cursor));
  }

  @Test
  void coloursAWordByThePartThatItPlays() {
    String text =
        "system S { input carrier : voltage carrier c = 2 MHz output y = delay(carrier, 1 line) }"
            + " // on";
    assertEquals(
        "system KEYWORD,S FUNCTION,input KEYWORD,voltage TYPE,carrier KEYWORD,2 NUMBER,MHz"
            + " UNIT,output KEYWORD,delay FUNCTION,1 NUMBER,line UNIT,// on COMMENT",
        Highlight.in(text).stream()
            .map(
                each ->
                    text.substring(each.offset(), each.offset() + each.length())
                        + " "
                        + each.kind())
            .collect(Collectors.joining(",")));
  }

  @Test
  void eachLibraryFileOpensCleanAndIsCopiedOnce() throws IOException {
    Workspace files = new Workspace();
    for (String module : Sources.LIBRARY_MODULES) {
      Path copy = LibraryFiles.copyOf(Sources.libraryModule(module));
      files.edit(copy, Files.readString(copy));
      assertEquals(List.of(), files.document(copy).checked().findings(), module);
      assertEquals(copy, LibraryFiles.copyOf(Sources.libraryModule(module)));
      files.close(copy);
    }
  }

  @Test
  void renamesAcrossFilesAndLeavesNamesakesAlone() throws IOException {
    Path parts = Files.writeString(folder.resolve("parts.porch"), PARTS);
    workspace.addFolder(folder);
    Document user =
        open(
            "import \"parts.porch\" system S { param share = 2  channel m = Mixer(0, sh»are: share)"
                + "  output y = m.share }");
    Map<Boolean, List<Edit>> edits =
        Navigation.rename(Navigation.declarationAt(user, cursor).orElseThrow(), "part", workspace)
            .stream()
            .collect(
                Collectors.partitioningBy(
                    edit -> edit.region().source().equals(Sources.addressOf(parts))));
    assertEquals(PARTS.replace("share", "part"), applied(PARTS, edits.get(true)));
    assertEquals(
        "import \"parts.porch\" system S { param share = 2  channel m = Mixer(0, part: share) "
            + " output y = m.part }",
        applied(user.text(), edits.get(false)));
  }

  @ParameterizedTest
  @CsvSource({"»p, q", "»p, pi", "»p, if", "»p, 2x", "p * »pi, tau"})
  void refusesARenameThatWouldChangeTheModel(String use, String name) throws IOException {
    Document document = open("system S { param p = 1  param q = pi  output y = " + use + " }");
    Declaration declaration = Navigation.declarationAt(document, cursor).orElseThrow();
    assertThrows(
        IllegalArgumentException.class, () -> Navigation.rename(declaration, name, workspace));
  }

  @ParameterizedTest
  @CsvSource({
    "peaking/four-tap, t2 = 140 ns, t2 = 200 ns, Set t2 to 139 ns",
        "secam/encoder, controlStart = 7, controlStart = 40, Set controlStart to 14",
    "secam/encoder, controlLines = 9, controlLines = 19, Set controlLines to 16",
        "recording/mixer, ratio = 3, ratio = 2.7, Set ratio to 3",
    "camera/three-colour, phaseStep = 120 deg, phaseStep = 100 deg, Set phaseStep to 120°"
  })
  void offersAFixThatClearsTheFinding(String model, String right, String wrong, String title)
      throws IOException {
    Document broken = open(Models.text(model + ".porch").replace(right, wrong));
    List<Fix> fixes =
        Fix.of(
            broken,
            broken.checked().findings().stream()
                .filter(Finding::isError)
                .findFirst()
                .orElseThrow());
    Fix fix =
        fixes.stream()
            .filter(offered -> offered.title().equals(title))
            .findFirst()
            .orElseThrow(() -> new AssertionError(fixes));
    assertEquals(List.of(), open(applied(broken.text(), List.of(fix.edit()))).checked().findings());
  }

  @Test
  void importerSeesUnsavedChanges() throws IOException {
    Path parts = Files.writeString(folder.resolve("parts.porch"), PARTS);
    assertEquals(
        List.of(),
        open("import \"parts.porch\" system S { output y = Mixer(0) }").checked().findings());
    workspace.edit(parts, "block Other {}");
    Models.only("unknown-name", workspace.document(folder.resolve("a.porch")).checked());
  }

  @Test
  void halfTypedModelNeverThrows() throws IOException {
    String text = Models.text("peaking/receiver.porch");
    int outlined = 0;
    for (int at = 0; at < text.length(); at += 7) {
      for (String typed :
          List.of(
              text.substring(0, at),
              text.substring(0, at) + text.substring(Math.min(text.length(), at + 9)))) {
        Document document = open(typed);
        document
            .checked()
            .findings()
            .forEach(finding -> assertTrue(document.regionOf(finding).end() <= typed.length()));
        Completion.at(document, at);
        Description.at(document, at);
        Outline.folds(document);
        outlined += Outline.of(document).isEmpty() ? 0 : 1;
      }
    }
    assertTrue(outlined > text.length() / 7, outlined + " had an outline");
  }
}
