package org.backporch.systems.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.backporch.runtime.picture.Frame;
import org.backporch.runtime.picture.TestCards;
import org.backporch.testing.Bars;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;
import org.backporch.testing.SharedSignals;
import org.backporch.testing.Tones;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The broadcast encoder, measured from its samples against the standard and an independent encoder.
 */
class SecamEncoderTest {
  private static final double RATE = 16e6;
  private static final int LINE = 1024;
  private static final int FRAME = 625;

  /** Yellow to black, in MHz, as measured on the independent encoder. */
  private static final double[] DR_BARS = {4.3611, 4.6859, 4.6407, 4.1715, 4.1259, 4.4515, 4.4062};

  private static final double[] DB_BARS = {4.0196, 4.3283, 4.0971, 4.4016, 4.1729, 4.4796, 4.2501};

  private static float[] ours;

  @BeforeAll
  static void encode() {
    ours =
        new Rig(Models.clean(Models.checkFile("secam/encoder.porch")), "composite")
            .onScene(TestCards.bars(), 4)
            .signal("composite");
  }

  /** Lines count from 1 and run on through the frames. */
  private static int at(int line, double microseconds) {
    return (line - 1) * LINE + (int) Math.round(16 * microseconds);
  }

  private static double hertz(
      float[] signal, int line, double fromMicroseconds, double toMicroseconds) {
    return RATE
        * Tones.cyclesPerSample(signal, at(line, fromMicroseconds), at(line, toMicroseconds));
  }

  private static double peakToPeak(float[] signal, int line, double from, double to) {
    return 2
        * Tones.fit(signal, hertz(signal, line, from, to) / RATE, at(line, from), at(line, to))
            .amplitude();
  }

  private static boolean hasCarrier(float[] signal, int line) {
    return IntStream.range(at(line, 45), at(line, 55))
        .anyMatch(i -> Math.abs(signal[i] - signal[i - 1]) > 0.02);
  }

  private static IntStream identificationLines() {
    return IntStream.of(0, 313, FRAME, FRAME + 313)
        .flatMap(field -> IntStream.rangeClosed(field + 7, field + 15));
  }

  @Test
  void barsHaveTheIndependentFrequencies() {
    for (int line : new int[] {101, 102, 103, 401, 402, FRAME + 101, FRAME + 102}) {
      for (int bar = 1; bar < 8; bar++) {
        double start = 10.5 + 6.5 * bar;
        assertEquals(
            1e6 * (line % 2 == 1 ? DR_BARS : DB_BARS)[bar - 1],
            hertz(ours, line, start + 0.6 * 6.5, start + 0.8 * 6.5),
            1.25e3,
            "line " + line + ", bar " + bar);
      }
    }
  }

  @Test
  void identificationHasTheStandardsLinesPlateausAndAmplitudes() {
    identificationLines()
        .forEach(
            line -> {
              boolean red = line % 2 == 1;
              assertEquals(red ? 4.75625e6 : 3.9e6, hertz(ours, line, 35, 60), 1e3, "line " + line);
              assertEquals(
                  red ? 0.540 : 0.500, peakToPeak(ours, line, 35, 60), 0.01, "line " + line);
            });
  }

  @Test
  void identificationMatchesTheIndependentEncoder() {
    float[] theirs = SharedSignals.read("secam_id_16M");
    // Their file starts on field 3, so their second frame is our first.
    IntStream.concat(IntStream.rangeClosed(1, 22), IntStream.rangeClosed(311, 335))
        .forEach(
            line ->
                assertEquals(
                    hasCarrier(theirs, FRAME + line), hasCarrier(ours, line), "line " + line));
    identificationLines()
        .forEach(
            line ->
                assertEquals(
                    hertz(theirs, FRAME + line, 35, 60),
                    hertz(ours, line, 35, 60),
                    55,
                    "line " + line));
  }

  @Test
  void rampsTakeTheStandardsTimes() {
    assertEquals(4.40625e6 + 175e3, hertz(ours, 7, 17, 19), 10e3);
    assertEquals(4.25e6 - 175e3, hertz(ours, 8, 18.5, 20.5), 10e3);
  }

  @Test
  void backPorchCarriesTheRestFrequencies() {
    assertEquals(282 * 15625, hertz(ours, 101, 6.5, 9), 2e3);
    assertEquals(272 * 15625, hertz(ours, 102, 6.5, 9), 2e3);
    IntStream.range(at(101, 0.5), at(101, 4.3)).forEach(i -> assertEquals(-0.3, ours[i], 1e-3));
  }

  @Test
  void bellGivesTheStandardsAmplitudes() {
    for (int bar = 2; bar < 8; bar++) {
      double detuning = DB_BARS[bar - 1] / 4.286 - 4.286 / DB_BARS[bar - 1];
      double expected = 0.23 * 0.7 * Math.hypot(1, 16 * detuning) / Math.hypot(1, 1.26 * detuning);
      double start = 10.5 + 6.5 * bar;
      assertEquals(
          expected, peakToPeak(ours, 102, start + 3.5, start + 5.5), 0.03 * expected, "bar " + bar);
    }
  }

  @Test
  void syncMatchesTheIndependentEncoder() {
    float[] theirs = SharedSignals.read("mono625_16M");
    for (int half = 0; half < 2 * FRAME; half++) {
      int start = half * LINE / 2;
      for (int i : new int[] {start + 8, start + 30, start + 45, start + 68}) {
        assertEquals(theirs[i] < -0.29, steadySync(i), "sample " + i);
      }
      assertEquals(
          theirs[start + 430] < -0.29, steadySync(start + 430), "broad pulse in half-line " + half);
    }
    assertEquals(-0.15, ours[0], 1e-3);
    assertEquals(-0.15, ours[at(200, 0)], 0.01);
  }

  private static boolean steadySync(int i) {
    return Math.abs(ours[i] + 0.3) < 0.01 && Math.abs(ours[i + 1] + 0.3) < 0.01;
  }

  @ParameterizedTest
  @ValueSource(strings = {"13.5MHz", "14.31818MHz", "16MHz", "17.734475MHz", "20.25MHz", "27MHz"})
  void barsComeThroughTheChain(String rate) {
    Frame frame =
        new Rig(
                Models.clean(Models.checkFile("secam/chain.porch", "sampleRate=" + rate)),
                "picture")
            .onScene(TestCards.bars(), 2)
            .lastFrame();
    assertTrue(Bars.worstError(frame) <= 6, "off by " + Bars.worstError(frame) + " codes");
  }
}
