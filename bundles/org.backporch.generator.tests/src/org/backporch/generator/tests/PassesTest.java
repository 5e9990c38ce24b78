package org.backporch.generator.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.backporch.circuit.Circuit;
import org.backporch.generator.SimulatorSource;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each pass that trades a general form for a quick one, against the reference evaluator. */
class PassesTest {
  private static void assertAgree(String statements, String generatedWord) {
    Circuit circuit =
        Models.clean(Models.check("import standard.timing system S { " + statements + " }"));
    assertTrue(
        String.join("", SimulatorSource.of(circuit, List.of("y")).files().values())
            .contains(generatedWord),
        generatedWord);
    new Comparison(circuit, List.of("y")).assertAgree(Map.of(), 60_000, 2e-5);
  }

  /**
   * Pulses fall on samples, at four fractions in turn, at ever new ones, and further apart than a
   * table is long.
   */
  @ParameterizedTest
  @ValueSource(strings = {"100", "100.25", "100.0123", "9000"})
  void aTabledWaveformFollowsItsPulsesAndItsSteadyValues(String period) {
    assertAgree(
        "channel p = clock(sampleRate / "
            + period
            + ", 1 us)  channel width = (1 + counter(delay(p, 2 us), 3)) * 1 us channel t ="
            + " since(p)  output y = smoothStep(t - 1 us, 0.5 us) - smoothStep(t - width, 2 us)",
        "PulseTable");
  }

  @Test
  void aSteadyWaveKeepsItsPhase() {
    assertAgree("carrier c = 4.43361875 MHz  output y = sin(c + 10 deg) + cos(c)", "SteadyWave");
  }

  @Test
  void aValueThatTicksAtEveryFewSamplesEntersALoopAsAScalar() {
    assertAgree(
        "channel n = counter(clock(3 MHz), 5)  output y = if n > 2 then n * tone(1 MHz, 1) else"
            + " noise(1)",
        ".at(from)");
  }

  @Test
  void aSteeredCarrierFollowsDeviationsOfEitherSignAndAnySize() {
    assertAgree(
        "carrier c = 1 MHz + (counter(clock(10 kHz), 4) - 1) ^ 2 * (if toggle(clock(7 kHz)) then"
            + " 0.5 MHz else -0.25 Hz)  output y = sin(c)",
        "PhaseAccumulator");
  }
}
