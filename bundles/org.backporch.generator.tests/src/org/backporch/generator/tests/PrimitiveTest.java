package org.backporch.generator.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.backporch.circuit.Circuit;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;
import org.backporch.testing.Tones;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated simulators against the equations that define the primitives. */
class PrimitiveTest {
  private static final int SAMPLES = 20_000;

  private static Rig rig(String statements, double megahertz) {
    Circuit circuit =
        Models.clean(
            Models.check(
                "system S { input x : number " + statements + " }",
                "sampleRate=" + megahertz + "MHz"));
    return new Rig(circuit, circuit.outputs().toArray(String[]::new));
  }

  private static Tones.Fit response(Rig rig, double cyclesPerSample) {
    return Tones.fit(
        rig.onSignal(Tones.cosine(cyclesPerSample, 1, SAMPLES)).signal("y"),
        cyclesPerSample,
        SAMPLES / 2,
        SAMPLES);
  }

  @ParameterizedTest
  @CsvSource({
    "13.5, 140, 3.5, 0.01",
    "13.5, 140, 4.5, 0.04",
    "13.5, 1000, 4.5, 0.001",
    "17.734475, 64000, 4.5, 0.001",
    "50, 10, 4.5, 0.01",
    "50, 130, 4.5, 0.001"
  })
  void delayBetweenSamplesIsInterpolated(
      double megahertz, double nanoseconds, double top, double tolerance) {
    Rig rig = rig("output y = delay(x, " + nanoseconds + " ns)", megahertz);
    for (double tone = 0.5; tone <= top; tone++) {
      Tones.Fit fit = response(rig, tone / megahertz);
      assertEquals(1, fit.amplitude(), tolerance, tone + " MHz");
      assertEquals(
          0,
          2 * Math.PI * Tones.between(fit.turns(), -tone * nanoseconds / 1000),
          tolerance,
          tone + " MHz");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {13.5, 16, 27})
  void bellFollowsItsEquationAtAnyRate(double megahertz) {
    Rig rig =
        rig(
            "output y = network(x, [16, 1, 16], [1.26, 1, 1.26], at: 4.286 MHz, delay: 0.5 us)",
            megahertz);
    for (double tone : new double[] {3.9, 4.1, 4.286, 4.5, 4.75625}) {
      double detuning = tone / 4.286 - 4.286 / tone;
      Tones.Fit fit = response(rig, tone / megahertz);
      assertEquals(
          1,
          fit.amplitude() * Math.hypot(1, 1.26 * detuning) / Math.hypot(1, 16 * detuning),
          0.01,
          tone + " MHz");
      double turns =
          (Math.atan(16 * detuning) - Math.atan(1.26 * detuning)) / (2 * Math.PI) - 0.5 * tone;
      assertEquals(0, Tones.between(fit.turns(), turns), 0.002, tone + " MHz");
    }
  }

  @Test
  void preEmphasisFollowsItsEquation() {
    Rig rig = rig("output y = network(x, [1, 1], [1, 1 / 3], at: 85 kHz)", 13.5);
    for (double tone : new double[] {0.02, 0.085, 0.255, 1.3}) {
      assertEquals(
          Math.hypot(1, tone / 0.085) / Math.hypot(1, tone / 0.255),
          response(rig, tone / 13.5).amplitude(),
          0.005);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {13.5, 27})
  void secamColourBandMeetsTheStandard(double megahertz) {
    Rig rig = rig("output y = lowpass(x, 1.9 MHz, 0.5 us, 40 dB)", megahertz);
    assertTrue(response(rig, 1.3 / megahertz).amplitude() > Math.pow(10, -3 / 20.0));
    assertEquals(0.5, response(rig, 1.9 / megahertz).amplitude(), 0.02);
    assertTrue(response(rig, 3.5 / megahertz).amplitude() < Math.pow(10, -30 / 20.0));
    assertEquals(0, Tones.between(response(rig, 1 / megahertz).turns(), -0.5), 0.002);
  }

  @Test
  void varyingDelayShiftsFrequency() {
    float[] y =
        rig("output y = varyingDelay(x, 1 us + since(never()) / 100, 20 us)", 48)
            .onSignal(Tones.cosine(6 / 48.0, 1, SAMPLES))
            .signal("y");
    Tones.Fit fit = Tones.fit(y, 0.99 * 6 / 48, 1000, SAMPLES);
    assertEquals(1, fit.amplitude(), 1e-3);
    assertEquals(0, fit.turns(), 1e-4);
  }

  @Test
  void carrierDoesNotDrift() {
    int samples = 4_000_000;
    float[] y =
        rig("carrier c = 315/88 MHz + x * 0.01 Hz  output y = cos(c)", 13.5)
            .onSignal(Tones.cosine(0, 1, samples))
            .signal("y");
    double cycles = (315e6 / 88 + 0.01) / 13.5e6;
    assertEquals(0, Tones.fit(y, cycles, samples - 4000, samples).turns(), 1e-5);
  }

  @Test
  void crossingIsTimedBetweenSamples() {
    float[] y =
        rig("output y = interval(rising(x > 0), rising(x > 0))", 16)
            .onSignal(Tones.cosine(1 / 100.37, 1, 2000))
            .signal("y");
    assertEquals(100.37, 16e6 * y[1999], 0.001);
  }

  @Test
  void statesOnOnePulseSeeEachOthersOldValues() {
    Rig.Result run =
        rig(
                "channel p = clock(4 MHz, 125 ns)  state a = 1 { on p: b }  state b = 2 { on p: a }"
                    + "  output y = 10 * a + b",
                16)
            .onSignal(new float[8]);
    assertArrayEquals(new float[] {12, 12, 21, 21, 21, 21, 12, 12}, run.signal("y"));
  }

  @Test
  void noiseIsGaussianWithUnitVariance() {
    Rig.Result run =
        rig("output y = noise(1)  output z = noise(2)", 16).onSignal(new float[200_000]);
    float[] y = run.signal("y");
    float[] z = run.signal("z");
    assertEquals(
        0, IntStream.range(0, y.length).mapToDouble(i -> y[i]).average().orElseThrow(), 0.01);
    assertEquals(
        1,
        IntStream.range(0, y.length).mapToDouble(i -> y[i] * y[i]).average().orElseThrow(),
        0.02);
    assertEquals(
        3,
        IntStream.range(0, y.length).mapToDouble(i -> Math.pow(y[i], 4)).average().orElseThrow(),
        0.1);
    assertEquals(
        0,
        IntStream.range(0, y.length).mapToDouble(i -> y[i] * z[i]).average().orElseThrow(),
        0.01);
  }

  @Test
  void namesThatTroubleJavaStillCompile() {
    Circuit circuit =
        Models.clean(
            Models.check(
                "system Track { input class : number  channel i = class + 1  channel é = i * i "
                    + " channel e = é + i  output сигнал = previous(e)  output _ = -e }"));
    Rig.Result run = new Rig(circuit, "сигнал", "_").onSignal(new float[] {1, 2});
    assertArrayEquals(new float[] {0, 6}, run.signal("сигнал"));
    assertArrayEquals(new float[] {-6, -12}, run.signal("_"));
  }
}
