package org.backporch.systems.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.backporch.circuit.Circuit;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.picture.Frame;
import org.backporch.runtime.picture.TestCards;
import org.backporch.testing.Bars;
import org.backporch.testing.Models;
import org.backporch.testing.Pictures;
import org.backporch.testing.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The field-sequential camera, read from the signal that its target gives. */
class CameraTest {
  private static final int LINE = 3456;
  private static final int TAU = 3;

  /** Light of 0.1, 0.2 and 0.4, so that every sum of colours is a different number. */
  private static final double[] LIGHT = {0.1, 0.2, 0.4};

  private static final Frame SCENE = Pictures.flat(code(LIGHT[0]), code(LIGHT[1]), code(LIGHT[2]));

  private static double code(double light) {
    return 1.099 * Math.pow(light, 0.45) - 0.099;
  }

  private static Circuit camera(String model, String... settings) {
    return Models.clean(Models.checkFile("camera/" + model + ".porch", settings));
  }

  private static int middleOf(int field) {
    return (field * 625 / 2 + 150) * LINE + LINE / 2;
  }

  /** The first sample at which the beam reads again, in the middle of a field. */
  private static int opening(float[] signal, int field) {
    return IntStream.iterate(middleOf(field), i -> i + 1)
        .limit(12 * TAU)
        .filter(i -> signal[i - 1] == 0 && signal[i] > 0)
        .findFirst()
        .orElseThrow();
  }

  private static double[] slots(float[] signal, int field, int count) {
    return IntStream.range(0, count)
        .mapToDouble(slot -> signal[opening(signal, field) + slot * TAU + 1])
        .toArray();
  }

  private static double[] sums(String colours) {
    return Arrays.stream(colours.split(" "))
        .mapToDouble(
            slot ->
                slot.chars()
                    .mapToDouble(colour -> colour == '-' ? 0 : LIGHT["rgb".indexOf(colour)])
                    .sum())
        .toArray();
  }

  @Test
  void tableEmergesFromTheTarget() {
    float[] signal =
        new Rig(camera("three-colour"), "target.signal").onScene(SCENE, 6).signal("target.signal");
    List<String> table =
        List.of("r r r", "g rg rg", "b rgb gb", "r rgb rb", "g rgb rg", "b rgb gb");
    for (int field = 0; field < table.size(); field++) {
      assertArrayEquals(
          sums(table.get(field) + " - - -"), slots(signal, field, 6), 1e-5, "field " + field);
      assertEquals(2 * TAU * field % (6 * TAU), opening(signal, field) % (6 * TAU));
    }
  }

  @Test
  void twoColoursRepeatEverySixFields() {
    Rig.Result run = new Rig(camera("two-colour"), "target.signal", "picture").onScene(SCENE, 8);
    float[] signal = run.signal("target.signal");
    for (int field = 1; field < 8; field++) {
      assertArrayEquals(
          sums(field % 2 == 0 ? "r r rb rb - -" : "b b rb rb - -"),
          slots(signal, field, 6),
          1e-5,
          "field " + field);
    }
    IntFunction<float[]> pattern =
        field -> Arrays.copyOfRange(signal, middleOf(field), middleOf(field) + 6 * TAU);
    assertEquals(
        List.of(7),
        IntStream.range(2, 8)
            .filter(field -> Arrays.equals(pattern.apply(1), pattern.apply(field)))
            .boxed()
            .toList());
    assertEquals(code(LIGHT[0]), run.lastFrame().get(0, 400, 300), 0.01);
    assertEquals(code(LIGHT[2]), run.lastFrame().get(2, 400, 300), 0.01);
  }

  @Test
  void lagFollowsTheExactFormulas() {
    double x = 0.1;
    double r = LIGHT[0];
    double g = LIGHT[1];
    double b = LIGHT[2];
    int redField = 12;
    Rig rig = new Rig(camera("three-colour", "lag=0.1"), "target.signal", "converter.red");
    // Q is read once in three fields, so its residue dies away slowly.
    double[] expected = {(r + x * (g + b)) / (1 + x), r + g + b, (r + b + x * g) / (1 + x)};
    assertArrayEquals(
        expected,
        slots(rig.onScene(SCENE, redField + 1).signal("target.signal"), redField, 3),
        1e-4);
    float[] red = rig.onScene(Pictures.flat(0, 1, 0), redField + 1).signal("converter.red");
    assertEquals(
        -x * x / (1 + x),
        IntStream.range(0, 6 * TAU)
            .mapToDouble(i -> red[middleOf(redField) + i])
            .average()
            .orElseThrow(),
        1e-4);
  }

  @Test
  void anyBarsComeThroughAndBothConvertersAgree() {
    Rig switches = new Rig(camera("three-colour"), "picture");
    Rig gates = new Rig(camera("gates"), "picture");
    for (List<double[]> bars : Pictures.colourBars()) {
      int error =
          Pictures.worstError(switches.onScene(Pictures.stripes(bars), 4).lastFrame(), bars);
      assertTrue(error <= 1, "off by " + error + " codes");
    }
    Frame first = switches.onScene(TestCards.card(), 8).lastFrame();
    Frame second = gates.onScene(TestCards.card(), 8).lastFrame();
    double worst = Pictures.largest(Pictures.difference(first, second));
    assertTrue(worst < 0.24, worst + " codes");
  }

  @ParameterizedTest
  @CsvSource({"lag=0.1, true", "lag=0.1 lagCorrection=0, false", "phaseStep=90deg, false"})
  void coloursAreRightOnlyWhenTheCameraIs(String settings, boolean right) {
    Circuit circuit =
        Models.forced(Models.checkFile("camera/three-colour.porch", settings.split(" ")));
    int error =
        Bars.worstError(new Rig(circuit, "picture").onScene(TestCards.bars(), 12).lastFrame());
    assertTrue(right ? error <= 3 : error > 40, error + " codes");
  }

  @Test
  void movingSceneShowsFringes() {
    Rig rig = new Rig(camera("three-colour"), "picture");
    for (int speed : new int[] {0, 1}) {
      Simulator simulator = rig.start();
      Iterator<Frame> film =
          IntStream.range(0, 3)
              .mapToObj(
                  frame ->
                      Pictures.stripes(
                          IntStream.range(0, 8)
                              .mapToObj(
                                  bar ->
                                      bar <= 1 + speed * frame
                                          ? new double[] {1, 1, 1}
                                          : new double[3])
                              .toList()))
              .iterator();
      simulator
          .scenes()
          .get("scene")
          .play(() -> film.hasNext() ? Optional.of(film.next()) : Optional.empty());
      Frame shown = Rig.run(simulator, Map.of(), 3 * 625 * LINE, () -> Simulator.BLOCK).lastFrame();
      double tint =
          IntStream.range(0, 8)
              .mapToDouble(
                  bar ->
                      Math.abs(shown.get(0, 96 * bar + 48, 300) - shown.get(1, 96 * bar + 48, 300)))
              .max()
              .orElseThrow();
      assertEquals(speed, tint, 0.02);
    }
  }
}
