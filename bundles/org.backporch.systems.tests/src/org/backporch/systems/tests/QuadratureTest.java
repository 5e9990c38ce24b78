package org.backporch.systems.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.backporch.runtime.picture.Frame;
import org.backporch.runtime.picture.TestCards;
import org.backporch.testing.Bars;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;
import org.backporch.testing.SharedSignals;
import org.backporch.testing.Tones;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** PAL and NTSC against an independent encoder. */
class QuadratureTest {
  private static final Map<String, String> SIGNALS = Map.of("pal", "pal_16M", "ntsc", "ntsc_13M5");
  private static final Map<String, Double> MEGAHERTZ = Map.of("pal", 16.0, "ntsc", 13.5);

  private static Rig rig(String model, String output, String... settings) {
    return new Rig(Models.clean(Models.checkFile(model + ".porch", settings)), output);
  }

  private static void assertBars(Frame frame, int codes, String what) {
    assertTrue(
        Bars.worstError(frame) <= codes, what + " is off by " + Bars.worstError(frame) + " codes");
  }

  @ParameterizedTest
  @CsvSource({
    "pal, 13.5",
    "pal, 14.31818",
    "pal, 16",
    "pal, 17.734475",
    "pal, 27",
    "ntsc, 13.5",
    "ntsc, 14.31818",
    "ntsc, 17.734475",
    "ntsc, 19.1",
    "ntsc, 27"
  })
  void decodesTheReferenceFromAnySampleAtAnyRate(String standard, double megahertz) {
    float[] signal =
        SharedSignals.resampled(
            SharedSignals.read(SIGNALS.get(standard)), MEGAHERTZ.get(standard), megahertz);
    Rig decoder = rig(standard + "/decoder", "picture", "sampleRate=" + megahertz + "MHz");
    IntStream.concat(IntStream.of(0, 1, 90), new Random(2).ints(5, 0, signal.length * 2 / 5))
        .forEach(
            cut ->
                assertBars(
                    decoder.onSignal(Arrays.copyOfRange(signal, cut, signal.length)).lastFrame(),
                    0,
                    "a cut at sample " + cut));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pal", "ntsc"})
  void followsAClockThatIsOffByAHundredPartsPerMillion(String standard) {
    assertBars(
        rig(standard + "/decoder", "picture")
            .onSignal(SharedSignals.resampled(SharedSignals.read(SIGNALS.get(standard)), 1, 1.0001))
            .lastFrame(),
        2,
        "the picture");
  }

  @Test
  void monochromeStaysGrey() {
    Frame frame =
        rig("pal/decoder", "picture").onSignal(SharedSignals.read("mono625_16M")).lastFrame();
    assertEquals(0, Bars.tint(frame, 0) + Bars.tint(frame, 1));
  }

  /** A delay line turns a hue error of 20° into a saturation of cos 20°. */
  @Test
  void palDelayLineCancelsAPhaseError() {
    double cycles = 4.43361875 / 16;
    float[] signal = SharedSignals.read("pal_16M");
    float[] turned = signal.clone();
    for (int start = 0; start < signal.length; start += 1024) {
      int from = start + 166 + 5 * 104;
      Tones.Fit red = Tones.fit(signal, cycles, from + 20, from + 90);
      for (int i = from; i < from + 104; i++) {
        double angle = 2 * Math.PI * (cycles * i + red.turns());
        turned[i] +=
            (float) (red.amplitude() * (Math.cos(angle + Math.toRadians(20)) - Math.cos(angle)));
      }
    }
    Frame frame = rig("pal/decoder", "picture").onSignal(turned).lastFrame();
    double luma = 0.299 * 191;
    for (int y = 300; y < 304; y++) {
      for (int colour = 0; colour < 3; colour++) {
        assertEquals(
            luma + Math.cos(Math.toRadians(20)) * ((colour == 0 ? 191 : 0) - luma),
            255 * frame.get(colour, 528, y),
            1.5);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"pal, 1024, 283.7516, 6.85, 10.4, 6.5", "ntsc, 858, 227.5, 6.7, 9.2, 6.62"})
  void encoderMatchesTheIndependentOne(
      String standard,
      int line,
      double cyclesPerLine,
      double burstAt,
      double activeStart,
      double barLength) {
    float[] theirs = SharedSignals.read(SIGNALS.get(standard));
    float[] ours =
        rig(standard + "/encoder", "composite").onScene(TestCards.bars(), 4).signal("composite");
    double perMicrosecond = MEGAHERTZ.get(standard);
    for (int start : new int[] {100 * line, 101 * line, 400 * line, 700 * line}) {
      BiFunction<float[], Double, Tones.Fit> chromaAt =
          (signal, time) ->
              Tones.fit(
                  signal,
                  cyclesPerLine / line,
                  start + (int) ((time - 0.6) * perMicrosecond),
                  start + (int) ((time + 0.6) * perMicrosecond));
      assertEquals(
          chromaAt.apply(theirs, burstAt).amplitude(),
          chromaAt.apply(ours, burstAt).amplitude(),
          0.003);
      for (int bar = 1; bar < 7; bar++) {
        double middle = activeStart + (bar + 0.5) * barLength;
        ToDoubleFunction<float[]> hue =
            signal ->
                chromaAt.apply(signal, middle).turns() - chromaAt.apply(signal, burstAt).turns();
        assertEquals(
            chromaAt.apply(theirs, middle).amplitude(),
            chromaAt.apply(ours, middle).amplitude(),
            0.003,
            "bar " + bar);
        assertEquals(
            0,
            Tones.between(hue.applyAsDouble(ours), hue.applyAsDouble(theirs)),
            1.0 / 360,
            "bar " + bar);
      }
      for (int bar : new int[] {0, 7}) {
        int middle = start + (int) ((activeStart + (bar + 0.5) * barLength) * perMicrosecond);
        assertEquals(theirs[middle], ours[middle], 0.002, "bar " + bar);
      }
    }
  }

  /** BT.470's sequence: lines 623-6, 310-318, 622-5 and 311-319. */
  @Test
  void palBurstRestsOnTheStandardsLines() {
    float[] ours = rig("pal/encoder", "composite").onScene(TestCards.bars(), 6).signal("composite");
    List<Integer> resting =
        IntStream.range(300, 1300)
            .filter(
                line ->
                    Tones.fit(
                                ours,
                                4.43361875 / 16,
                                (line - 1) * 1024 + 96,
                                (line - 1) * 1024 + 120)
                            .amplitude()
                        < 0.05)
            .boxed()
            .toList();
    assertEquals(
        IntStream.of(310, 622, 625 + 311, 625 + 623)
            .flatMap(first -> IntStream.range(first, first + 9))
            .boxed()
            .toList(),
        resting);
  }

  @ParameterizedTest
  @CsvSource({
    "lines=625, 4433618.75",
    "lines=525, 3575611.89",
    "cyclesPerLine=917/4+1/625, 3582056.25"
  })
  void palVariantsComeFromParameters(String setting, double subcarrier) {
    Frame red = new Frame(1, 1);
    red.set(0, 0, 0.75, 0, 0);
    Rig encoder = rig("pal/encoder", "composite", setting);
    assertEquals(
        subcarrier,
        16e6
            * Tones.cyclesPerSample(
                encoder.onScene(red, 1).signal("composite"), 40 * 1020 + 400, 40 * 1020 + 700),
        5);
    assertBars(
        rig("pal/decoder", "picture", setting)
            .onSignal(encoder.onScene(TestCards.bars(), 5).signal("composite"))
            .lastFrame(),
        2,
        setting);
  }
}
