package org.backporch.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.kernel.BiquadFilter;
import org.backporch.runtime.kernel.Kernels;
import org.backporch.runtime.kernel.Turns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels against {@link Math}, and their two forms against each other. */
class KernelsTest {
  private static final int COUNT = 1999;

  private interface Call {
    void on(Kernels kernels, float[] out);
  }

  private static float[] random(long seed, double scale) {
    Random random = new Random(seed);
    float[] values = new float[COUNT + Simulator.SLACK];
    for (int i = 0; i < values.length; i++) {
      // Every seventh is a multiple of a quarter, to land on the axes and on zero.
      values[i] =
          (float) (i % 7 == 0 ? (random.nextInt(9) - 4) / 4.0 : scale * random.nextGaussian());
    }
    return values;
  }

  private static void assertKernel(Call call, IntToDoubleFunction expected, double tolerance) {
    assertTrue(Kernels.VECTORS, "the tests must run with the Vector API");
    float[] vector = new float[COUNT + Simulator.SLACK];
    float[] scalar = new float[vector.length];
    call.on(Kernels.BEST, vector);
    call.on(Kernels.SCALAR, scalar);
    assertArrayEquals(Arrays.copyOf(scalar, COUNT), Arrays.copyOf(vector, COUNT));
    IntStream.range(3, COUNT)
        .forEach(i -> assertEquals(expected.applyAsDouble(i), vector[i], tolerance, "sample " + i));
  }

  @Test
  void sine() {
    float[] turns = random(1, 3);
    assertKernel(
        (kernels, out) -> kernels.sin(turns, out, 3, COUNT),
        i -> Math.sin(2 * Math.PI * turns[i]),
        3e-7);
  }

  @Test
  void arctangent() {
    float[] y = random(2, 1);
    float[] x = random(3, 1);
    assertKernel(
        (kernels, out) -> kernels.atan2(y, x, out, 3, COUNT),
        i -> Math.atan2(y[i], x[i]) / (2 * Math.PI),
        1e-7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 1e7})
  void floor(double scale) {
    float[] x = random(4, scale);
    assertKernel((kernels, out) -> kernels.floor(x, out, 3, COUNT), i -> Math.floor(x[i]), 0);
  }

  @Test
  void transversalFilter() {
    float[] x = random(5, 1);
    assertKernel(
        (kernels, out) -> kernels.fir(new float[] {0.5f, -2, 0.25f}, x, 0, out, 3, COUNT),
        i -> 0.5 * x[i] - 2.0 * x[i - 1] + 0.25 * x[i - 2],
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 17, 25, 32, 33, 41, 63, 100})
  void longTransversalFilter(int taps) {
    float[] weights = Arrays.copyOf(random(6, 0.1), taps);
    float[] x = Arrays.copyOf(random(5, 1), 2 * COUNT);
    assertKernel(
        (kernels, out) -> kernels.fir(weights, x, taps, out, 3, COUNT),
        i -> IntStream.range(0, taps).mapToDouble(k -> (double) weights[k] * x[i + taps - k]).sum(),
        1e-5);
  }

  /**
   * De-emphasis, a bell's resonance, a high-pass, a lag of three lines, and one too slow for single
   * precision.
   */
  @ParameterizedTest
  @CsvSource({
    "0.35, -0.31, 0, -0.96, 0",
    "1, 0, 0, 0.21, 0.9",
    "0.999, -0.999, 0, -0.998, 0",
    "1.6e-4, 1.6e-4, 0, -0.99968, 0",
    "5e-7, 5e-7, 0, -0.999999, 0"
  })
  void aBiquadInBlocksFollowsItsDifferenceEquation(
      double b0, double b1, double b2, double a1, double a2) {
    BiquadFilter filter = new BiquadFilter(b0, b1, b2, a1, a2);
    float[] out = new float[COUNT + Simulator.SLACK];
    double[] past = new double[4];
    for (int block = 0; block < 50; block++) {
      float[] x = random(block, 0.3);
      IntStream.range(0, COUNT).forEach(i -> x[i] += 0.5f);
      filter.process(x, out, 0, 7);
      filter.process(x, out, 7, COUNT);
      filter.endBlock(COUNT);
      for (int i = 0; i < COUNT; i++) {
        double y = b0 * x[i] + b1 * past[0] + b2 * past[1] - a1 * past[2] - a2 * past[3];
        past = new double[] {x[i], past[0], y, past[2]};
        assertEquals(y, out[i], 1e-5, "block " + block + ", sample " + i);
      }
    }
  }

  /** Catmull-Rom reproduces a parabola. */
  @Test
  void cubic() {
    DoubleUnaryOperator parabola = x -> 1e-3 * x - 3e-7 * x * x;
    float[] in = new float[COUNT + 2 * Simulator.SLACK];
    IntStream.range(0, in.length).forEach(i -> in[i] = (float) parabola.applyAsDouble(i));
    assertKernel(
        (kernels, out) -> kernels.cubic(in, 3, 0.1f, 4e-4f, out, 3, COUNT),
        i -> parabola.applyAsDouble(i + 1.1 + 4e-4 * (i - 3)),
        3e-7);
    float[] out = new float[Simulator.SLACK];
    Kernels.BEST.cubic(
        Arrays.copyOf(new float[] {0, 0, 0, 16}, 2 * Simulator.SLACK), 0, 0.5f, 0, out, 0, 2);
    assertArrayEquals(new float[] {-1, 9}, Arrays.copyOf(out, 2));
  }

  @Test
  void codesRoundToNearestAndComeBack() {
    float[] x = random(7, 0.2);
    assertKernel(
        (kernels, out) -> {
          short[] codes = new short[COUNT];
          kernels.toCodes(1000, 5, 0, x, codes, COUNT);
          kernels.fromCodes(1000, codes, out, COUNT);
        },
        i -> x[i] + 0.005,
        0.000501);
  }

  @ParameterizedTest
  @ValueSource(floats = {2, -2, Float.NaN})
  void theFirstSampleOutsideARangeIsFoundWhereverItLies(float outlier) {
    for (int place = 1; place <= 70; place++) {
      float[] x = new float[71];
      x[place] = outlier;
      assertEquals(place, Kernels.BEST.firstOutside(-1, 1, x, 1, 70));
    }
  }

  @Test
  void doublePrecisionSine() {
    new Random(8)
        .doubles(10_000, -1, 1)
        .forEach(turns -> assertEquals(Math.sin(2 * Math.PI * turns), Turns.sin(turns), 2e-15));
    assertEquals(
        List.of(0.0, 1.0, 0.0, -1.0),
        Stream.of(0.0, 0.25, 0.5, 0.75).map(turns -> Turns.sin(turns) + 0.0).toList());
  }

  @Test
  void ramp() {
    assertKernel(
        (kernels, out) -> kernels.ramp(0.25f, 1e-3f, out, 3, COUNT),
        i -> 0.25 + 1e-3 * (i - 3),
        1e-6);
  }
}
