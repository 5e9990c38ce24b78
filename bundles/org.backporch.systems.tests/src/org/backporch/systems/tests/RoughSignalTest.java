package org.backporch.systems.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.runtime.picture.Frame;
import org.backporch.testing.Bars;
import org.backporch.testing.Models;
import org.backporch.testing.Rig;
import org.backporch.testing.SharedSignals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The decoders on an independent encoder's bars, as captures spoil them. */
class RoughSignalTest {
  private static final Map<String, Rig> RIGS = new HashMap<>();

  private static Frame decode(String model, float[] signal) {
    return RIGS.computeIfAbsent(
            model, key -> new Rig(Models.clean(Models.checkFile(key)), "picture"))
        .onSignal(signal)
        .lastFrame();
  }

  static Stream<Arguments> decodersAndFaults() {
    return Stream.of(
            List.of("pal/decoder.porch", "pal_16M"),
            List.of("ntsc/decoder.porch", "ntsc_13M5"),
            List.of("ntsc/comb-decoder.porch", "ntsc_13M5"),
            List.of("secam/receiver.porch", "secam_id_16M"),
            List.of("secam/porch-receiver.porch", "secam_noid_16M"))
        .flatMap(
            pair ->
                Stream.of(
                    Arguments.of(pair.get(0), pair.get(1), 0.5, 0.4, 100),
                    Arguments.of(pair.get(0), pair.get(1), 1.8, -0.35, -100)));
  }

  @ParameterizedTest
  @MethodSource("decodersAndFaults")
  void gainOffsetAndClockErrorsAreTakenOut(
      String model, String name, double gain, double offset, double ppm) {
    float[] whole = SharedSignals.read(name);
    float[] signal =
        SharedSignals.resampled(
            Arrays.copyOfRange(whole, 123_456, whole.length * 4 / 5), 1, 1 + ppm * 1e-6);
    IntStream.range(0, signal.length).forEach(i -> signal[i] = (float) (signal[i] * gain + offset));
    int error = Bars.worstError(decode(model, signal));
    // A fixed comb misses by 227.5 cycles times 100 ppm, which leaks 7 % of 130 codes of chroma.
    assertTrue(
        error <= (model.contains("comb") ? 9 : model.startsWith("secam") ? 8 : 2),
        error + " codes");

    // 30 dB below white.
    Random random = new Random(1);
    IntStream.range(0, signal.length)
        .forEach(i -> signal[i] += (float) (gain * 0.022 * random.nextGaussian()));
    Frame noisy = decode(model, signal);
    for (int bar = 0; bar < Bars.HUES.size(); bar++) {
      assertEquals(Bars.HUES.get(bar), Bars.hue(noisy, (bar + 1.72) / 8), 3, "bar " + (bar + 1));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "secam_noid_16M, 0",
    "secam_noid_16M, 1024",
    "secam_noid_16M, 333333",
    "secam_id_16M, 1024"
  })
  void theBackPorchAloneIdentifiesTheLines(String name, int cut) {
    float[] whole = SharedSignals.read(name);
    int error =
        Bars.worstError(
            decode("secam/porch-receiver.porch", Arrays.copyOfRange(whole, cut, whole.length)));
    assertTrue(error <= 5, error + " codes");
  }

  @Test
  void theBackPorchReceiverShowsMonochromeWithoutTint() {
    assertEquals(
        0, Bars.tint(decode("secam/porch-receiver.porch", SharedSignals.read("mono625_16M")), 0));
  }
}
