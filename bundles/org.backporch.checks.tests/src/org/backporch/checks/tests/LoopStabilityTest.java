package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Evidence;
import org.backporch.checks.Standing;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.evaluate.Evaluator;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Linear loops, against the known limits of their equations and against simulation. */
class LoopStabilityTest {
  private static CheckedModel check(String statements) {
    return Models.check(
        "system S on Raster625 { input x : number channel ln = clock(1 fH) " + statements + " }");
  }

  private static List<Evidence.Level> levels(CheckedModel checked) {
    return checked.systems().values().stream()
        .flatMap(verdict -> verdict.standings().stream())
        .filter(standing -> standing.name().equals("loop stability"))
        .map(Standing::evidence)
        .map(Evidence::level)
        .toList();
  }

  /**
   * Each loop has a gain K, with a value on either side of its limit. An integrator and N samples
   * allow 2 sin(π / (4N + 2)), three equal lags 8, and y = K (y1 - y2) allows 1.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | 1.0001 | output y = x + K * previous(y)
          -1 | -1.001 | output y = x + K * delay(y, 100 ns)
          -1 | 1.001 | output y = x + delay(y, 1 line + 30 ns) * K
          -1 | 0.999 | output y = x + delay(y, 1 field) / K
          0.99 | 1.01 | output y = x + K * lag(delay(y, 1 frame + 10 ns), 2 us)
          0.98 | 1.02 | output y = x - K * lowpass(delay(y, 1 field), 1 MHz, 2 us)
          0.99 | 1.01 | output y = x + K * network(delay(y, 1 line), [0, 1], [10, 1, 10], at: 4 MHz)
          0.99 | 1.01 | output y = x + K * varyingDelay(previous(y), 10.03 us, 20 us)
          0.99 | 1.01 | output y = x + K * (delay(y, 1 field) - delay(y, 2 fields))
          0.00153 | 0.00154 | output y = total(x - K * delay(y, 1 line))
          4.8e-6 | 5e-6 | output y = total(x - K * delay(y, 1 field))
          7.9 | 8.1 | output y = x - K * lag(lag(lag(previous(y), 1 ms), 1 ms), 1 ms)
          0.49 | 0.51 | output y = x + 0.5 * previous(y) + K * delay(y, 1 field)
          0.6 | 0.4 | channel u = x - K * y + 1.5 * y output y = previous(u)
          1e-9 | -1e-9 | channel e = x - previous(y) output y = total(1e-4 * e + total(K * e))
          1 | 1.001 | output y = x + 1.9 * previous(y) - K * previous(previous(y))
          1.99 | 2.01 | state y = 0 { on ln: y + K * (x - y) }
          0.99 | 1.01 | state a = 0 { on delay(ln, 2 us): x + K * (a - b) } state b = 0 { on delay(ln, 2 us): a }
          0.99 | 1.01 | state y = 0 { on rising(x > 0): x + K * y }
          0.99 | 1.01 | state y = 0 { on ln when toggle(ln): x + K * y }
          0.9 | 1.1 | state a = 0 { on ln: x + 2 * b } state b = 0 { on delay(ln, 9 us): K * a / 2 }
          0.9 | 1.5 | state y = 0 { on ln: x + K * delay(y, 1 us) }
          0.9 | 1.1 | output y = x + anyBetween(-0.5, K) * delay(y, 1 us)
          0.9 | 1.2 | input g : number assume g = anyBetween(0, K) output y = x + g * delay(y, 100 ns)
          0.9 | 1.2 | input g : number assume g = K output y = x + g * delay(y, 1 us)
          0.8 | 1.3 | output y = x + (K + tone(10 kHz, 0.15)) * delay(y, 100 ns)
          1.9 | 2.1 | input g : number assume g = anyBetween(0.1, K) state y = 0 { on ln: y + g * (x - y) }
          0.5 | 1.02 | output y = x + K * delay(bandpass(y, 4 MHz, 4.2 MHz, 20 us), 1 field)
          0.45 | 0.6 | output y = x + K * (delay(y, 1 field) - delay(y, 2 fields + 200 ns))
          0.5 | 1.1 | output y = x + K * delay(lowpass(y, 1 MHz ± 5 %, 1 us), 1 line)
          0.4 | 0.48 | output y = x + previous(transversal(y, [K ± 10 %, 0.5]))
          0.8 | 0.95 | output y = x + previous(network(y, [K ± 10 %], [1, 1], at: 1 MHz))
          0.5 ± 10 % | 0.95 ± 10 % | param g = K output y = x + g * delay(y, 100 ns)
          0.9 ± 10 % | 1 ± 1 % | param g = K output y = x + g * delay(y, 1 line ± 1 %)
          5 ± 10 % | 7.5 ± 10 % | param g = K const t = 1 ms ± 1 % output y = x - g * lag(lag(lag(previous(y), t), t), t)
          1.5 ± 10 % | 1.9 ± 10 % | param g = K state y = 0 { on ln: y + g * (x - y) }
          0.001 ± 10 % | 0.0015 ± 10 % | param g = K output y = total(x - g * delay(y, 1 line ± 2 %))
          """)
  void isProvedWithinItsLimitAndRefutedBeyond(String stable, String unstable, String loop) {
    CheckedModel within = check(loop.replace("K", stable));
    assertEquals(List.of(), within.findings());
    assertEquals(List.of(Evidence.Level.PROVED), levels(within));
    CheckedModel beyond = check(loop.replace("K", unstable));
    Models.only("unstable-loop", beyond);
    assertEquals(List.of(Evidence.Level.REFUTED), levels(beyond));
  }

  /** 1 us × log 2 / log 1.5 is 1.71 us. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "output z = x + 1.5 * delay(z, 1 us) | 'z' is unstable: a disturbance can double every 1.71"
            + " ",
        "state z = 0 { on ln: x - 1.25 * z } | 'z' is unstable: a disturbance can grow 1.25 times"
      })
  void theMessageSaysWhereAndHowFast(String loop, String words) {
    String message = Models.only("unstable-loop", check(loop)).message();
    assertTrue(message.contains(words), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "output y = total(total(x))",
        "output y = x + 1.5 * clamp(previous(y), -1, 1)",
        "output y = x + previous(y) * previous(y)",
        "output y = x + clamp(x, -0.9, 0.9) * previous(y)",
        "output y = x + (if x > 0 then 0 else 0.5) * previous(y)",
        "state y = 1 { on once(1 us): 2 * y }",
        "state n = 0 { on ln: n + 1 } state y = 1 { on ln when n < 8: 2 * y }",
        "state y = 0 { on clock(1 fH / 16): 0 on ln: 2 * y + x }",
        "output y = x + 2 * delay(y, 1 us) waive unstable-loop because \"it is reset outside\""
      })
  void whatStaysBoundedOrIsNotLinearRaisesNoAlarm(String loop) {
    assertEquals(List.of(), Models.codes(check(loop)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "(if x > 0 then 0 else 2)"})
  void aGainFromAFreeInputGetsANote(String gain) {
    CheckedModel checked = check("output y = x + " + gain + " * previous(y)");
    assertFalse(checked.hasErrors());
    assertTrue(checked.findings().get(0).message().contains("the input 'x'"));
    assertEquals(List.of(Evidence.Level.UNDECIDED), levels(checked));
  }

  /** Both roots are 0.6 at either bound of g, which says nothing of a g that moves. */
  @Test
  void gainsThatAreSafeOnlyAtRestAreNotProved() {
    CheckedModel checked =
        check(
            """
            input g : number
            assume g = anyBetween(0, 1)
            output a = x + 0.6 * previous(a) + g * 0.5 * previous(b)
            output b = x + 0.6 * previous(b) - (1 - g) * 3 * previous(a)
            """);
    assertNotEquals(List.of(Evidence.Level.PROVED), levels(checked));
  }

