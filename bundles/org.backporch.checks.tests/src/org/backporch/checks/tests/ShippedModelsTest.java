package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.testing.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every model under {@code models/} is clean, or is a fault with the finding that its first line
 * names.
 */
class ShippedModelsTest {
  private static final String FINDS = "// Finds: ";

  static Stream<String> models() throws IOException {
    try (Stream<Path> files = Files.walk(Models.file(""))) {
      return files
          .filter(file -> file.toString().endsWith(".porch"))
          .map(file -> Models.file("").relativize(file).toString())
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void givesItsFindingsAndNoOthers(String model) {
    String first = Models.text(model).lines().findFirst().orElseThrow();
    assertEquals(model.startsWith("faults"), first.startsWith(FINDS));
    CheckedModel checked = Models.checkFile(model);
    assertEquals(
        first.startsWith(FINDS) ? List.of(first.substring(FINDS.length()).split(", ")) : List.of(),
        Models.codes(checked),
        checked.findings()::toString);
    checked
        .findings()
        .forEach(finding -> assertTrue(finding.place().file().endsWith(model), finding::toString));
  }
}
