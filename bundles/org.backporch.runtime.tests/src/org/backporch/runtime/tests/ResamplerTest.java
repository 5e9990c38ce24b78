package org.backporch.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.Resampler;
import org.backporch.runtime.io.SignalReader;
import org.backporch.runtime.io.SignalWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Resampled sines against the sine's own equation. */
class ResamplerTest {
  private static final int COUNT = 50_000;

  private static double wave(double hertz, double seconds) {
    return 0.25 + 0.5 * Math.sin(2 * Math.PI * hertz * seconds);
  }

  private static SignalReader source(double hertz, double rate) {
    int[] next = {0};
    return (buffer, count) -> {
      int filled = 0;
      while (filled < count && next[0] < COUNT) {
        buffer[filled++] = (float) wave(hertz, next[0]++ / rate);
      }
      return filled;
    };
  }

  private static float[] read(double hertz, double from, double to) throws IOException {
    float[] all = new float[100 * COUNT];
    return Arrays.copyOf(
        all, new Resampler(from, to).reading(source(hertz, from)).read(all, all.length));
  }

  @ParameterizedTest
  @CsvSource({"13.5e6, 16e6", "17734375, 13.5e6", "16e6, 16001600", "1e9, 16e6", "1e6, 48e6"})
  void aToneAtTheTopOfTheBandKeepsItsPlaceAndSize(double from, double to) throws IOException {
    double hertz = 0.43 * Math.min(from, to);
    float[] out = read(hertz, from, to);
    assertEquals(Math.ceil(COUNT * to / from - 1e-6), out.length);
    for (int i = out.length / 10; i < out.length * 9L / 10; i++) {
      assertEquals(wave(hertz, i / to), out[i], 1e-4);
    }
  }

  @Test
  void whatWouldAliasIsRemoved() throws IOException {
    float[] out = read(0.57 * 16e6, 40e6, 16e6);
    IntStream.range(100, out.length - 100).forEach(i -> assertEquals(0.25, out[i], 1e-4));
  }

  @Test
  void writingInOddBlocksGivesWhatReadingDoes() throws IOException {
    FloatBuffer written = FloatBuffer.allocate(COUNT);
    SignalWriter writer =
        new Resampler(27e6, 13e6).writing((buffer, count) -> written.put(buffer, 0, count));
    SignalReader source = source(1e6, 27e6);
    Random sizes = new Random(1);
    float[] block = new float[Simulator.BLOCK];
    for (int count;
        (count = source.read(block, 1 + sizes.nextInt(sizes.nextBoolean() ? 3 : block.length)))
            > 0; ) {
      writer.write(block, count);
    }
    writer.finish();
    assertArrayEquals(read(1e6, 27e6, 13e6), Arrays.copyOf(written.array(), written.position()));
  }
}