  /** The reference evaluator is the judge, wherever it is clear about an impulse's fate. */
  @Test
  void randomLoopsAgreeWithSimulation() {
    Random random = new Random(12);
    int[] clear = new int[2];
    for (int round = 0; round < 60; round++) {
      String text =
          "output y = x + %s + %s channel u = y + %s"
              .formatted(branch(random, "u"), branch(random, "y"), branch(random, "u"));
      CheckedModel checked = check(text);
      double late = lateResponse(Models.forced(checked));
      if (late < 1e-6 || !(late < 1e6)) {
        boolean stable = late < 1;
        clear[stable ? 0 : 1]++;
        assertEquals(
            List.of(stable ? Evidence.Level.PROVED : Evidence.Level.REFUTED),
            levels(checked),
            text);
      }
    }
    assertTrue(clear[0] >= 15 && clear[1] >= 15, clear[0] + " stable, " + clear[1] + " unstable");
  }

  private static String branch(Random random, String source) {
    List<String> filters =
        List.of(
            "%s",
            "lag(%s, 0.2 us)",
            "lowpass(%s, 3 MHz, 0.3 us)",
            "transversal(%s, [0.7, -0.6])",
            "network(%s, [0, 1], [2, 1, 2], at: 3 MHz, delay: 0.25 us)");
    String filtered = filters.get(random.nextInt(filters.size())).formatted(source);
    return String.format(
        Locale.ROOT,
        "%.3f * delay(%s, %d ns)",
        random.nextDouble(-1.2, 1.2),
        filtered,
        63 + random.nextInt(900));
  }

  private static double lateResponse(Circuit circuit) {
    List<Integer> output = List.of(circuit.channels().get("y"));
    Evaluator evaluator =
        new Evaluator(
            Lowering.of(circuit.graph(), output), output, (port, sample) -> sample == 0 ? 1 : 0);
    double late = 0;
    for (int sample = 0; sample < 10_000; sample++) {
      evaluator.stepTo(sample);
      late = sample < 9000 ? 0 : Math.max(late, Math.abs(evaluator.value(output.get(0))));
    }
    return late;
  }
}
