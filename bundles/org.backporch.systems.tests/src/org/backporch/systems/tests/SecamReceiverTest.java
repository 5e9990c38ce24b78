package org.backporch.systems.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.backporch.runtime.picture.Frame;
import org.backporch.testing.Bars;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;
import org.backporch.testing.SharedSignals;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The broadcast receiver on signals from an independent encoder. */
class SecamReceiverTest {
  private static final int LINE = 1024;
  private static final int ALLOWED_CODES = 5;
  private static Rig receiver;

  @BeforeAll
  static void compile() {
    receiver = rigAt("16MHz");
  }

  private static Rig rigAt(String rate) {
    return new Rig(
        Models.clean(Models.checkFile("secam/receiver.porch", "sampleRate=" + rate)), "picture");
  }

  private static void assertBars(Frame frame, String what) {
    assertBars(frame, ALLOWED_CODES, what);
  }

  private static void assertBars(Frame frame, int codes, String what) {
    int error = Bars.worstError(frame);
    assertTrue(error <= codes, what + " is off by " + error + " codes");
  }

  @Test
  void decodesEveryFrameOfTheReferenceBars() {
    List<Frame> frames = receiver.onSignal(SharedSignals.read("secam_id_16M")).frames();
    assertEquals(4, frames.size());
    // The file starts on field 3, so the killer takes the first field to correct the phase.
    frames.subList(1, 4).forEach(frame -> assertBars(frame, "a frame"));
  }

  @Test
  void locksWhereverTheFileIsCut() {
    float[] signal = SharedSignals.read("secam_id_16M");
    // In each kind of sync pulse, in identification, on the half lines, and then anywhere.
    IntStream chosen =
        IntStream.of(
            1,
            37,
            75,
            511,
            512,
            513,
            1023,
            2 * LINE + 300,
            4 * LINE + 20,
            9 * LINE + 700,
            312 * LINE + 520,
            313 * LINE + 30,
            322 * LINE,
            624 * LINE + 530);
    IntStream.concat(chosen, new Random(1).ints(40, 0, 2 * 625 * LINE))
        .forEach(
            cut ->
                assertBars(
                    receiver.onSignal(Arrays.copyOfRange(signal, cut, signal.length)).lastFrame(),
                    "a cut at sample " + cut));
  }

  @ParameterizedTest
  @ValueSource(doubles = {13.5, 14.31818, 17.734475, 20.25, 27})
  void worksAtAnySampleRate(double megahertz) {
    float[] signal = SharedSignals.resampled(SharedSignals.read("secam_id_16M"), 16, megahertz);
    assertBars(
        rigAt(megahertz + "MHz")
            .onSignal(Arrays.copyOfRange(signal, 12_345, signal.length))
            .lastFrame(),
        6,
        "the picture");
  }

  @Test
  void followsAClockThatIsOffByAHundredPartsPerMillion() {
    assertBars(
        receiver
            .onSignal(SharedSignals.resampled(SharedSignals.read("secam_id_16M"), 1, 1.0001))
            .lastFrame(),
        8,
        "the picture");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mono625_16M", "secam_noid_16M"})
  void showsNoColourWithoutIdentification(String name) {
    List<Frame> frames = receiver.onSignal(SharedSignals.read(name)).frames();
    assertEquals(4, frames.size());
    frames.forEach(frame -> assertEquals(0, Bars.tint(frame, 0) + Bars.tint(frame, 1)));
  }

  @Test
  void showsTheLuminanceOfMonochromeBars() {
    Frame frame = receiver.onSignal(SharedSignals.read("mono625_16M")).lastFrame();
    double[] shares = {255 / 191.0, 0.886, 0.701, 0.587, 0.413, 0.299, 0.114, 0};
    for (int bar = 0; bar < shares.length; bar++) {
      assertEquals(
          191 * shares[bar], 255 * frame.get(1, (int) ((bar + 0.5) * frame.width() / 8), 300), 1);
    }
  }

  @Test
  void killsColourOnAWeakSubcarrier() {
    Rig deaf =
        new Rig(
            Models.clean(Models.checkFile("secam/receiver.porch", "weakestCarrier=50mV")),
            "picture");
    float[] signal = SharedSignals.read("secam_id_16M");
    assertBars(deaf.onSignal(signal).lastFrame(), "a full subcarrier");
    // Halve what lies between the syncs of the identification lines.
    for (int i = 0; i < signal.length; i++) {
      int line = i / LINE % 625 % 313 + 1;
      signal[i] *= line >= 7 && line <= 15 && i % LINE > 90 ? 0.4f : 1;
    }
    assertEquals(0, Bars.tint(deaf.onSignal(signal).lastFrame(), 0));
  }

  @Test
  void drawsNothingWithoutSync() {
    assertEquals(List.of(), receiver.onSignal(new float[2 * 625 * LINE]).frames());
  }
}
