package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.backporch.checks.CheckedModel;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The measures on circuits whose responses are known in closed form. */
class LinearAnalysisTest {
  private static CheckedModel check(String y, String measure) {
    return Models.check(
        "block Limiter { input x  output y = clamp(x, -1, 1) }  system S { param sampleRate = 50"
            + " MHz  input x : number  input other : number  channel y = "
            + y
            + "  channel m = "
            + measure
            + " }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          delay(x, 123 ns)                          | groupDelay(x -> y, 3 MHz)           | 123e-9    | 1e-14
          -delay(x, 100 ns) + other                 | phaseShift(x -> y, 1 MHz)           | 0.4       | 1e-9
          lag(x, 1 us)                              | gain(x -> y, 1 / (2 * pi * 1 us))   | 0.7071068 | 1e-6
          lag(x, 1 us)                              | groupDelay(x -> y, 0)               | 1e-6      | 1e-10
          lag(x, 1 us)                              | stepResponse(x -> y, 1 us)          | 0.632     | 0.005
          lowpass(x, 2 MHz, 1 us)                   | groupDelay(x -> y, 1 MHz)           | 1e-6      | 1e-12
          network(x, [1], [1, 1, 1], 1 MHz)         | overshoot(x -> y)                   | 0.163     | 0.001
          network(x, [0, 0.1], [1, 0.1, 1], 3 MHz)  | peakNear(x -> y, 1 MHz)             | 3e6       | 1
          x + delay(y, 1 us) / 2                    | gain(x -> y, 1 MHz)                 | 2         | 1e-9
          x + delay(y, 1 us) / 2                    | gain(x -> y, 0.5 MHz)               | 0.6666667 | 1e-6
          x + delay(y, 1 us) / 2                    | stepResponse(x -> y, 2.5 us)        | 1.75      | 1e-9
          x - delay(x, 64 us)                       | nullNear(x -> y, 4.43 MHz)          | 4437500   | 0.01
          x - delay(x, 64 us)                       | gain(x -> y, peakNear(x, y, 1 MHz)) | 2         | 1e-9
          2 * delay(x, 1 us) - 0.3 * x - 0.7 * delay(x, 2 us) | preshoot(x -> y)          | 0.3       | 1e-9
          2 * delay(x, 1 us) - 0.3 * x - 0.7 * delay(x, 2 us) | overshoot(x -> y)         | 0.7       | 1e-9
          x * other  assume other = 3               | gain(x -> y, 1 MHz)                 | 3         | 1e-9
          """)
  void measures(String y, String measure, double expected, double tolerance) {
    assertEquals(expected, Models.valueOf(Models.clean(check(y, measure)), "m"), tolerance);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 * Limiter(x)           | gain(x -> y, 0)                  | not-linear     | Limiter
          x * x                    | gain(x -> y, 0)                  | not-linear     | multiplied
          x * other                | gain(x -> y, peakNear(x, y, 0))  | not-linear     | assume
          if x > 0 then x else 0   | gain(x -> y, 0)                  | not-linear     | switched
          other                    | gain(x -> y, 0)                  | not-analysable | nothing leads
          delay(x, 1 us)           | peakNear(x -> y, 1 MHz)          | not-analysable | no peak
          x - delay(x, 1 us)       | phaseShift(x -> y, 1 MHz)        | not-analysable | null
          x + delay(y, 1 us)       | gain(x -> y, 0)                  | not-analysable | loop
          x                        | gain(x -> y, 30 MHz)             | above-nyquist  | 25 MHz
          """)
  void saysWhyItCannot(String y, String measure, String code, String cause) {
    String message = Models.only(code, check(y, measure)).message();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void gainIsToldInDecibelsWhereItsLimitIs() {
    assertEquals(
        "-20 dB",
        Models.only("requirement-failed", check("x / 10", "1  require gain(x -> y, 0) < -26 dB"))
            .computed()
            .orElseThrow()
            .toString());
  }
}
