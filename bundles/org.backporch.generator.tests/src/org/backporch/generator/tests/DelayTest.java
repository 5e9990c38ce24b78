package org.backporch.generator.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.design.Delay;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;
import org.backporch.testing.Tones;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A delay between samples amplifies nothing, and is as exact as the manual says. */
class DelayTest {
  private static final int POINTS = 601;

  /** A gain, and a phase in radians. */
  private record Polar(double gain, double phase) {
    static Polar of(List<Double> weights, double angle) {
      double real = 0;
      double imaginary = 0;
      for (int tap = 0; tap < weights.size(); tap++) {
        real += weights.get(tap) * Math.cos(angle * tap);
        imaginary -= weights.get(tap) * Math.sin(angle * tap);
      }
      return new Polar(Math.hypot(real, imaginary), Math.atan2(imaginary, real));
    }

    Polar times(Polar other, int power) {
      return new Polar(gain * Math.pow(other.gain, power), phase + power * other.phase);
    }

    double distanceFrom(double wanted) {
      return Math.hypot(gain * Math.cos(phase - wanted) - 1, gain * Math.sin(phase - wanted));
    }
  }

  private static List<Element> stages(double samples, boolean inLoop) {
    Quantity length = Quantity.near(samples, Dimension.NUMBER);
    return new Delay(length, length).realise(Quantity.ONE, inLoop);
  }

  private static Polar response(List<Element> stages, double angle) {
    Polar total = new Polar(1, 0);
    for (Element stage : stages) {
      if (stage instanceof Element.Shift shift) {
        total = total.times(new Polar(1, -angle * shift.samples()), 1);
      } else if (stage instanceof Element.Fir fir) {
        total = total.times(Polar.of(fir.weights(), angle), 1);
      } else if (stage instanceof Element.Biquad q) {
        assertTrue(Math.abs(q.a2()) < 1 && Math.abs(q.a1()) < 1 + q.a2(), "unstable");
        total =
            total
                .times(Polar.of(List.of(q.b0(), q.b1(), q.b2()), angle), 1)
                .times(Polar.of(List.of(1.0, q.a1(), q.a2()), angle), -1);
      }
    }
    return total;
  }

  private static double[] lengthsFrom(int whole) {
    return DoubleStream.concat(
            DoubleStream.of(1e-12, 9e-5, 1.1e-4, 0.003, 0.5, 0.997, 1 - 1.1e-4, 1 - 9e-5),
            new Random(whole).doubles(8))
        .map(part -> whole + part)
        .toArray();
  }

  /** The check of loops relies on both of these, over a tolerance on the delay. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 1135})
  void noFrequencyIsAmplifiedOrOffByASample(int whole) {
    for (double samples : lengthsFrom(whole)) {
      for (boolean inLoop : List.of(false, true)) {
        List<Element> stages = stages(samples, inLoop);
        for (int point = 0; point <= POINTS; point++) {
          double angle = Math.PI * point / POINTS;
          Polar at = response(stages, angle);
          assertTrue(at.gain <= 1 + 1e-11, () -> samples + " samples at " + angle + ": " + at);
          assertTrue(at.distanceFrom(-angle * samples) <= angle + 1e-11, () -> samples + "");
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.009, 0.15, 0.40",
    "1, 0.005, 0.02, 0.08",
    "2, 0.002, 0.006, 0.021",
    "3, 0.001, 0.0015, 0.007",
    "4, 0.001, 0.001, 0.002",
    "5, 0.001, 0.001, 0.001",
    "6, 0.001, 0.001, 0.001",
    "7, 0.001, 0.001, 0.001",
    "1135, 0.001, 0.001, 0.001"
  })
  void theErrorIsWithinTheManualsTable(int whole, double tenth, double quarter, double third) {
    Map<Integer, Double> allowed = Map.of(10, tenth, 4, quarter, 3, third);
    for (double samples : lengthsFrom(whole)) {
      List<Element> stages = stages(samples, false);
      allowed.forEach(
          (divisor, limit) -> {
            double worst =
                IntStream.rangeClosed(0, 100)
                    .mapToDouble(point -> 2 * Math.PI * point / 100 / divisor)
                    .map(angle -> response(stages, angle).distanceFrom(-angle * samples))
                    .max()
                    .orElseThrow();
            assertTrue(worst <= limit, samples + " samples, to 1/" + divisor + ": " + worst);
          });
    }
  }

  /** Round a passive delay, a gain of g raises the r.m.s. value by at most 1 / (1 - g). */
  @Test
  void stableLoopsStayStableAndAgreeWithTheReference() {
    List<Integer> lengths = List.of(63, 100, 170, 290, 350, 470, 64031);
    StringBuilder text = new StringBuilder("system S { input x : number ");
    lengths.forEach(
        ns -> text.append("output y%d = x - 0.98 * delay(y%<d, %<d ns) ".formatted(ns)));
    Circuit circuit = Models.clean(Models.check(text + "}"));
    float[] noise = new float[20_000];
    Random random = new Random(1);
    IntStream.range(0, noise.length).forEach(k -> noise[k] = (float) random.nextGaussian());
    Rig.Result result = new Rig(circuit, circuit.outputs().toArray(String[]::new)).onSignal(noise);
    for (String name : circuit.outputs()) {
      assertTrue(power(result.signal(name)) < power(noise) * 50 * 50, name);
    }
    new Comparison(circuit, circuit.outputs()).assertAgree(Map.of("x", noise), noise.length, 1e-3);
  }

  private static double power(float[] signal) {
    return IntStream.range(0, signal.length).mapToDouble(k -> signal[k] * signal[k]).sum();
  }

  @Test
  void neitherAShortNorAVaryingDelayAmplifiesATone() {
    Circuit circuit =
        Models.clean(
            Models.check(
                """
                system S {
                  input x : number
                  output brief = delay(x, 30 ns)
                  output least = varyingDelay(x, 200 ns, 1 us)
                  output midway = varyingDelay(x, 3.5 / sampleRate, 1 us)
                  output most = varyingDelay(x, 990 ns, 1 us)
                }
                """));
    Rig rig = new Rig(circuit, circuit.outputs().toArray(String[]::new));
    for (double cycles = 0.01; cycles < 0.5; cycles += 0.04) {
      Rig.Result result = rig.onSignal(Tones.cosine(cycles, 1, 4000));
      assertEquals(1, Tones.fit(result.signal("brief"), cycles, 2000, 4000).amplitude(), 1e-4);
      for (String name : circuit.outputs()) {
        assertTrue(Tones.fit(result.signal(name), cycles, 2000, 4000).amplitude() < 1.0001, name);
      }
    }
  }
}
