package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.backporch.language.Layout;
import org.backporch.language.Sources;
import org.backporch.testing.Models;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.resource.XtextResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The formatter, on every shipped model and library module. */
class LayoutTest {
  static Stream<Path> sources() throws IOException {
    try (Stream<Path> models = Files.walk(Models.file(""));
        Stream<Path> library =
            Files.walk(Models.ROOT.resolve("bundles/org.backporch.language/library"))) {
      return Stream.concat(models, library)
          .filter(file -> file.toString().endsWith(".porch"))
          .toList()
          .stream();
    }
  }

  private static Resource parse(String text) throws IOException {
    return Sources.parse(Sources.newResourceSet(), URI.createURI("memory:/a.porch"), text);
  }

  private static String format(String text) throws IOException {
    return Layout.of(parse(text)).orElseThrow();
  }

  /** Changes the width of every gap, at random, and leaves tokens and line breaks alone. */
  private static String scrambled(String text, Random random) throws IOException {
    StringBuilder out = new StringBuilder();
    for (ILeafNode leaf :
        ((XtextResource) parse(text)).getParseResult().getRootNode().getLeafNodes()) {
      out.append(leaf.getText().isBlank() ? leaf.getText().replace(" ", "") + " " : leaf.getText())
          .append(List.of("", " ", "\t", "   ").get(random.nextInt(4)));
    }
    return out.toString();
  }

  @ParameterizedTest
  @MethodSource("sources")
  void restoresAShippedFileFromAnySpacing(Path file) throws IOException {
    String text = Files.readString(file);
    Random random = new Random(file.getFileName().toString().hashCode());
    assertEquals(text, format(text));
    for (int round = 0; round < 3; round++) {
      assertEquals(text, format(scrambled(text, random)));
    }
  }

  @Test
  void tidiesTightText() throws IOException {
    assertEquals(
        "system S {\n"
            + "  // why\n"
            + "  param a : time = 1/2 us ± 1 %\n"
            + "  output b = f(x: -a, + -1) * -(2)\n\n"
            + "  waive a-b because \"a  b\"\n"
            + "}\n",
        format(
            "\n\n"
                + "system S{\r\n\r\n"
                + "// why\r\n"
                + "param a:time=1 / 2us±1%\n"
                + "output b=f(x:-a,+ -1)*-(2)\n\n\n\n"
                + "waive a - b because\"a  b\"\n\n"
                + "}"));
  }

  @Test
  void leavesBrokenTextAlone() throws IOException {
    assertEquals(Optional.empty(), Layout.of(parse("system S { param = }")));
  }
}
