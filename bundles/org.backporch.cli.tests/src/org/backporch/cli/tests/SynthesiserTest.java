package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.backporch.testing.synthesis.Bar;
import org.backporch.testing.synthesis.Fault;
import org.backporch.testing.synthesis.FileFormat;
import org.backporch.testing.synthesis.Recipe;
import org.backporch.testing.synthesis.Storage;
import org.backporch.testing.synthesis.SyncStyle;
import org.backporch.testing.synthesis.Variant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The independent synthesiser, against the standards' figures. */
class SynthesiserTest {
  private static final double RATE = 200e6;

  /** Some lines of a signal, from the start of line 1. Times are microseconds into a line. */
  private record Scope(Recipe recipe, float[] volts) {
    static Scope of(Recipe recipe) {
      return new Scope(recipe, recipe.withRate(RATE).withSpan(0, 0.1).volts());
    }

    int sample(int line, double time) {
      return (int) (((line - 1) * recipe.variant().raster().linePeriod() + time * 1e-6) * RATE);
    }

    double barTime(int bar) {
      double start = recipe.variant().raster().activeStart();
      double length = recipe.variant().raster().activeEnd() - start;
      return 1e6 * (start + length * recipe.bars().get(bar).centre());
    }

    double level(int line, double time) {
      return volts[sample(line, time)];
    }

    /** Over four cycles, against a sine that starts with line 1. */
    Tone tone(int line, double time, double frequency) {
      int first = sample(line, time);
      int count = (int) Math.round(4 * RATE / frequency);
      double mean = 0;
      for (int i = first; i < first + count; i++) {
        mean += volts[i] / count;
      }
      double u = 0;
      double v = 0;
      for (int i = first; i < first + count; i++) {
        double angle = 2 * Math.PI * frequency * i / RATE;
        u += 2 * (volts[i] - mean) * Math.sin(angle) / count;
        v += 2 * (volts[i] - mean) * Math.cos(angle) / count;
      }
      return new Tone(mean, 2 * Math.hypot(u, v), Math.toDegrees(Math.atan2(v, u)));
    }
  }

  private record Tone(double mean, double peakToPeak, double degrees) {
    void assertIs(double expectedPeakToPeak, double expectedDegrees) {
      assertEquals(expectedPeakToPeak, peakToPeak, 0.003);
      assertEquals(0, Math.IEEEremainder(degrees - expectedDegrees, 360), 0.5, "" + degrees);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PAL,      4433618.75, -0.3,   0,     0.7,   135",
    "PAL_M,    3575611.89, -0.286, 0.054, 0.714, 135",
    "PAL_N,    3582056.25, -0.3,   0,     0.7,   135",
    "PAL_60,   4433618.75, -0.3,   0,     0.7,   135",
    "NTSC,     3579545.45, -0.286, 0.054, 0.714, 180",
    "NTSC_J,   3579545.45, -0.286, 0,     0.714, 180",
    "NTSC_443, 4433618.75, -0.286, 0.054, 0.714, 180"
  })
  void levelsBurstAndHuesAreTheStandards(
      Variant variant, double subcarrier, double sync, double black, double white, double burst) {
    Scope scope = Scope.of(Recipe.standard(variant));
    assertEquals(subcarrier, variant.subcarrier(), 0.01);
    assertEquals(sync, scope.level(25, 2), 0.001);
    assertEquals(0, scope.level(25, 8.8), 0.001);
    assertEquals(white, scope.level(25, scope.barTime(0)), 0.001);
    assertEquals(black, scope.level(25, scope.barTime(7)), 0.001);
    scope.tone(25, 6.2, subcarrier).assertIs(-sync, burst);
    scope.tone(26, 6.2, subcarrier).assertIs(-sync, -burst);
    // Yellow to blue at 75 %, in volts where white is 0.7 above black.
    double[] luma = {0.465, 0.368, 0.308, 0.217, 0.157, 0.060};
    double[] chroma = {0.470, 0.664, 0.620, 0.620, 0.664, 0.470};
    double[] hue = {167.1, 283.5, 240.7, 60.7, 103.5, 347.1};
    double scale = (white - black) / 0.7;
    for (int i = 0; i < hue.length; i++) {
      Tone bar = scope.tone(25, scope.barTime(i + 1), subcarrier);
      assertEquals(black + scale * luma[i], bar.mean(), 0.002);
      bar.assertIs(scale * chroma[i], hue[i]);
      scope
          .tone(26, scope.barTime(i + 1), subcarrier)
          .assertIs(scale * chroma[i], burst == 180 ? hue[i] : -hue[i]);
    }
  }

