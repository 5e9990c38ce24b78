package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.backporch.checks.Standing;
import org.backporch.checks.Verdict;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.SystemBlock;
import org.backporch.testing.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Measures over tolerances. Ordinary runs on a grid, which share no arithmetic with the proof, give
 * each measure's true spread. A limit just outside it must be proved, and one inside it never.
 */
class RangedResponseTest {
  private static final int STEPS = 2;
  private static final String MODEL =
      "system S { param sampleRate = 20 MHz  param p = 1 ± 5 %%  param q = 1 ± 5 %%  input x :"
          + " number  channel y = %s  channel m = %s  param low = -100  param high = 100  require m"
          + " > low as limit  require m < high as limit }";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          q * lag(x, p * 100 ns)                                | gain(x -> y, 1 MHz)
          lag(x, p * 100 ns)                                    | phaseShift(x -> y, q * 1 MHz) / (1 turn)
          lag(lag(x, p * 100 ns), q * 300 ns)                   | groupDelay(x -> y, 1 MHz) / (1 us)
          network(x, [0, q / 5], [1, q / 5, 1], p * 2 MHz)      | gain(x -> y, 2 MHz)
          network(x, [0, q / 5], [1, q / 5, 1], p * 2 MHz)      | peakNear(x -> y, 1.5 MHz) / (1 MHz)
          network(x, [1, 0, 1], [1, q, 1], p * 3 MHz)           | nullNear(x -> y, 2 MHz) / (1 MHz)
          network(x, [1, q, 1], [1, 1 / 8, 1], p * 4 MHz, 200 ns) | phaseShift(x -> y, 3 MHz) / (1 turn)
          lowpass(x, p * 2 MHz, q * 0.5 us)                     | gain(x -> y, 1.8 MHz)
          bandpass(x, p * 2 MHz, 5 MHz, 1 us, q * 40 dB)        | gain(x -> y, 2.2 MHz)
          transversal(x, [p / 4, q / 2, 1 / 4])                 | gain(x -> y, 3 MHz)
          x + q * delay(y, p * 1 us) / 2                        | gain(x -> y, 1 MHz)
          x - q * lag(delay(y, 100 ns), p * 1 us)               | phaseShift(x -> y, 0.3 MHz) / (1 turn)
          delay(x + q * delay(x, 100 ns), p * 64 us)            | gain(x -> y, 4 MHz)
          x - q * delay(x, p * 1 us)                            | nullNear(x -> y, 1.1 MHz) / (1 MHz)
          x - q * delay(x, p * 1 us)                            | peakNear(x -> y, 1.15 MHz) / (1 MHz)
          x * (q * 6 dB) + delay(x, p * 100 ns)                 | gain(x -> y, 2 MHz)
          q * lag(x, p * 1 us)                                  | stepResponse(x -> y, 1 us)
          network(x, [1], [1, q, 1], p * 1 MHz)                 | overshoot(x -> y, 4 us)
          lowpass(x, p * 2 MHz, 0.5 us) * q                     | overshoot(x -> y, 2 us)
          2 * delay(x, p * 1 us) - 0.3 * q * x                  | preshoot(x -> y, 2 us)
          """)
  void provesLimitsOutsideTheSpreadAndNoneInside(String y, String measure) {
    SystemBlock system =
        Models.check(MODEL.formatted(y, measure), "p=1", "q=1")
            .systems()
            .keySet()
            .iterator()
            .next();
    DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    for (int p = 0; p <= STEPS; p++) {
      for (int q = 0; q <= STEPS; q++) {
        Circuit point =
            Verdict.on(system, Settings.NONE.with(Map.of("p", at(p), "q", at(q))))
                .circuit()
                .orElseThrow();
        seen.accept(Models.valueOf(point, "m"));
      }
    }
    double spread = seen.getMax() - seen.getMin();
    assertEquals(
        List.of(Standing.Range.PROVED, Standing.Range.PROVED),
        ranges(system, seen.getMin() - spread / 5, seen.getMax() + spread / 5));
    ranges(system, seen.getMin() + spread / 1000, seen.getMax() - spread / 1000)
        .forEach(range -> assertNotEquals(Standing.Range.PROVED, range));
  }

  private static Quantity at(int step) {
    return Quantity.of(95 * STEPS + 10 * step).over(Quantity.of(100 * STEPS));
  }

  private static List<Standing.Range> ranges(SystemBlock system, double low, double high) {
    Map<String, Quantity> limits =
        Map.of(
            "low",
            Quantity.near(low, Dimension.NUMBER),
            "high",
            Quantity.near(high, Dimension.NUMBER));
    return Verdict.on(system, Settings.NONE.with(limits)).standings().stream()
        .filter(standing -> standing.name().equals("limit"))
        .map(Standing::range)
        .toList();
  }
}
