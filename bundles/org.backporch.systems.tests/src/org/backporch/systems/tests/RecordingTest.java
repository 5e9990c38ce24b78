package org.backporch.systems.tests;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.Circuit;
import org.backporch.runtime.picture.Frame;
import org.backporch.runtime.picture.TestCards;
import org.backporch.testing.Models;
import org.backporch.testing.Pictures;
import org.backporch.testing.Rig;
import org.backporch.testing.Tones;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The recorders and players in simulation. */
class RecordingTest {
  private static final int FIELDS = 4;

  private static Rig rig(String model, String output, String... settings) {
    return new Rig(
        Models.clean(Models.checkFile("recording/" + model + ".porch", settings)), output);
  }

  private static void assertBetween(double low, double high, double value) {
    assertTrue(value >= low && value <= high, value + " is not from " + low + " to " + high);
  }

  /** In turns, from the colour differences. */
  private static double hue(Frame frame, int x, int y) {
    double luma =
        0.299 * frame.get(0, x, y) + 0.587 * frame.get(1, x, y) + 0.114 * frame.get(2, x, y);
    return Math.atan2(0.877 * (frame.get(0, x, y) - luma), 0.492 * (frame.get(2, x, y) - luma))
        / (2 * Math.PI);
  }

  private static double worstHueError(Frame frame) {
    Frame source = TestCards.bars();
    return 360
        * IntStream.range(1, 7)
            .boxed()
            .flatMapToDouble(
                bar ->
                    IntStream.range(20, 556)
                        .mapToDouble(
                            y ->
                                Math.abs(
                                    Tones.between(
                                        hue(frame, 96 * bar + 48, y),
                                        hue(source, 96 * bar + 48, 0)))))
            .max()
            .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"mixer, 2", "disc, 5", "pulse-width, 4"})
  void anyBarsComeThrough(String model, int codes) {
    Rig rig = rig(model, "picture");
    for (List<double[]> bars : Pictures.colourBars()) {
      int error = Pictures.worstError(rig.onScene(Pictures.stripes(bars), 3).lastFrame(), bars);
      assertTrue(error <= codes, "off by " + error + " codes");
    }
  }

  /**
   * The products stand out from the spectrum beside them, and those of odd order only on an
   * asymmetric medium.
   */
  @ParameterizedTest
  @CsvSource({
    "'3.5 MHz, 4.5 MHz, fixedCarrier: 1 MHz', 3.5, 0",
    "'5 MHz, 6 MHz, 3', 5, 3",
    "'7 MHz, 8 MHz, 2', 7, 2",
    "'5 MHz, 6 MHz, 4', 5, 4"
  })
  void productsAreInTheSimulatedSpectrum(String norm, double black, int ratio) {
    Rig rig =
        new Rig(
            Models.forced(
                Models.check(
                    "import standard.recording import standard.medium system S on Raster625 { param"
                        + " sampleRate = 96 MHz  input x : voltage\n"
                        + "channel r = MixerRecorder(x, FmNorm("
                        + norm
                        + "))  output odd = Medium(r, 30 MHz, symmetric: 0.2)  output even ="
                        + " Medium(r, 30 MHz, asymmetric: 0.2) }")),
            "odd",
            "even");
    // Chroma a little off the subcarrier keeps apart the products that would fall on one frequency.
    double offset = 0.05;
    for (double level : new double[] {0, 0.5, 1}) {
      float[] video = Tones.cosine((4.43361875 + offset) / 96, 0.3, 60_000);
      IntStream.range(0, video.length).forEach(i -> video[i] += (float) (0.7 * level));
      Rig.Result run = rig.onSignal(video);
      double fy = black + level;
      double fc = (ratio == 0 ? 1 : fy / ratio) + offset;
      BiFunction<String, Integer, Double> product =
          (medium, k) ->
              Tones.fit(run.signal(medium), Math.abs(fy - k * fc) / 96, 2000, video.length)
                  .amplitude();
      double a = 0.6;
      double c = 0.12;
      assertEquals(0.2 * 0.75 * a * c * c, product.apply("odd", 2), 1e-4);
      assertEquals(0.2 * a * c * (1 + 1.5 * (a * a + c * c)), product.apply("even", 1), 5e-4);
      assertEquals(0.2 * 0.5 * a * c * c * c, product.apply("even", 3), 2e-5);
      assertArrayEquals(
          new double[3],
          new double[] {product.apply("odd", 1), product.apply("odd", 3), product.apply("even", 2)},
          2e-5);
    }
  }

  /**
   * Moiré is the ripple that the distortion adds. The PAL decoder has a little of its own, on any
   * medium.
   */
  @Test
  void lockedCarrierHasFarLessMoire() {
    List<List<Rig>> rigs =
        Stream.of("fixed-carrier", "mixer")
            .map(
                model ->
                    List.of(
                        rig(model, "picture", "symmetric=0.2"),
                        rig(model, "picture", "symmetric=0")))
            .toList();
    for (Frame colour :
        List.of(
            Pictures.flat(0.75, 0, 0),
            Pictures.flat(0, 0.75, 0.75),
            Pictures.flat(0.75, 0, 0.75))) {
      List<List<Frame>> frames =
          rigs.stream()
              .map(
                  pair ->
                      pair.stream().map(rig -> rig.onScene(colour, FIELDS).lastFrame()).toList())
              .toList();
      double[] moire =
          frames.stream()
              .mapToDouble(pair -> Pictures.ripple(Pictures.difference(pair.get(0), pair.get(1))))
              .toArray();
      double[] whole = frames.stream().mapToDouble(pair -> Pictures.ripple(pair.get(0))).toArray();
      double coder = Pictures.ripple(frames.get(1).get(1));
      assertAll(
          () -> assertBetween(0.245, 0.435, moire[0]),
          () -> assertBetween(0, 0.0155, moire[1]),
          () -> assertBetween(23.5, 29.5, 20 * Math.log10(moire[0] / moire[1])),
          () -> assertBetween(7.5, 12.5, 20 * Math.log10(whole[0] / whole[1])),
          () -> assertBetween(0, 0.125, coder));
    }
  }

  @Test
  void speedErrorLeavesHueAloneOnlyWithTheLockedCarrier() {
    double locked =
        worstHueError(
            rig("mixer", "picture", "speedError=0.5%").onScene(TestCards.bars(), 5).lastFrame());
    double fixed =
        worstHueError(
            rig("fixed-carrier", "picture", "speedError=0.5%")
                .onScene(TestCards.bars(), 5)
                .lastFrame());
    assertTrue(locked < 0.055, locked + " degrees");
    assertTrue(fixed > 20, fixed + " degrees");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void playersDividerMayStartInAnyPhase(int start) {
    assertTrue(
        worstHueError(
                rig("mixer", "picture", "deck.player.dividerStart=" + start)
                    .onScene(TestCards.bars(), FIELDS)
                    .lastFrame())
            <= 2);
  }

  @Test
  void hissShowsAndIsSeeded() {
    Rig noisy = rig("mixer", "picture", "hiss=10mV");
    Frame grey = Pictures.flat(0.5, 0.5, 0.5);
    double ripple = Pictures.ripple(noisy.onScene(grey, 3).lastFrame());
    assertTrue(ripple > 1, "ripple " + ripple);
    assertEquals(ripple, Pictures.ripple(noisy.onScene(grey, 3).lastFrame()));
  }

  @Test
  void pitLengthBiasLeavesThePictureUnchanged() {
    List<Rig.Result> runs =
        Stream.of("0ns", "6ns", "-6ns")
            .map(
                bias ->
                    new Rig(
                            Models.clean(
                                Models.checkFile("recording/pulse-width.porch", "pitBias=" + bias)),
                            "picture",
                            "disc.played")
                        .onScene(TestCards.bars(), 3))
            .toList();
    ToDoubleFunction<Rig.Result> pitted =
        run -> IntStream.range(0, 1_000_000).mapToDouble(i -> run.signal("disc.played")[i]).sum();
    assertEquals(
        56 / 50.0, pitted.applyAsDouble(runs.get(1)) / pitted.applyAsDouble(runs.get(0)), 0.002);
    for (Rig.Result biased : runs.subList(1, 3)) {
      double worst =
          Pictures.largest(Pictures.difference(biased.lastFrame(), runs.get(0).lastFrame()));
      assertTrue(worst < 0.05, worst + " codes");
    }
  }

  @Test
  void samplingMakesNoMoireOfItsOwn() {
    double ripple =
        Pictures.ripple(
            rig("pulse-width", "picture").onScene(Pictures.flat(0.75, 0.2, 0), 3).lastFrame());
    assertTrue(ripple < 0.265, ripple + " codes");
  }

  /**
   * On lines 2, 3, 4 and 5 a PAL decoder gives R - Y of lines 1, 3, 3, 5 and B - Y of lines 2, 2,
   * 4, 4.
   */
  @Test
  void adapterGivesTheTableOfFigureEleven() {
    Circuit circuit =
        Models.clean(
            Models.check(
                """
                import standard.pulsewidth
                import standard.quadrature
                system S on Raster625 {
                  input scene : picture
                  channel source = SequentialSource(scene)
                  channel decoder = QuadratureDecoder(PalAdapter(source.luma, source.chroma).composite, pal(palCycles(625)))
                }\
                """));
    // Lines 1 to 5 of the table are lines 101 to 105, each with a colour of its own.
    IntToDoubleFunction red = line -> 0.1 + 0.15 * line;
    IntToDoubleFunction blue = line -> 0.9 - 0.1 * line;
    Frame scene = new Frame(1, 576);
    IntStream.rangeClosed(1, 5)
        .forEach(
            line ->
                scene.set(
                    0,
                    2 * (100 + line - 23),
                    red.applyAsDouble(line),
                    0.5,
                    blue.applyAsDouble(line)));
    IntToDoubleFunction luma =
        line -> 0.299 * red.applyAsDouble(line) + 0.587 * 0.5 + 0.114 * blue.applyAsDouble(line);
    Rig.Result run =
        new Rig(circuit, "decoder.picture.red", "decoder.picture.blue").onScene(scene, 1);
    int[][] table = {{2, 1, 2}, {3, 3, 2}, {4, 3, 4}, {5, 5, 4}};
    for (int[] row : table) {
      int middle = (99 + row[0]) * 1024 + 600;
      assertEquals(
          red.applyAsDouble(row[1]) - luma.applyAsDouble(row[1]),
          run.signal("decoder.picture.red")[middle],
          0.003,
          "line " + row[0]);
      assertEquals(
          blue.applyAsDouble(row[2]) - luma.applyAsDouble(row[2]),
          run.signal("decoder.picture.blue")[middle],
          0.003,
          "line " + row[0]);
    }
  }
}
