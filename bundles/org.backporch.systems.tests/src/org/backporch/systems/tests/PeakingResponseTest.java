package org.backporch.systems.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.backporch.circuit.Circuit;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;
import org.backporch.testing.Tones;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every response computed from the patent's equations, by the analysis and, apart from it, by
 * tones.
 */
class PeakingResponseTest {
  private static final double RATE = 50e6;
  private static final double SUBCARRIER = 315e6 / 88;
  private static final int SAMPLES = 8_000;

  private static final Map<String, String> LINES =
      Map.of(
          "fig1",
          "280 ns, 0, 280 ns",
          "fig3",
          "140 ns, 140 ns, 140 ns",
          "variant",
          "140 ns, 110 ns, 140 ns",
          "fig5printed",
          "1 / sub, 0, 1 / sub",
          "fig5",
          "1.5 / sub, 0, 1.5 / sub",
          "fig5short",
          "0.5 / sub, 0, 0.5 / sub",
          "fig6printed",
          "(1 / sub - 130 ns) / 2, 130 ns, (1 / sub - 130 ns) / 2",
          "fig6",
          "(1 / sub - 165.1 ns) / 2, 165.1 ns, (1 / sub - 165.1 ns) / 2");

  /** With no P, the output is the peaking signal alone. */
  private static Circuit circuit(String figure, String p, String measures) {
    String y = p.equals("-") ? "line.peaking" : "line.bandwidth + " + p + " * line.peaking";
    return Models.forced(
        Models.check(
            "import standard.peaking system S on Raster525 { param sampleRate = 50 MHz  const sub ="
                + " 455/2 fH  input x : voltage\n"
                + "channel line = PeakingLine(x, "
                + LINES.get(figure)
                + ", sub)  output y = "
                + y
                + "\n"
                + measures
                + "}"));
  }

  private static double simulatedGain(Rig rig, double hertz) {
    float[] y = rig.onSignal(Tones.cosine(hertz / RATE, 1, SAMPLES)).signal("y");
    return hertz == 0
        ? Math.abs(y[SAMPLES - 1])
        : Tones.fit(y, hertz / RATE, 200, SAMPLES).amplitude();
  }

  @ParameterizedTest
  @CsvSource({
    "fig1, 1, 0, 1",
    "fig1, 3, 0, 1",
    "fig1, 1, 3.571, 1",
    "fig1, 1, 1.786, 3",
    "fig1, 0.5, 1.786, 2",
    "fig3, 1, 1.976, 2.152",
    "fig3, 2, 0, 1",
    "variant, 1, 2.234, 2.352",
    "fig5, -, 3.5795, 2",
    "fig5, -, 4.5, 0.248",
    "fig5short, -, 3.5795, 2",
    "fig5short, -, 4.5, 1.69",
    "fig6printed, -, 4.5, 0.428"
  })
  void gain(String figure, String p, double megahertz, double expected) {
    Circuit circuit = circuit(figure, p, "channel m = gain(x -> y, " + megahertz + " MHz)");
    assertEquals(expected, Models.valueOf(circuit, "m"), 0.002);
    assertEquals(expected, simulatedGain(new Rig(circuit, "y"), 1e6 * megahertz), 0.01 * expected);
  }

  @ParameterizedTest
  @CsvSource({
    "fig1, 1, peak, 1.786",
    "fig3, 1, peak, 1.976",
    "fig3, -, peak, 2.172",
    "fig3, 1, null, 3.571",
    "variant, 1, peak, 2.234",
    "variant, 1, null, 4.100",
    "fig5printed, -, null, 3.5795",
    "fig5, -, peak, 3.5795",
    "fig5, -, null, 4.773",
    "fig5short, -, peak, 3.5795",
    "fig6printed, -, peak, 3.059",
    "fig6printed, -, null, 4.886",
    "fig6, -, null, 4.5"
  })
  void extremum(String figure, String p, String kind, double megahertz) {
    Circuit circuit =
        circuit(figure, p, "channel m = " + kind + "Near(x -> y, " + (megahertz - 0.2) + " MHz)");
    assertEquals(1e6 * megahertz, Models.valueOf(circuit, "m"), 1e3);
    Rig rig = new Rig(circuit, "y");
    double there = simulatedGain(rig, 1e6 * megahertz);
    for (double beside : new double[] {0.99, 1.01}) {
      assertEquals(kind.equals("peak"), there > simulatedGain(rig, 1e6 * megahertz * beside));
    }
    assertTrue(kind.equals("peak") || there < 0.01, "the null's gain is " + there);
  }

  @ParameterizedTest
  @CsvSource({"fig1, 560, 4.01", "fig3, 420, 3.01", "variant, 390, 2.79"})
  void phaseIsLinearAndTheShootsAreEqual(String figure, double nanoseconds, double n) {
    Circuit circuit =
        circuit(
            figure,
            "1",
            "channel low = groupDelay(x -> y, 0.3 MHz)  channel high = groupDelay(x -> y, 2.7"
                + " MHz)\n"
                + "channel before = preshoot(x -> y)  channel after = overshoot(x -> y)");
    assertEquals(n, 4 * Models.valueOf(circuit, "low") * SUBCARRIER, 0.005);
    assertEquals(nanoseconds / 2, 1e9 * Models.valueOf(circuit, "high"), 1e-3);
    assertEquals(0.5, Models.valueOf(circuit, "before"), 1e-9);
    assertEquals(0.5, Models.valueOf(circuit, "after"), 1e-9);
    Rig rig = new Rig(circuit, "y");
    for (double hertz : new double[] {0.3e6, 2.7e6}) {
      double turns =
          Tones.fit(
                  rig.onSignal(Tones.cosine(hertz / RATE, 1, SAMPLES)).signal("y"),
                  hertz / RATE,
                  200,
                  SAMPLES)
              .turns();
      assertEquals(0, Tones.between(turns, -hertz * nanoseconds / 2e9), 0.002);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {13.5, 16, 27, 50})
  void shippedFourTapHoldsAtAnyRate(double megahertz) {
    Rig rig =
        new Rig(
            Models.clean(
                Models.checkFile("peaking/four-tap.porch", "sampleRate=" + megahertz + "MHz")),
            "luma");
    for (double tone : new double[] {0.5, 1.976, 3}) {
      double angle = Math.PI * tone * 0.14;
      double expected = 2 * Math.cos(angle) - Math.cos(3 * angle);
      assertEquals(
          expected,
          Tones.fit(
                  rig.onSignal(Tones.cosine(tone / megahertz, 1, SAMPLES)).signal("luma"),
                  tone / megahertz,
                  200,
                  SAMPLES)
              .amplitude(),
          0.01 * expected);
    }
  }
}
