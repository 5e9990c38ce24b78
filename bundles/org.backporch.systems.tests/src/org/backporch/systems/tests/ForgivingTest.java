package org.backporch.systems.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.runtime.picture.Frame;
import org.backporch.testing.Bars;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;
import org.backporch.testing.synthesis.Fault;
import org.backporch.testing.synthesis.Recipe;
import org.backporch.testing.synthesis.SyncStyle;
import org.backporch.testing.synthesis.Variant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The stock decoders on signals that a set would take, from a synthesiser that shares nothing with
 * them.
 */
class ForgivingTest {
  private static final Map<Variant, Rig> DECODERS = new EnumMap<>(Variant.class);

  private static Rig decoder(String model, String... settings) {
    return new Rig(Models.clean(Models.checkFile(model + ".porch", settings)), "picture");
  }

  /** With no setting. */
  private static List<Frame> decoded(Variant variant, float[] signal) {
    return DECODERS
        .computeIfAbsent(
            variant,
            key ->
                decoder(
                    key == Variant.SECAM
                        ? "secam/receiver"
                        : key == Variant.PAL ? "pal/decoder" : "ntsc/decoder"))
        .onSignal(signal)
        .frames();
  }

  private static Recipe plain(Variant variant) {
    return Recipe.standard(variant)
        .withRate(variant == Variant.NTSC ? 13.5e6 : 16e6)
        .withSpan(0, 6.2);
  }

  static Stream<Recipe> unusual() {
    Recipe ntsc = plain(Variant.NTSC);
    Recipe pal = plain(Variant.PAL);
    return Stream.of(
            Stream.of(250, 261, 262, 263, 275).map(ntsc::withLinesPerField),
            Stream.of(300, 312, 313, 325).map(pal::withLinesPerField),
            Stream.of(SyncStyle.values())
                .flatMap(
                    style ->
                        Stream.of(
                            ntsc.withSync(style), pal.withLinesPerField(312).withSync(style))),
            Stream.of(ntsc, pal)
                .flatMap(
                    usual ->
                        Stream.of(
                            usual.withHeadSwitch(),
                            usual.withFault(Fault.COPY_PROTECTION, 1.2),
                            usual.withFault(Fault.SYNC_WIDTH, 1.3e-6),
                            usual.withFault(Fault.SYNC_WIDTH, -1e-6),
                            usual.withFault(Fault.BURST_START, 1e-6),
                            usual.withFault(Fault.LINE_RATE, 0.01))),
            Stream.of(
                plain(Variant.SECAM).withHeadSwitch(),
                plain(Variant.SECAM).withSync(SyncStyle.XOR)))
        .flatMap(recipes -> recipes);
  }

  @ParameterizedTest
  @MethodSource("unusual")
  void aDecoderTakesWhatASetWould(Recipe recipe) {
    List<Frame> frames = decoded(recipe.variant(), recipe.volts());
    // A field sync that is far out of turn is believed only when the next one bears it out.
    double lines = recipe.scan().linesPerField();
    assertTrue(
        frames.size() >= (Math.abs(lines - 262.5) < 4 || Math.abs(lines - 312.5) < 4 ? 3 : 2),
        frames.size() + " frames");
    assertEquals(
        0,
        Bars.worstMean(frames.get(frames.size() - 1), recipe.bars(), 0.1, 0.85),
        recipe.variant() == Variant.SECAM ? 8 : 3);
  }

  @ParameterizedTest
  @CsvSource({"PAL, 1", "PAL, 2", "NTSC, 3", "NTSC, 4", "SECAM, 5"})
  void aFilmWithDropoutsInEveryFieldKeepsAllItsFrames(Variant variant, long seed) {
    Recipe recipe = plain(variant).withSpan(0, 24.1).withFault(Fault.DROPOUTS, 4).withSeed(seed);
    List<Frame> frames = decoded(variant, recipe.volts());
    assertEquals(12, frames.size());
    frames.stream()
        .skip(1)
        .forEach(frame -> assertEquals(0, Bars.worstMean(frame, recipe.bars(), 0.1, 0.9), 20));
  }

  /** Each is as deep as a sync, and as long as a field sync. */
  @Test
  void aLongDropoutIsNotTakenForAFieldSync() {
    float[] signal = plain(Variant.PAL).withSpan(0, 12.1).volts();
    for (int field = 0; field < 12; field++) {
      int start = 320_000 * field + 1024 * (40 + 23 * field) + 300;
      Arrays.fill(signal, start, start + 3 * 1024, -0.3f);
    }
    assertEquals(6, decoded(Variant.PAL, signal).size());
  }

  @ParameterizedTest
  @EnumSource(names = {"PAL", "NTSC"})
  void theTimeBaseCorrectorHoldsHueThroughAWobble(Variant variant) {
    Recipe recipe = plain(variant).withFault(Fault.WOBBLE, 0.0005);
    ToDoubleFunction<List<Frame>> worstRows =
        frames ->
            IntStream.range(10, 90)
                .mapToDouble(
                    row ->
                        Bars.worstMean(
                            frames.get(frames.size() - 1),
                            recipe.bars(),
                            row / 100.0,
                            row / 100.0 + 0.005))
                .max()
                .orElseThrow();
    Rig corrected =
        decoder(variant == Variant.PAL ? "pal/decoder" : "ntsc/decoder", "timeBase=true");
    assertEquals(0, worstRows.applyAsDouble(corrected.onSignal(recipe.volts()).frames()), 6);
    assertTrue(worstRows.applyAsDouble(decoded(variant, recipe.volts())) > 40);
  }
}
