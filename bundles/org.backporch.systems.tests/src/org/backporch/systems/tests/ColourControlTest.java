package org.backporch.systems.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.DoubleStream;
import org.backporch.circuit.Circuit;
import org.backporch.testing.Bars;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;
import org.backporch.testing.SharedSignals;
import org.backporch.testing.Tones;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The burst-driven loops, on NTSC whose chroma the test weakens by itself. */
class ColourControlTest {
  private static final int LINE = 858;
  private static final double CYCLES = 227.5 / LINE;
  private static final double BURST = 20 / 140.0;

  /** A line of bars in the second frame. */
  private static final int BARS = (525 + 120) * LINE;

  /** Successive frames have opposite chroma, so half their difference is the chroma. */
  private static float[] withChroma(double gain) {
    float[] original = SharedSignals.read("ntsc_13M5");
    float[] signal = new float[2 * 525 * LINE];
    for (int i = 0; i < signal.length; i++) {
      signal[i] = (float) (original[i] + (gain - 1) * (original[i] - original[i + 525 * LINE]) / 2);
    }
    return signal;
  }

  private static double burst(float[] signal, double lateMicroseconds) {
    int middle = BARS + (int) (13.5 * (6.7 + lateMicroseconds));
    return Tones.fit(signal, CYCLES, middle - 8, middle + 8).amplitude();
  }

  private static Circuit system(String file, String name) {
    return Models.clean(
        Models.checkBeside(
            "peaking/test.porch",
            "import \""
                + file
                + ".porch\" system S on Raster525 { param sampleRate = 13.5 MHz  input x : voltage "
                + " channel it = "
                + name
                + "(x) }"));
  }

  @Test
  void receiverMakesUpForSixDecibels() {
    Rig rig =
        new Rig(
            Models.clean(Models.checkFile("peaking/receiver.porch")),
            "chroma",
            "luma",
            "control.gain",
            "picture");
    Rig.Result full = rig.onSignal(withChroma(1));
    Rig.Result weak = rig.onSignal(withChroma(0.501));
    assertEquals(BURST / 2, burst(withChroma(0.501), 0), 0.02 * BURST);
    assertEquals(BURST, burst(weak.signal("chroma"), 0.419), 0.001 * BURST);
    assertEquals(0.5, full.signal("control.gain")[BARS], 0.01);
    assertEquals(1, weak.signal("control.gain")[BARS], 0.01);
    int onWhite = BARS + 190;
    assertEquals(100 / 140.0, weak.signal("luma")[onWhite], 1e-3);
    assertEquals(full.signal("luma")[onWhite], weak.signal("luma")[onWhite], 1e-5);
    assertTrue(
        Bars.worstError(weak.lastFrame()) <= 4, "off by " + Bars.worstError(weak.lastFrame()));
  }

  @ParameterizedTest
  @CsvSource({"ThreeTapChroma, 0.419", "FourTapChroma, 0.288"})
  void closedLoopRestoresTheBurst(String name, double lateMicroseconds) {
    Rig rig = new Rig(system("chrominance", name), "it");
    for (double gain : new double[] {0.501, 1, 1.4}) {
      assertEquals(
          BURST,
          burst(rig.onSignal(withChroma(gain)).signal("it"), lateMicroseconds),
          0.02 * BURST,
          "gain " + gain);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ThreeTap", "FourTap", "FourTapWide"})
  void openLoopRaisesThePeakingAndLeavesDcAlone(String name) {
    Rig rig = new Rig(system("luminance", name), "it", "it.circuit.control.gain");
    for (double gain : new double[] {0.5, 1}) {
      Rig.Result run = rig.onSignal(withChroma(gain));
      assertEquals(2 - gain, run.signal("it.circuit.control.gain")[BARS], 0.02);
      assertEquals(100 / 140.0, run.signal("it")[BARS + 180], 1e-3);
    }
  }

  @Test
  void variantFollowsTheAmountOfChroma() {
    Rig rig = new Rig(system("luminance", "ChromaDriven"), "it.control.gain");
    double[] gains =
        DoubleStream.of(0, 0.5, 1)
            .map(gain -> rig.onSignal(withChroma(gain)).signal("it.control.gain")[BARS + 60 * LINE])
            .toArray();
    // Six of eight bars have chroma, of 31, 44 and 41 IRE in pairs, against a burst of 20.
    double full = 2 * (31 + 44 + 41) / 8.0 / 20;
    assertArrayEquals(new double[] {0.5, 0.5 + full / 4, 0.5 + full / 2}, gains, 0.06);
  }
}
