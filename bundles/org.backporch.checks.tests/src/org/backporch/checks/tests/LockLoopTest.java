package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Evidence;
import org.backporch.checks.Standing;
import org.backporch.language.finding.Finding;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Line-locked loops written from primitives: one right design, and changes to its statements. */
class LockLoopTest {
  private static final int FIELD = 320_000;

  /** With a train on every fourth line, the loop removes 4 kp / fH of an error by the next one. */
  private static final String DESIGN =
      """
      param wanted = 283.25 fH
      param kp = 0.1 fH
      param ki = 0.01 fH
      param tau = 1 ms
      param detuning = 100 Hz
      channel ln = clock(1 fH)
      state k = 0 { on ln: mod(k + 1, 4) }
      channel go = ln when k == 0
      carrier ring = wanted restart on go
      channel ref = if window(go, 0, 2.3 us) then 1 V * sin(ring) else 0
      channel product = lowpass(ref * cos(xtal), 550 kHz, 0.9 us, 70 dB) / (pi * 1 V)
      channel compared = delay(go, 2.15 us)
      state error = 0 { on compared: product }
      state sum : frequency = 0 { on compared: clamp(sum + error * ki, -250 Hz, 250 Hz) }
      channel control = clamp(sum + error * kp, -250 Hz, 250 Hz)
      output off = detuning + control
      carrier xtal = wanted + off
      require lineLock(ref, xtal, wanted)
      """;

  /** Each change, between semicolons, takes the place of the statement that has the same name. */
  private static CheckedModel check(String changes, String... settings) {
    Map<String, String> statements = new LinkedHashMap<>();
    for (String statement : (DESIGN + changes).split("[\n;] *")) {
      statements.put(statement.split(" ")[1], statement);
    }
    return Models.check(
        "import standard.linelock system S on Raster625 {\n"
            + String.join("\n", statements.values())
            + "\n}",
        settings);
  }

  private static List<Evidence.Level> levels(CheckedModel checked) {
    return checked.systems().values().stream()
        .flatMap(verdict -> verdict.standings().stream())
        .filter(standing -> standing.name().equals("lineLock"))
        .map(Standing::evidence)
        .map(Evidence::level)
        .toList();
  }

  private static void assertProved(CheckedModel checked) {
    assertEquals(List.of(), checked.findings());
    assertEquals(List.of(Evidence.Level.PROVED), levels(checked).stream().distinct().toList());
  }

