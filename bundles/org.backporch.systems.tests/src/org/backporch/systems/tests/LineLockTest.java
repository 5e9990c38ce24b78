package org.backporch.systems.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.backporch.checks.CheckedModel;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;
import org.backporch.testing.Tones;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The carrier loops in simulation, measured from their output waves. */
class LineLockTest {
  private static final double RATE = 16e6;
  private static final int EIGHT_FIELDS_OF_525 = 2_135_000;
  private static final int WINDOW = 4096;

  private static float[] run(CheckedModel model, String channel) {
    return new Rig(Models.forced(model), channel).alone(EIGHT_FIELDS_OF_525).signal(channel);
  }

  /**
   * The offset from a frequency over the last 4 ms, from the drift of phase in steps too short to
   * alias.
   */
  private static double offset(float[] wave, double hertz) {
    double turns = 0;
    int step = 250;
    int steps = 256;
    int first = wave.length - WINDOW - steps * step;
    for (int at = first; at < first + steps * step; at += step) {
      turns +=
          Tones.between(
              Tones.fit(wave, hertz / RATE, at + step, at + step + 200).turns(),
              Tones.fit(wave, hertz / RATE, at, at + 200).turns());
    }
    return turns * RATE / (steps * step);
  }

  @ParameterizedTest
  @CsvSource({
    "divider, n=1, 284",
    "divider, n=2, 283.5",
    "divider, n=4, 283.25",
    "divider, n=8, 283.125",
    "divider, detuning=-240Hz, 283.25",
    "divider, m=227, 227.25",
    "push-pull-quarter, detuning=120Hz, 283.75",
    "push-pull-quarter, wanted=283.25fH, 283.25",
    "push-pull-half, detuning=-200Hz, 227.5",
    "quadrature, detuning=200Hz, 283.25",
    "quadrature, step=-90deg wanted=283.75fH, 283.75",
    "four-way, detuning=120Hz, 283.25"
  })
  void locksWithinEightFieldsAndStepsItsPhaseEachLine(
      String model, String settings, double cyclesPerLine) {
    CheckedModel checked = Models.checkFile("carrier/" + model + ".porch", settings.split(" "));
    assertEquals(List.of(), checked.findings());
    double lineRate = model.equals("push-pull-half") ? 4.5e6 / 286 : 15625;
    double hertz = cyclesPerLine * lineRate;
    float[] wave = run(checked, "carrier");
    assertEquals(0, offset(wave, hertz), 1);
    double previous = Double.NaN;
    for (int line = 2060; line < 2080; line++) {
      double start = line * RATE / lineRate;
      double phase =
          Tones.fit(wave, hertz / RATE, (int) start, (int) start + 200).turns()
              + start * hertz / RATE;
      assertTrue(
          line == 2060 || Math.abs(Tones.between(phase - previous, cyclesPerLine)) < 0.1 / 360,
          "line " + line);
      previous = phase;
    }
  }

  /** From the drift of the output's phase in each millisecond. */
  @ParameterizedTest
  @CsvSource({
    "divider, 4425781.25, 8",
    "push-pull-quarter, 4433593.75, 16",
    "push-pull-half, 3579545.4545, 8",
    "quadrature, 4425781.25, 8",
    "four-way, 4425781.25, 8"
  })
  void isWithinOneHertzAsSoonAsTheManualSays(String model, double hertz, int milliseconds) {
    int step = (int) (RATE / 1000);
    float[] wave =
        new Rig(Models.clean(Models.checkFile("carrier/" + model + ".porch")), "carrier")
            .alone(41 * step)
            .signal("carrier");
    for (int at = milliseconds * step; at < 40 * step; at += step) {
      double drift =
          Tones.between(
              Tones.fit(wave, hertz / RATE, at + step, at + step + 200).turns(),
              Tones.fit(wave, hertz / RATE, at, at + 200).turns());
      assertEquals(0, 1000 * drift, 1, "after " + at / step + " ms");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "divider, 283.25",
    "push-pull-quarter, 283.75",
    "quadrature, 283.25",
    "four-way, 283.25"
  })
  void outsideThePullRangeItCannotLockAndTheCheckSaysSo(String model, double cyclesPerLine) {
    CheckedModel checked = Models.checkFile("carrier/" + model + ".porch", "detuning=400Hz");
    Models.only("pull-range", checked);
    assertTrue(offset(run(checked, "carrier"), cyclesPerLine * 15625) > 149);
  }

  @ParameterizedTest
  @CsvSource({"100Hz, 283.75", "7.7kHz, 284.25"})
  void figureThreeLocksEitherWay(String detuning, double cyclesPerLine) {
    assertEquals(
        0,
        offset(
            run(
                Models.checkFile("faults/ambiguous-quarter.porch", "detuning=" + detuning),
                "carrier"),
            cyclesPerLine * 15625),
        1);
  }

  @Test
  void studioGivesThreeStandardsAtOnce() {
    Rig.Result run =
        new Rig(
                Models.clean(Models.checkFile("carrier/studio.porch")),
                "pal",
                "ntsc",
                "red",
                "blue",
                "secam")
            .alone(EIGHT_FIELDS_OF_525);
    Map.of("pal", 283.75, "ntsc", 227.5, "red", 282.0, "blue", 272.0)
        .forEach(
            (name, cycles) -> assertEquals(0, offset(run.signal(name), cycles * 15625), 1, name));
    for (int line = 2000; line < 2002; line++) {
      assertEquals(
          line % 2 == 0 ? 282 : 272,
          1024 * Tones.cyclesPerSample(run.signal("secam"), line * 1024 + 9, line * 1024 + 1000),
          0.01);
    }
  }
}
