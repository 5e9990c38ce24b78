package org.backporch.systems.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.backporch.checks.Predictions;
import org.backporch.checks.Verdict;
import org.backporch.generator.TrialRun;
import org.backporch.testing.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every shipped system that is meant to work expects something of its simulation. */
class ShippedSuitesTest {
  static List<String> models() throws IOException {
    return Models.all().stream().filter(model -> !model.startsWith("faults")).toList();
  }

  @ParameterizedTest
  @MethodSource("models")
  void noSuiteIsEmpty(String model) {
    for (Verdict verdict : Models.checkFile(model).systems().values()) {
      assertTrue(
          Predictions.plan(verdict, new ArrayList<>()).trials().stream()
              .map(TrialRun::of)
              .anyMatch(run -> run.expectsAnything() && !run.trial().faulted()),
          verdict.system().getName());
    }
  }
}