  /** In degrees: how far the simulated crystal's phase moves within the fifth and sixth fields. */
  private static double simulatedSwing(CheckedModel checked) {
    float[] off = new Rig(Models.forced(checked), "off").alone(6 * FIELD).signal("off");
    double phase = 0;
    double lowest = 0;
    double highest = 0;
    for (int sample = 4 * FIELD; sample < off.length; sample++) {
      phase += 360 * off[sample] / 16e6;
      lowest = Math.min(lowest, phase);
      highest = Math.max(highest, phase);
    }
    return highest - lowest;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "divider",
        "four-way",
        "push-pull-half",
        "push-pull-quarter",
        "quadrature",
        "studio"
      })
  void shippedModelIsProved(String model) {
    assertProved(Models.checkFile("carrier/" + model + ".porch"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "param kp = -0.1 fH; param ki = -0.01 fH; param detuning = 0 Hz",
        "channel control = error * kp",
        "channel control = lag(clamp(error * kp, -250 Hz, 250 Hz), tau)",
        "channel control = clamp(lag(ref * cos(xtal), tau) * 60 kHz / (1 V), -250 Hz, 250 Hz)",
        "channel control = clamp(kp * (36 * lag(ref * cos(xtal), 300 us)"
            + " + total(ref * cos(xtal)) / 1500) / (1 V), -250 Hz, 250 Hz)",
        "channel error = if window(go, 1.9 us, 2.15 us) then product else previous(error)",
        "channel ref = 1 V * exp(-since(go) / (2 us)) * sin(ring)",
        "channel ref = network(16 V * indicator(window(go, 0, 100 ns)), [0, 0.05], [1, 0.05, 1],"
            + " at: wanted)",
        "channel ref = if window(go, 0, 2.3 us) then (if sin(ring) > 0 then 1 V else -1 V) else 0",
        "channel product = lowpass(if cos(xtal) > 0 then ref else -ref, 550 kHz, 0.9 us) / (4 V)",
        "channel product = lowpass(ref * delay(sin(xtal), 620 ns), 550 kHz, 0.9 us) / (pi * 1 V)",
        "carrier ring = wanted; channel go = ln",
        "state k = 0 { on ln: mod(k + 1, 1000) }; channel go = ln when mod(k, 4) == 0 and k != 400",
        "state k = 0 { on clock(25 Hz, 40 ms): 1  on ln: mod(k + 1, 4) }; param wanted = 283 fH",
        "channel detuning = anyBetween(-150 Hz, 150 Hz)"
      })
  void rightDesignIsProvedAndLocksInTheSimulator(String changes) {
    CheckedModel checked = check(changes);
    assertProved(checked);
    assertEquals(0, simulatedSwing(checked), 12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          channel control = clamp(0 * kp, -250 Hz, 250 Hz)                         | pull-range | holds no lock
          channel product = lowpass(ref * cos(ring), 550 kHz, 0.9 us) / (1 V)      | line-lock  | loop is open
          channel product = lowpass(0 * cos(xtal), 550 kHz, 0.9 us)                | line-lock  | gets no train
          channel compared = delay(go, 20 us)                                      | line-lock  | gets no train
          channel control = error * kp / 4                                         | pull-range | holds no lock
          channel control = clamp(error * kp / 4, -250 Hz, 250 Hz)                 | line-lock  | slipping
          param ki = -0.01 fH                                                      | line-lock  | slipping
          param ki = 0.15 fH                                                       | line-lock  | unstable
          channel control = clamp(lag(lag(error, 2 ms), 2 ms) * kp, -250 Hz, 250 Hz) | line-lock | unstable
          state k = 0 { on clock(25 Hz, 40 ms): 1  on ln: mod(k + 1, 4) }          | line-lock  | 625 lines
          carrier ring = wanted + 50 Hz                                            | line-lock  | the nearest
          """)
  void wrongDesignIsRefutedAndFailsInTheSimulator(String changes, String code, String words) {
    CheckedModel checked = check(changes);
    Finding finding = Models.only(code, checked);
    assertTrue(finding.message().contains(words), finding::message);
    assertTrue(simulatedSwing(checked) > 20);
  }

  /** No simulation of a few fields shows these. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          state n = 0 { on ln: min(n + 1, 30000) }; channel go = ln when k == 0 and n < 30000        | line-lock  | stop for good
          state n = 0 { on ln: min(n + 1, 30000) }; channel go = ln when k == 0 or n == 30000        | line-lock  | multiple of fH
          state n = 0 { on ln: min(n + 1, 30000) }; channel compared = delay(go, 2 us) when n < 30000 | line-lock  | is not read
          input enable : logic; channel go = ln when k == 0 and not enable                           | line-lock  | 'enable' at true
          state k = 0 { on ln: mod(k + 1, floor(anyBetween(4, 5))) }                                 | line-lock  | fH/5
          channel detuning = anyBetween(0 Hz, 300 Hz)                                                | pull-range | at 300 Hz
          state sum : frequency = 0 { on compared: sum + error * ki }; channel control = sum + error * kp | pull-range | nothing limits
          """)
  void hiddenFaultIsRefuted(String changes, String code, String words) {
    Finding finding = Models.only(code, check(changes));
    assertTrue(finding.message().contains(words), finding::message);
  }

  /** Each holds the wanted frequency for now, but is unstable, or will let go, or may. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "param kp = 0.52 fH",
        "state n = 0 { on compared: n + 1 + 0 * error }; channel control = clamp(if n < 1e6 then"
            + " sum + error * kp else 0, -250 Hz, 250 Hz)",
        "channel detuning = 100 Hz + 1 Hz * noise(1)"
      })
  void doubtfulDesignIsNotProved(String changes) {
    assertNotEquals(Evidence.Level.PROVED, levels(check(changes)).get(0));
  }

  /** A proportional loop is stable while it removes less than twice the error, at kp = fH / 2. */
  @Test
  void gainIsProvedNearItsLimit() {
    assertProved(check("param kp = 0.44 fH; channel control = clamp(error * kp, -2 kHz, 2 kHz)"));
  }

  @Test
  void tolerancesAreProved() {
    assertProved(Models.checkFile("carrier/divider.porch", "lock.loop.gain=0.4+-25%"));
    assertProved(Models.checkFile("carrier/quadrature.porch", "step=90deg+-4deg"));
    assertProved(
        check(
            "channel control = clamp(lag(error, tau) * kp, -250 Hz, 250 Hz)",
            "tau=500us+-20%",
            "kp=1500Hz+-10%",
            "detuning=0Hz+-60Hz"));
  }

  /** The comparator's peak is 1 / 2 pi, so 100 Hz of detuning needs kp above 628 Hz. */
  @Test
  void tooWeakACornerIsRefuted() {
    Finding finding =
        Models.only(
            "line-lock",
            check("channel control = clamp(error * kp, -250 Hz, 250 Hz)", "kp=1000Hz+-500Hz"));
    assertTrue(finding.message().contains("--set kp=500Hz"), finding::message);
  }
}
