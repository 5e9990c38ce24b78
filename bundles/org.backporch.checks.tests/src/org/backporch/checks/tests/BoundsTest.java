package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.backporch.checks.analysis.Bounds;
import org.backporch.circuit.Circuit;
import org.backporch.language.quantity.Interval;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ranges that channels cannot leave, against arithmetic done on paper. */
class BoundsTest {
  private static Circuit circuit(String statements) {
    return Models.forced(
        Models.check(
            "system S { input x : number  channel u = clamp(x, -1, 2)\n" + statements + " }"));
  }

  private static Interval bounds(Circuit circuit, String channel) {
    return Bounds.throughMemory(
            circuit.graph(), circuit.graph().node(circuit.channels().get(channel)))
        .enclosure();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          anyBetween(3, 1) - 1                | 0         | 2
          u * u                               | 0         | 4
          abs(u - 3)                          | 1         | 4
          -2 * min(x, 1)                      | -2        | Infinity
          1 / (u + 2)                         | 0.25      | 1
          1 / u                               | -Infinity | Infinity
          floor(u / 3)                        | -1        | 0
          sqrt(u + 2)                         | 1         | 2
          exp(min(x, 0))                      | 0         | 1
          u ^ 3                               | -1        | 8
          mod(x, 5)                           | 0         | 5
          previous(u + 2)                     | 0         | 4
          lag(u, 1 ms)                        | -1        | 2
          transversal(u, [-0.5, 2, -0.5])     | -4        | 5
          counter(clock(1 kHz), 4, start: 7)  | 0         | 7
          total(u)                            | -Infinity | Infinity
          """)
  void range(String channel, double low, double high) {
    Interval found = bounds(circuit("channel y = " + channel), "y");
    assertEquals(low, found.low(), 1e-9);
    assertEquals(high, found.high(), 1e-9);
  }

  /** A second-order step response with damping 0.1 overshoots by exp(-0.1 π / √0.99), or 73 %. */
  @Test
  void resonanceOvershoots() {
    double overshoot = Math.exp(-0.1 * Math.PI / Math.sqrt(0.99));
    Interval found =
        bounds(circuit("channel y = network(clamp(x, 0, 1), [1], [1, 0.2, 1], at: 100 kHz)"), "y");
    // The worst input turns at every peak of the ringing, so the overshoots add up.
    assertEquals(1 / (1 - overshoot), found.high(), 0.01);
  }
}