  /** At rest on the white bar, on the magenta bar, and at the top of the identification ramps. */
  @ParameterizedTest
  @CsvSource({
    "25, 12, 4406250, 0.214",
    "26, 12, 4250000, 0.166",
    "25, 40.5, 4171800, 0.212",
    "26, 40.5, 4402400, 0.211",
    "7, 50, 4756250, 0.543",
    "8, 50, 3900000, 0.499"
  })
  void secamHasItsFrequenciesAndBell(int line, double time, double frequency, double peakToPeak) {
    Scope scope = Scope.of(Recipe.standard(Variant.SECAM));
    Tone early = scope.tone(line, time, frequency);
    Tone late = scope.tone(line, time + 1, frequency);
    // A degree in a microsecond is 2.8 kHz.
    assertEquals(0, Math.IEEEremainder(late.degrees() - early.degrees(), 360), 1);
    assertEquals(peakToPeak, late.peakToPeak(), 0.004);
  }

  @ParameterizedTest
  @CsvSource({
    "MONOCHROME_625, 312.5, STANDARD,      610, 20, 10",
    "MONOCHROME_525, 262.5, STANDARD,      507, 24, 12",
    "MONOCHROME_525, 262,   STANDARD,      506, 24, 12",
    "MONOCHROME_625, 312.5, NO_EQUALISING, 620, 0,  10",
    "MONOCHROME_525, 263,   NO_SERRATIONS, 518, 0,  2",
    "MONOCHROME_525, 262,   XOR,           516, 0,  6"
  })
  void twoFieldsHaveTheirPulses(
      Variant variant, double lines, SyncStyle style, int line, int equalising, int broad) {
    Recipe recipe =
        Recipe.standard(variant).withLinesPerField(lines).withSync(style).withSpan(0.3, 2);
    List<Double> widths = new ArrayList<>();
    int run = 0;
    for (float sample : recipe.volts()) {
      if (sample < -0.15) {
        run++;
      } else if (run > 0) {
        widths.add(run / recipe.rate() * 1e6);
        run = 0;
      }
    }
    assertEquals(line, widths.stream().filter(width -> Math.abs(width - 4.7) < 0.1).count());
    assertEquals(equalising, widths.stream().filter(width -> Math.abs(width - 2.3) < 0.15).count());
    assertEquals(broad, widths.stream().filter(width -> width > 27).count());
  }

  @Test
  void barsHaveTheirCodesAndPlaces() {
    assertEquals(new Bar(0.125, 0.25, 191, 191, 0), Recipe.standard(Variant.PAL).bars().get(1));
    assertEquals(
        new Bar(0.125, 0.25, 169, 169, 169), Recipe.standard(Variant.MONOCHROME_625).bars().get(1));
  }

  @Test
  void invertedCodesPutSyncAtTheTop(@TempDir Path folder) throws IOException {
    Recipe recipe =
        Recipe.standard(Variant.MONOCHROME_625)
            .withSpan(0, 0.1)
            .withStorage(new Storage.Codes(FileFormat.U8, 6, 1, 0, true));
    byte[] codes = Files.readAllBytes(recipe.writeIn(folder));
    int line = 864 * 25;
    assertArrayEquals(
        new byte[] {63, 44, 0},
        new byte[] {codes[line + 30], codes[line + 120], codes[line + 180]});
  }

  @ParameterizedTest
  @EnumSource(Fault.class)
  void aFaultChangesTheSignal(Fault fault) {
    Recipe drawn = Recipe.drawnWithFault(1, fault);
    Recipe plain =
        Recipe.standard(drawn.variant()).withCard(drawn.card().pattern(), 1).withSpan(0.9, 0.7);
    assertFalse(Arrays.equals(plain.volts(), plain.withFault(fault).volts()));
  }

  @Test
  void drawsRepeatAndReachEveryVariantAndFault() {
    Set<Variant> variants = EnumSet.noneOf(Variant.class);
    Set<Fault> faults = EnumSet.noneOf(Fault.class);
    for (int seed = 0; seed < 300; seed++) {
      Recipe recipe = Recipe.drawn(seed);
      assertEquals(recipe, Recipe.drawn(seed));
      assertTrue(recipe.fault().isEmpty());
      variants.add(recipe.variant());
      faults.add(Recipe.drawnWithFault(seed).fault().orElseThrow());
    }
    assertEquals(EnumSet.allOf(Variant.class), variants);
    assertEquals(EnumSet.allOf(Fault.class), faults);
  }
}
