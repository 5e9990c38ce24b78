package org.backporch.generator.tests;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.backporch.circuit.Circuit;
import org.backporch.testing.Models;
import org.backporch.testing.Tones;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded random circuits, feedback and pulse logic included, through the generator against the
 * reference evaluator.
 */
class RandomCircuitTest {
  private static final int CHANNELS = 10;
  private static final int SAMPLES = 6_000;

  /**
   * A and B are earlier channels, and F any channel at all. Each keeps its result within 1, and has
   * no knife-edge.
   */
  private static final List<String> FORMS =
      List.of(
          "(A + B) / 2",
          "A * B",
          "min(A, B)",
          "abs(A) - 0.3",
          "sin(A * 50 deg)",
          "lag(A, T)",
          "lowpass(A, 1 MHz, 0.5 us) / 2",
          "delay(A, T) / 2",
          "(A + 0.4 * previous(F)) / 2",
          "(A + 0.4 * delay(F, T + 0.2 us)) / 2",
          "(A - 0.4 * delay(F, 10 * T + 2 us)) / 2",
          "if toggle(P) then A else B",
          "A * indicator(window(P, T, 2 * T))",
          "(A + 0.4 * held(F, P)) / 2",
          "(A + held(B, delay(P, T) when x > 0)) / 2",
          "min(since(P) / (20 us), 1) * A");

  private static final List<String> PULSES =
      List.of(
          "clock(61.3 kHz, 1 us)",
          "clock(1.1 MHz)",
          "rising(x > 0.2)",
          "falling(x > 0) or clock(23 kHz)");

  private static String model(Random random) {
    StringBuilder text =
        new StringBuilder(
            "block held { input v : number  input p : pulse  state s = 0.5 { on p: v }  output o ="
                + " s }\n"
                + "system S { input x : number  channel c0 = x\n");
    for (int index = 1; index <= CHANNELS; index++) {
      String form =
          FORMS
              .get(random.nextInt(FORMS.size()))
              .replaceAll("\\bA\\b", "c" + Math.max(0, index - 1 - random.nextInt(2)))
              .replaceAll("\\bB\\b", "c" + random.nextInt(index))
              .replaceAll("\\bF\\b", "c" + random.nextInt(CHANNELS + 1))
              .replaceAll("\\bT\\b", 10 + random.nextInt(3000) + " ns")
              .replaceAll("\\bP\\b", "(" + PULSES.get(random.nextInt(PULSES.size())) + ")");
      text.append("channel c" + index + " = 0.8 * (" + form + ") + x / 5\n");
    }
    return text + "}";
  }

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheReference(int seed) {
    Random random = new Random(seed);
    Circuit circuit = Models.clean(Models.check(model(random)));
    float[] x = Tones.cosine(0.001 + 0.01 * random.nextDouble(), 0.9, SAMPLES);
    new Comparison(circuit, List.of("c" + CHANNELS, "c" + (1 + random.nextInt(CHANNELS - 1))))
        .assertAgree(Map.of("x", x), SAMPLES, 2e-5);
  }
}
