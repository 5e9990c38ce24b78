package org.backporch.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.kernel.Kernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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

  @Test
  void ramp() {
    assertKernel(
        (kernels, out) -> kernels.ramp(0.25f, 1e-3f, out, 3, COUNT),
        i -> 0.25 + 1e-3 * (i - 3),
        1e-6);
  }
}
