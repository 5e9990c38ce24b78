package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.backporch.checks.Verdict;
import org.backporch.circuit.Circuit;
import org.backporch.generator.monitor.SimulatedCheck;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a rule is tested where there is no input from a user. */
class SimulatedCheckTest {
  /** The chroma carrier stops following above 0.5 V. */
  private static final String CLIPPED =
      """
      import standard.recording
      system S on Raster625 {
        param sampleRate = 24 MHz
        input y : voltage
        channel level = 1 * y + 1 mV
        %s
        carrier fm = 4 MHz + level * (1 MHz / (1 V))
        carrier c = (4 MHz + min(level, 0.5 V) * (1 MHz / (1 V))) / 3
        require integerRatio(sin(fm), sin(c))
      }\
      """;

  private static final String OUTSIDE_TIMING =
      """
      system S on Raster625 {
        param sampleRate = 1 MHz
        input vertical : logic
        channel start = rising(vertical)
        control period p = window(start, 10 lines, 20 lines)
          within window(start, 0, 25 lines) after window(start, 0, 7.5 lines)
        %s
      }\
      """;

  private static SimulatedCheck.Result test(String model) {
    Verdict verdict = Models.check(model).systems().values().iterator().next();
    Circuit circuit = verdict.circuit().orElseThrow();
    return SimulatedCheck.of(
        circuit, circuit.claims().get(0), verdict.trials().values(), SimulatedCheck.USUAL_WORK, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "assume y = anyBetween(0, 0.4 V) | HELD",
        "assume y = anyBetween(0, 0.6 V) | BROKEN",
        "// Any input may come. | BROKEN",
        "assume level = anyBetween(0, 0.4 V) | CANNOT_JUDGE"
      })
  void onlyAnInputWithinTheAssumptionsBreaksARule(String statement, SimulatedCheck.Verdict wanted) {
    SimulatedCheck.Result result = test(CLIPPED.formatted(statement));
    assertEquals(wanted, result.verdict(), result.text());
  }

  @Test
  void timingFromAnUndrivenInputCannotBeJudged() {
    SimulatedCheck.Result result = test(OUTSIDE_TIMING.formatted(""));
    assertEquals(SimulatedCheck.Verdict.CANNOT_JUDGE, result.verdict());
    assertTrue(result.text().contains("'vertical'"), result.text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "assume vertical = window(clock(50 Hz), 1 line, 2 lines)",
        "scenario \"fields\" { drive vertical = window(clock(50 Hz), 1 line, 2 lines) }"
      })
  void anAssumptionOrAScenarioDrivesIt(String statement) {
    SimulatedCheck.Result result = test(OUTSIDE_TIMING.formatted(statement));
    assertEquals(SimulatedCheck.Verdict.HELD, result.verdict(), result.text());
  }
}
