package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.backporch.checks.Evidence;
import org.backporch.checks.Obligations;
import org.backporch.circuit.Circuit;
import org.backporch.language.finding.Finding;
import org.backporch.runtime.monitor.Reading;
import org.backporch.runtime.picture.TestCards;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Assumptions are checked against the wiring, and monitored where it does not decide. */
class AssumptionsTest {
  private static final String SYSTEM =
      """
      import standard.modulation
      system S on Raster625 {
        input v : voltage
        input w : voltage
        input en : logic
        channel line = clock(1 fH)
        channel n = counter(line, 625, start: 624)
        %s
      }
      """;

  private static Circuit circuit(String statements) {
    return AssumptionRuns.elaborated(Models.ROOT, SYSTEM.formatted(statements));
  }

  private static List<Evidence.Premise> premises(String statements, String channel) {
    Circuit circuit = circuit(statements);
    Obligations obligations = Obligations.of(circuit);
    assertEquals(List.of(), obligations.problems());
    return obligations.premisesOf(List.of(circuit.channels().get(channel)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          channel x = 0 * v + 2 V  assume x = 1 V                          | is always 2 V, but is assumed to be 1 V
          channel x = lowpass(v - v, 1 MHz, 1 us)  assume x = w            | nothing can move 'x'
          channel x = delay(v, 1 us) - delay(v, 1 us)  assume x = abs(v)   | nothing can move 'x'
          state up = false { on line: lag(x, 10 ms) > 1 V }  channel x = 0 * (if up then v else w)  assume x = if up then v else w | nothing can move
          channel x = line when false  assume x = line                     | in field 1, line 1
          state x = false { on never(): true }  assume x = true            | is always false
          channel x = delay(v, 490 ns)  assume x = delay(v, 419 ns)        | has a gain of 1 and a phase of
          channel x : voltage = v + delay(x, 1 us) / 2  assume x = v + delay(v, 1 us) / 2 | has a gain of 2
          channel x = v - w  assume x = v + w                              | the wiring from 'w' to 'x'
          channel x = lag(v, 1 us)  assume x = v                           | the wiring from 'v' to 'x'
          channel y = abs(v)  channel x = 2 * y  assume x = y              | with noise on the inputs
          channel x = abs(v)  assume x = x + 1 V                           | is always 1 V below that
          assume v = v + 1 V                                               | is always 1 V below that
          channel x = clamp(v, 2 V, 3 V)  assume x = anyBetween(0, 1 V)    | stays from 2 V to 3 V
          assume v = anyBetween(0, 1 V)  channel x = 2 * v  assume x = anyBetween(0, 1.5 V) | when 'v' is 1 V
          assume v = 1 V  channel alias = v  assume alias = 2 V            | it contradicts 'v = 1 V'
          channel x = tone(1 MHz, 2 V)  assume x = anyBetween(-1 V, 1 V)   | assumed to be from -1 V to 1 V
          channel x = n >= 20 and n < 400  assume x = (n >= 20 and n < 40) | line 41
          channel x = delay(line, 2 us)  assume x = line                   | in field 1, line 1
          channel x = n < 600  assume x = true                             | line 601
          channel x = n < 9 or counter(clock(25 Hz), 40) == 39  assume x = (n < 9) | field 77
          channel x = en and n < 400  assume x = (en and n < 40)           | when 'en' is true
          channel x = n  assume x = anyBetween(0, 623)                     | line 625
          channel x = since(line) < 9 us and n < 500  assume x = (since(line) < 9 us) | line 501
          channel x = n < 9  assume x = testedBy(n < 5, x, never())        | line 6
          channel x = 0 * v  assume x = testedBy(1 V, x > 0.5 V)           | its test can never pass
          channel x = tone(1 MHz, 2 V)  assume x = testedBy(0, x <= 1 V)   | against 1 V
          """)
  void aFalseOneIsRefutedAndDropped(String statements, String message) {
    Circuit circuit = circuit(statements);
    Obligations obligations = Obligations.of(circuit);
    assertEquals(1, obligations.problems().size());
    Finding finding = obligations.problems().get(0).finding();
    assertEquals("assumption-false", finding.code());
    assertTrue(finding.message().contains(message), finding.message());
    assertEquals(circuit.assumed().size() - 1, obligations.circuit().assumptions().size());
  }

  @Test
  void oneThatIsTrueOnlyWhileAnInputStandsStillIsRefuted() {
    Models.only(
        "assumption-false",
        Models.check(
            "system S { input v : voltage  assume v = anyBetween(0, 0.7 V)  output echo = delay(v,"
                + " 1 us) - delay(v, 2 us)  assume echo = 0 V }"));
  }

  @Test
  void oneThatIsTrueOnlyUntilASlipCannotProveRecovery() {
    String logic =
        """
        state want = false { on line: not want }
        state phase = false { on fix: not phase  on line: not phase }
        channel fix = never()
        assume fix = delay(line, 0.5 line) when phase != want
        """;
    assertEquals(List.of(), Obligations.of(circuit(logic)).problems());
    String found =
        Obligations.of(circuit(logic + "require recovers(phase == want, phase, 3 lines)"))
            .problems()
            .toString();
    assertTrue(found.contains("'phase' starts as true"), found);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          channel x = abs(v) * n  assume x = abs(v) * n                              | proved
          channel x = 0 * v + 2 V  assume x = 2 V                                    | proved
          channel x = delay(2 * delay(v, 110 ns), 200 ns) - v  assume x = 2 * delay(v, 310 ns) - v | proved
          channel x = lag(v + w, 1 us)  assume x = lag(v, 1 us) + lag(w, 1 us)       | proved
          channel x = clamp(v, 0.1 V, 0.5 V)  assume x = anyBetween(0, 1 V)          | proved
          channel x = tone(1 MHz, 1 V)  assume x = anyBetween(-1 V, 1 V)             | proved
          channel x = not (n < 20 or n >= 40)  assume x = (n >= 20 and n < 40)       | proved
          channel x = line when n < 700  assume x = line                             | proved
          channel x = n  assume x = anyBetween(0, 624)                               | proved
          channel x = lowpass(0 * v + 1 V, 1 MHz, 1 us)  assume x = 1 V              | tested
          carrier c = 1 fH  channel x = rising(sin(c) > 0)  assume x = line | tested
          channel x = v  assume x = anyBetween(0, 1 V)                               | on an input: monitored
          channel x = lag(v, 1 us)  assume x = anyBetween(0, 1 V)                    | left to the suite
          channel x = en or n < 9  assume x = (n < 9)                                | left to the suite
          assume w = v  channel x = v + 2 * w  assume x = 2 * v + w                  | left to the suite
          channel x = v + w  assume x = v                                            | left to the suite
          channel x = rising(v > 0)  assume x = line                                 | left to the suite
          state x = false { on rising(v > 0): true }  assume x = true                | left to the suite
          channel x = abs(v)  assume x = lag(anyBetween(0, 1 V), 1 us)               | not checked
          """)
  void anyOtherSaysHowItIsChecked(String statements, String checked) {
    List<Evidence.Premise> premises = premises(statements, "x");
    Evidence.Premise last = premises.get(premises.size() - 1);
    assertTrue(
        last.text().startsWith("x = ") && last.checked().startsWith(checked), last.toString());
  }

  @Test
  void aResultRestsOnWhatItsAnalysisReads() {
    String statements =
        """
        assume v = anyBetween(0, 1 V)
        assume w = 0
        channel level = v / (1 V)
        assume level = anyBetween(0, 2)
        channel y = level * previous(w)
        channel through = gain(w -> y, 1 MHz)
        """;
    Map<String, List<String>> expected =
        Map.of(
            "n", List.of(),
            "w", List.of("w = 0"),
            "through", List.of("v = anyBetween(0, 1 V)", "w = 0", "level = anyBetween(0, 2)"));
    expected.forEach(
        (channel, texts) ->
            assertEquals(
                texts,
                premises(statements, channel).stream().map(Evidence.Premise::text).toList()));
  }

  @Test
  void analysesUseTheLastTrueOneOnAChannelAndNoneThatIsCircular() {
    String ranges = "channel x = clamp(v, 0, 1 V)  assume x = anyBetween(0, 3 V)  assume x = ";
    assertEquals(
        "x = anyBetween(0, 2 V)", premises(ranges + "anyBetween(0, 2 V)", "x").get(0).text());
    Circuit circuit = circuit(ranges + "5 V");
    assertEquals(
        List.of(circuit.assumed().get(0).standIn()),
        List.copyOf(Obligations.of(circuit).circuit().assumptions().values()));
    assertEquals(Map.of(), circuit("assume v = min(v, 1 V)").assumptions());
    assertEquals(1, circuit("assume v = 2 * w  assume w = v / 2").assumptions().size());
  }

  @ParameterizedTest
  @CsvSource({"'delay(v, 419 ns)', assumption-false", "'delay(delay(v, t - 100 ns), 100 ns)',"})
  void oneThatIsProvedMustBeTrueOverTheTolerances(String assumed, String code) {
    String text = "param t = 419 ns ± 5 %  output x = delay(v, t)  assume x = " + assumed;
    assertEquals(
        Stream.ofNullable(code).toList(), Models.codes(Models.check(SYSTEM.formatted(text))));
  }

  @Test
  void aTestMustBeInAnAssumptionAndReadItsChannel() {
    assertEquals(
        "bad-argument",
        Obligations.of(circuit("assume v = testedBy(1 V, w > 0)"))
            .problems()
            .get(0)
            .finding()
            .code());
    Models.only("bad-argument", Models.check(SYSTEM.formatted("channel x = testedBy(v, v > 0)")));
  }

  /** Both inputs rise from 0 to 1 V in the run's 1 ms. */
  @Test
  void monitorsFindWhatTheInputsBreak() {
    float[] ramp = new float[16_000];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i] = i / 16_000f;
    }
    Circuit circuit =
        circuit(
            """
            carrier c = 3 MHz + v * (1 MHz / (1 V))
            channel wave = 1 V * sin(c)
            function read(scale) = scale * FmDiscriminator(wave, 3.5 MHz, 2 MHz, 0.5 us).deviation
            channel right = read(1)
            channel half = read(1 / 2)
            channel twice = delay(delay(v, 530 ns), 700 ns)
            channel late = rising(v > 0.5 V)
            assume v = anyBetween(0.995 V, 0)
            assume v = anyBetween(0, 0.9 V)
            assume w = min(w, 2 V)
            assume w = 1.01 * v
            assume w = 0.5 V + abs(anyBetween(-1, 1)) * 0.5 V * sin(anyBetween(0, 1 turn))
            assume twice = delay(v, 1230 ns)
            assume late = once(502 us)
            assume right = pitchOf(wave) - 3.5 MHz
            assume half = pitchOf(wave) - 3.5 MHz
            assume v = testedBy(0, v <= 0.9 V, line, inARow: 2)
            assume v = testedBy(0, v <= 0.8 V, line, inARow: 2)
            assume v = testedBy(0, v <= 0.8 V, n > 100)
            """);
    List<Reading> readings =
        new AssumptionRuns(circuit)
            .on(ramp, TestCards.bars()).stream().map(AssumptionRuns.Result::reading).toList();
    assertEquals(
        "held, broken, held, broken, held, held, broken, held, broken, held, broken, not measured",
        String.join(", ", readings.stream().map(each -> each.state().toString()).toList()),
        readings::toString);
    // The second line pulse after 0.8 V comes at 14 × 64 µs.
    assertEquals(0.896, readings.get(10).breaches().get(0).found().value(), 1e-4);
  }
}
