package org.backporch.systems.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.backporch.checks.CheckedModel;
import org.backporch.runtime.picture.Frame;
import org.backporch.runtime.picture.TestCards;
import org.backporch.testing.Bars;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The phase correctors of the 1963 system, in closed loop, on pictures chosen to upset them. */
class CorrectorTest {
  private static final int LINE = 1024;
  private static final String PHASE = "corrector.phase";
  private static final String COLOUR = "corrector.colour";

  private static Rig rig(String model, String settings, String... channels) {
    return new Rig(
        Models.clean(Models.checkFile("secam/" + model + ".porch", settings.split(" "))), channels);
  }

  /**
   * Lines count from 1 and run on. Odd ones carry the first signal, for which the phase is false.
   */
  private static boolean inPhase(float[] phase, int line) {
    return (phase[(line - 1) * LINE + LINE / 8] != 0) == (line % 2 == 0);
  }

  private static Frame picture(java.util.function.IntBinaryOperator rgbAt) {
    Frame frame = new Frame(768, 580);
    for (int y = 0; y < frame.height(); y++) {
      for (int x = 0; x < frame.width(); x++) {
        int rgb = rgbAt.applyAsInt(x, y);
        frame.set(x, y, rgb >> 2 & 1, rgb >> 1 & 1, rgb & 1);
      }
    }
    return frame;
  }

  /** Full colours, colours that alternate by line, gratings in the subcarrier's band, and noise. */
  private static List<Frame> hardPictures() {
    Random random = new Random(5);
    List<Frame> pictures =
        new ArrayList<>(List.of(TestCards.card(), picture((x, y) -> random.nextInt(8))));
    IntStream.range(0, 8).forEach(rgb -> pictures.add(picture((x, y) -> rgb)));
    for (int[] pair : new int[][] {{3, 6}, {6, 3}, {4, 1}, {1, 4}}) {
      pictures.add(picture((x, y) -> pair[y / 2 % 2]));
    }
    for (double cycles : new double[] {200, 230, 250}) {
      pictures.add(picture((x, y) -> Math.sin(2 * Math.PI * cycles * x / 768) > 0 ? 7 : 0));
    }
    return pictures;
  }

  @ParameterizedTest
  @CsvSource({
    "1963/gated, controlLines=10, 21", "1963/gated, controlLines=5, 16",
        "1963/blocking, swallow=false, 21", "1963/blocking, swallow=true, 21",
    "1963/ungated, controlLines=5, 16", "1963/killer, controlLines=5, 16",
        "1963/killer, controlLines=10, 21", "1963/sum-and-difference, controlLines=10, 21",
    "1963/single-identification, controlLines=10, 21", "1963/sparse-control, controlEvery=3, 21"
  })
  void correctsWithinOneControlPeriodAndThenStays(
      String model, String setting, int lineAfterPeriod) {
    Rig wrong = rig(model, setting + " startInPhase=false", PHASE, "picture");
    List<Frame> pictures = hardPictures();
    for (Frame picture : pictures) {
      float[] phase = wrong.onScene(picture, 2).signal(PHASE);
      assertFalse(inPhase(phase, 10), "the test must start out of phase");
      IntStream.rangeClosed(lineAfterPeriod, 625)
          .forEach(
              line ->
                  assertTrue(
                      inPhase(phase, line),
                      "picture " + pictures.indexOf(picture) + ", line " + line));
    }
    int error = Bars.worstError(wrong.onScene(TestCards.bars(), 4).lastFrame());
    assertTrue(error <= 8, "bars are off by " + error + " codes");
  }

  @Test
  void broadcastKillerNeverDisturbsARightPhase() {
    Rig chain = rig("chain", "controlLines=9", "receiver.killer.phase", "receiver.killer.colour");
    for (Frame picture : hardPictures()) {
      Rig.Result run = chain.onScene(picture, 4);
      IntStream.rangeClosed(1, 1250)
          .forEach(
              line -> {
                assertTrue(inPhase(run.signal("receiver.killer.phase"), line), "line " + line);
                assertEquals(
                    1, run.signal("receiver.killer.colour")[line * LINE - 1], "line " + line);
              });
    }
  }

  @Test
  void gatedCorrectorSwampsTheFourthPulse() {
    float[] phase =
        rig("1963/gated", "startInPhase=false", PHASE).onScene(TestCards.bars(), 1).signal(PHASE);
    int firstRight =
        IntStream.range(1, 30).filter(line -> inPhase(phase, line)).findFirst().orElseThrow();
    // Line 11 carries the other signal, so R - Y has its first trapezoid on line 12.
    assertEquals(12 + 4, firstRight);
  }

  @Test
  void killerDropsExactlyOneField() {
    Rig.Result run =
        rig("1963/killer", "startInPhase=false", COLOUR, "picture").onScene(TestCards.bars(), 6);
    for (int field = 0; field < 6; field++) {
      for (int line = 23; line < 310; line++) {
        assertEquals(
            field == 0 ? 0 : 1,
            run.signal(COLOUR)[(int) ((field * 312.5 + line) * LINE)],
            "field " + field + ", line " + line);
      }
    }
    Frame first = run.frames().get(0);
    assertEquals(0, Bars.tint(first, 0));
    assertTrue(Bars.tint(first, 1) > 150);
  }

  @Test
  void withoutACorrectorTheColoursAreWrong() {
    assertTrue(
        Bars.worstError(
                rig("1963/uncorrected", "startInPhase=false", "picture")
                    .onScene(TestCards.bars(), 4)
                    .lastFrame())
            > 100);
    assertTrue(
        Bars.worstError(
                rig("1963/uncorrected", "startInPhase=true", "picture")
                    .onScene(TestCards.bars(), 4)
                    .lastFrame())
            <= 8);
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "false, -1"})
  void witnessHasThePatentsValues(boolean inPhase, int sign) {
    CheckedModel probed =
        Models.checkChanged(
            "secam/1963/uncorrected.porch",
            "output picture",
            "channel colours = DoubleSwitch(link.front, phase).colours\n"
                + "output r = colours.red  output g = colours.green  output b = colours.blue "
                + " output picture",
            "startInPhase=" + inPhase);
    Rig.Result run = new Rig(Models.clean(probed), "r", "g", "b").onScene(TestCards.bars(), 1);
    int onPlateau = 14 * LINE + 800;
    assertEquals(sign * 1.40, run.signal("r")[onPlateau], 0.01);
    assertEquals(sign * 1.78, run.signal("b")[onPlateau], 0.01);
    assertEquals(sign * -1.044, run.signal("g")[onPlateau], 0.01);
  }

  @Test
  void sparseControlSendsIdentificationInEveryThirdField() {
    String gate = "link.transmitter.sequencer.identifying";
    float[] identifying =
        rig("1963/sparse-control", "controlEvery=3", gate)
            .onScene(TestCards.bars(), 7)
            .signal(gate);
    IntStream.range(0, 7)
        .forEach(
            field ->
                assertEquals(
                    field % 3 == 0 ? 1 : 0,
                    identifying[(int) ((field * 312.5 + 15) * LINE)],
                    "field " + field));
  }
}
