package org.backporch.generator.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backporch.circuit.Circuit;
import org.backporch.language.finding.Finding;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An angle made from carriers is what it would be if their phases never wrapped. */
class AngleTest {
  private static final int SAMPLES = 3000;
  private static final int SETTLED = 10;

  /** At 16 MHz, the pulses lie on every 160th sample, and `late` is true from sample 1000. */
  private static final String CARRIERS =
      """
      input x : number
      channel tick = clock(100 kHz)
      channel late = since(never()) > 62.47 us
      carrier a = 1.0103 MHz
      carrier b = 370.7 kHz
      carrier steered = 1 MHz + (if late then 230 kHz else 0)
      carrier restarted = 1.0103 MHz restart on tick
      ratio third = 1/3 of a
      channel half = a / 2
      state held = 0 deg { on tick: a }
      state count = 0 { on tick: count + 1 }
      """;

  private static double a(double sample) {
    return sample * 1.0103 / 16;
  }

  private static double b(int sample) {
    return sample * 0.3707 / 16;
  }

  private static double steered(double sample) {
    return (sample + 0.23 * Math.max(0, sample - 1000)) / 16;
  }

  private static double part(double turns) {
    return turns - Math.floor(turns);
  }

  private static Map<String, IntToDoubleFunction> angles() {
    Map<String, IntToDoubleFunction> turns = new LinkedHashMap<>();
    turns.put("a / 2", n -> a(n) / 2);
    turns.put("1.5 * a", n -> 1.5 * a(n));
    turns.put("(a + 30 deg) / 3", n -> (a(n) + 1 / 12.0) / 3);
    turns.put("(a + b) / 2", n -> (a(n) + b(n)) / 2);
    turns.put("-(a * 0.3 - b / 7)", n -> b(n) / 7 - 0.3 * a(n));
    turns.put("half + half / 2 + 90 deg", n -> 0.75 * a(n) + 0.25);
    turns.put("third / 2", n -> a(n) / 6);
    turns.put("(if late then a else b) / 2", n -> (n >= 1000 ? a(n) : b(n)) / 2);
    turns.put("a * (if late then 0.5 else -1)", n -> a(n) * (n >= 1000 ? 0.5 : -1));
    turns.put("a / (if late then 2 else 3)", n -> a(n) / (n >= 1000 ? 2 : 3));
    turns.put("count * half", n -> (n / 160 + 1) * a(n) / 2);
    turns.put("steered / 2", n -> steered(n) / 2);
    turns.put("restarted / 2", n -> a(n % 160) / 2);
    turns.put("(a - held) / 2", n -> (a(n) - a(Math.max(0, n / 160 * 160 - 1))) / 2);
    turns.put("previous(a) / 2", n -> a(n - 1) / 2);
    turns.put("delay(a, 30 ns)", n -> a(n - 0.48));
    turns.put("delay(steered, 100 ns) / 2", n -> steered(n - 1.6) / 2);
    turns.put("mod(a / 2, 1 turn)", n -> a(n) / 2);
    turns.put("mod(a, 2 turn) / 2", n -> a(n) / 2);
    turns.put("mod(a, 1 turn) / 2", n -> part(a(n)) / 2);
    turns.put("wrap(a - b, 1 turn) / 2", n -> (part(a(n) - b(n) + 0.5) - 0.5) / 2);
    turns.put("a / (1 turn) * 180 deg", n -> part(a(n)) / 2);
    return turns;
  }

  @Test
  void sinesAndSawteethFollowTheirEquations() {
    Map<String, IntToDoubleFunction> wanted = new LinkedHashMap<>();
    angles()
        .forEach(
            (angle, turns) ->
                wanted.put(
                    "sin(" + angle + ")", n -> Math.sin(2 * Math.PI * turns.applyAsDouble(n))));
    wanted.put("cos(half)", n -> Math.cos(Math.PI * a(n)));
    wanted.put("a / (1 turn)", n -> part(a(n)));
    wanted.put("mod(half, 1 turn) / (1 turn)", n -> part(a(n) / 2));
    List<String> written = List.copyOf(wanted.keySet());
    StringBuilder text = new StringBuilder("system S { " + CARRIERS);
    IntStream.range(0, written.size())
        .forEach(k -> text.append("output y" + k + " = " + written.get(k) + "\n"));
    Circuit circuit = Models.clean(Models.check(text + "}"));
    Rig.Result result = new Rig(circuit, circuit.outputs().toArray(String[]::new)).alone(SAMPLES);
    for (int k = 0; k < written.size(); k++) {
      for (int n = SETTLED; n < SAMPLES; n++) {
        assertEquals(
            wanted.get(written.get(k)).applyAsDouble(n),
            result.signal("y" + k)[n],
            1e-4,
            written.get(k) + " at sample " + n);
      }
    }
    new Comparison(circuit, circuit.outputs()).assertAgree(Map.of(), SAMPLES, 1e-4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sin(a * x) | scaled by a factor that may vary",
        "cos(half / count) | scaled by a factor that may vary",
        "sin(lag(a, 1 us)) | filtered",
        "mod(lowpass(a, 1 MHz, 1 us), 1 turn) | filtered",
        "sin(varyingDelay(a, x * 1 us, 2 us)) | delayed by a varying time",
        "sin(p) channel p = a + 0.5 * previous(p) | scaled again and again"
      })
  void anAngleThatWouldJumpIsRefused(String output, String cause) {
    Finding finding =
        Models.only(
            "bad-argument", Models.check("system S { " + CARRIERS + "output y = " + output + " }"));
    assertTrue(finding.message().contains("phase is " + cause), finding.message());
  }

  @Test
  void aToleranceOnAFactorOrADelayIsNoObstacle() {
    Models.clean(
        Models.check(
            "system S { " + CARRIERS + "output y = sin(delay(a, 70 ns ± 20 %) / (2 ± 1 %)) }"));
  }

  @Test
  void aPhaseMayBeFilteredOnceItIsASawtoothOrADifference() {
    Models.clean(
        Models.check(
            "system S { "
                + CARRIERS
                + """
                output y = sin(x * lag(wrap(a - b, 1 turn), 1 us) + lag(a / (1 turn), 1 us) * 1 deg)
                output z = lag(a, 1 us)
                }
                """));
  }
}
