package org.backporch.generator.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.backporch.circuit.Circuit;
import org.backporch.generator.SimulatorSource;
import org.backporch.testing.Models;
import org.backporch.testing.SharedSignals;
import org.backporch.testing.Tones;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Generated code against the reference evaluator, for each primitive and each way of running a
 * loop.
 */
class ReferenceTest {
  private static final String PER_SAMPLE = "private void step";
  private static final String BETWEEN_TICKS = "Feedback through clocked logic";
  private static final String WITHIN_DELAY = "Feedback through a delay";
  private static final int SAMPLES = 30_000;

  private static Circuit circuit(String statements) {
    return Models.clean(
        Models.check(
            "system S on Raster625 { input x : number  channel tick = clock(97.3 kHz, 3.3 us) "
                + statements
                + " }"));
  }

  private static void assertAgree(Circuit circuit) {
    Random random = new Random(3);
    float[] x = Tones.cosine(0.00313, 0.8, SAMPLES);
    IntStream.range(0, SAMPLES).forEach(i -> x[i] += (float) (0.05 * random.nextGaussian()));
    new Comparison(circuit, circuit.outputs()).assertAgree(Map.of("x", x), SAMPLES, 2e-5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "output a = abs(x) / (2 + x) - min(x, 0.1) * max(-x, 0.2) + 1 / (3 - x)  output b ="
            + " sqrt(abs(x)) + floor(4 * x)  output c = exp(x) + log(2 + x) + (2 + x) ^ x  output k"
            + " = 3",
        "output a = sin(x * 3 turns)  output b = atan2(x, previous(x) - 0.1)  output c = atan2(0.5,"
            + " x)",
        "output a = x > 0.1 and not (x >= 0.5) or x < -0.7  output b = if x > 0 then a else x <"
            + " -0.3  output c = a == b  output d = if a then true else b  output e = floor(4 * x)"
            + " == 1",
        "output a = delay(x, 3.21 us)  output b = delay(x, 0.4 / sampleRate)  output c = delay(x >"
            + " 0, 1 us)  output d = delay(x, 0.5 ms)  output e = delay(1, 1 us)",
        "output a = lowpass(x, 1 MHz, 2 us)  output b = transversal(x, [1, -2, 3])  output c ="
            + " lag(x, 5 us)  output d = network(x, [1, 1, 1], [9, 1, 9], 4 MHz, 0.5 us)",
        "carrier c = 1.234 MHz + x * 100 kHz restart on tick  ratio r = 1 / 3 of c  carrier f ="
            + " 4.43361875 MHz  output a = sin(c)  output b = cos(r)  output d = sin(f)",
        "output g = varyingDelay(x, 1 us + x * 2 us, 2 us)  output a = noise(4)  output b ="
            + " store(floor(10 + 20 * x), x, x > 0, 16)  output c = anyBetween(2, 3) * x",
        "output a = since(tick) / (1 us)  output b = interval(tick, rising(x > 0.3)) / (1 us) "
            + " output c = interval(tick, tick) / (1 us)  output d = tick or falling(x >= 0)",
        "state held = 0.5 { on tick: x  on rising(x > 0 and x < 0.1): -held }  output a = held * 2 "
            + " output b = rising(held > 0)  output c = delay(tick, abs(held) * 30 us)  output d ="
            + " sin(held * 1 turn)",
        "channel n = counter(tick, 3)  switch s on n { case 0: x  case 1: -x  else: 2 }  output a ="
            + " s  output b = if n == 1 then tick else delay(tick, 1 ns)  output c = window(clock(1"
            + " fH, -2 us), 1 us, 9 us)"
      })
  void feedForward(String statements) {
    assertAgree(circuit(statements));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        PER_SAMPLE + "| output y = x + 0.9 * previous(y)",
        PER_SAMPLE
            + "| output y = x + 0.3 * lag(delay(y, 2.5 / sampleRate), 1 us) - 0.2 *"
            + " transversal(delay(y, 3 / sampleRate), [1, 1])",
        PER_SAMPLE + "| carrier c = 50 kHz + 20 kHz * x * cos(c)  output y = sin(c)",
        PER_SAMPLE
            + "| channel cell = store(floor(5 + 5 * x), 0.5 * cell + x, true, 12)  output y = cell",
        PER_SAMPLE
            + "| channel v = lag(x - 0.5 * indicator(previous(high)), 2 us)  state high = false {"
            + " on rising(v > 0.2): true  on tick: false }  output y = v  output h = high",
        PER_SAMPLE
            + "| channel p = rising(previous(since(p)) > 5.03171 us)  output y = since(p) / (1 us)",
        WITHIN_DELAY + "| output y = x + 0.7 * lowpass(delay(y, 1 line), 1 MHz, 1 us)",
        WITHIN_DELAY + "| output y = x + 0.3 * delay(y, 2.2 us) - 0.3 * delay(y, 3 lines)",
        WITHIN_DELAY
            + "| output y = lag(if toggle(delay(rising(y > 0.3), 3 us)) then x else -x, 2 us)",
        BETWEEN_TICKS
            + "| state gain = 1 { on tick: gain + 0.1 * (0.4 - abs(y)) }  output y = lowpass(gain *"
            + " x, 1 MHz, 1 us)",
        BETWEEN_TICKS
            + "| state seen = false { on rising(y > 0.5): true  on tick: false }  output y = lag(if"
            + " toggle(tick when not seen) then x else -x, 1 us)"
      })
  void feedback(String shape, String statements) {
    Circuit circuit = circuit(statements);
    String source =
        String.join("\n", SimulatorSource.of(circuit, circuit.outputs()).files().values());
    for (String candidate : List.of(PER_SAMPLE, BETWEEN_TICKS, WITHIN_DELAY)) {
      assertEquals(candidate.equals(shape), source.contains(candidate), candidate);
    }
    assertAgree(circuit);
  }

  /** Past the identification lines and into the picture. */
  @Test
  void secamEncoder() {
    new Comparison(
            Models.clean(Models.checkFile("secam/encoder.porch", "sampleRate=17.734475MHz")),
            List.of("composite"))
        .assertAgree(Map.of(), 60_000, 1e-3);
  }

  @Test
  void secamReceiverWhileItLocksAndCorrectsItsPhase() {
    float[] signal =
        Arrays.copyOfRange(SharedSignals.read("secam_id_16M"), 300 * 1024 + 333, 400 * 1024);
    List<String> channels =
        List.of(
            "picture.luma",
            "decoder.colours.red",
            "decoder.colours.green",
            "killer.phase",
            "killer.colour",
            "front.sync.number");
    new Comparison(
            Models.clean(
                Models.checkChanged(
                    "secam/receiver.porch",
                    "output picture : picture = Tube",
                    "channel picture = Tube")),
            channels)
        .assertAgree(Map.of("composite", signal), signal.length, 1e-3);
  }
}
