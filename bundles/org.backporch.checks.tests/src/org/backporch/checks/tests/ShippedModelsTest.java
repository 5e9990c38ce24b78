package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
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

  static List<String> models() throws IOException {
    return Models.all();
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
    checked.systems().values().stream()
        .flatMap(verdict -> verdict.standings().stream())
        .filter(
            any ->
                !model.startsWith("faults") && !Models.text(model).contains("waive carrier-ratio"))
        .forEach(standing -> assertTrue(standing.evidence().isProof(), standing::toString));
    checked
        .findings()
        .forEach(finding -> assertTrue(finding.place().file().endsWith(model), finding::toString));
  }
}
