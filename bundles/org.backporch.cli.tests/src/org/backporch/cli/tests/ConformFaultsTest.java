package org.backporch.cli.tests;

import static org.backporch.cli.tests.ConformRuns.PAL;
import static org.backporch.cli.tests.ConformRuns.codes;
import static org.backporch.cli.tests.ConformRuns.conform;
import static org.backporch.cli.tests.ConformRuns.errors;
import static org.backporch.cli.tests.ConformRuns.made;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Signals with one known fault each. */
class ConformFaultsTest {
  private static final String SECAM = "Transmitter(scene, broadcastSecam())";
  private static final String NORM =
      "Transmitter(scene, Norm(0.299, 0.114, %s, %s, 272 fH, 280 kHz, 230 kHz, 3.9 MHz, 4.75625"
          + " MHz, bell: %s, plateau1: 350 / 280, plateau2: -350 / 230, ramp2: 18 us, controlStart:"
          + " 7, controlLines: 9))";
  private static final String PLAIN = "output y = e.composite";
  private static final String SIGNS = "-1.902, 1.505";

  @TempDir private Path folder;

  /** Of kinds that public encoders have shipped. */
  static Stream<Arguments> knownFaults() {
    return Stream.of(
        Arguments.of(
            "red-difference-sign blue-difference-sign",
            "secam",
            "",
            NORM.formatted("1.902, -1.505", "282 fH", "4286 kHz"),
            PLAIN),
        Arguments.of(
            "identification-swapped",
            "secam",
            "",
            "Transmitter(scene, Norm(0.299, 0.114, -1.902, 1.505, 282 fH, 272 fH, 280 kHz, 230 kHz,"
                + " 3.9 MHz, 4.75625 MHz, bell: 4286 kHz, plateau1: -506 / 280, plateau2: 506 /"
                + " 230, ramp1: 26 us, ramp2: 22 us, controlStart: 7, controlLines: 9))",
            PLAIN),
        Arguments.of(
            "identification-missing",
            "secam",
            "",
            SECAM,
            "output y = e.composite - (if e.timing.fieldBlanking then e.chroma else 0)"),
        Arguments.of(
            "burst-amplitude chroma-amplitude",
            "pal",
            "",
            PAL,
            "output y = e.composite - e.chroma / 2"),
        Arguments.of(
            "subcarrier-frequency subcarrier-ratio",
            "pal",
            "",
            "QuadratureEncoder(scene, pal(315/88 MHz / (1 fH)))",
            PLAIN));
  }

  static Stream<Arguments> otherFaults() {
    return Stream.of(
        Arguments.of(
            "subcarrier-frequency subcarrier-ratio",
            "pal",
            "",
            "QuadratureEncoder(scene, pal(1135 / 4))",
            PLAIN),
        Arguments.of(
            "red-difference-sign blue-difference-sign",
            "pal",
            "",
            PAL,
            "output y = e.composite - (if e.timing.lineBlanking then 0 else 2 * e.chroma)"),
        Arguments.of(
            "burst-alternation",
            "pal",
            "",
            "QuadratureEncoder(scene, QuadratureNorm(palCycles(625) * 1 fH, false))",
            PLAIN),
        Arguments.of(
            "dr-rest-frequency",
            "secam",
            "",
            NORM.formatted(SIGNS, "282 fH + 3 kHz", "4286 kHz"),
            PLAIN),
        Arguments.of("bell", "secam", "", NORM.formatted(SIGNS, "282 fH", "4260 kHz"), PLAIN),
        Arguments.of(
            "line-sync-width equalising-width broad-width broad-count equalising-count",
            "pal",
            "lineSync: 4.4 us, equalisingPulse: 2.1 us, broadPulse: 28 us, syncPulses: 6",
            PAL,
            PLAIN),
        Arguments.of(
            "sync-level sync-rise blanking-level white-level bar-luminance above-white black-level",
            "pal",
            "syncLevel: -280 mV, syncRise: 0.35 us, blackLevel: 50 mV, whiteLevel: 750 mV",
            PAL,
            "output y = e.composite + 50 mV"),
        Arguments.of("back-porch", "pal", "activeStart: 10 us", PAL, PLAIN),
        Arguments.of("field-length", "pal", "lines: 624", PAL, PLAIN),
        Arguments.of("no-sync", "pal", "", PAL, "output y = 0 * e.composite"));
  }

  static Stream<Arguments> rarerFaults() {
    return Stream.of(
        Arguments.of(
            "line-rate subcarrier-ratio",
            "pal",
            "lineRate: 15630 Hz",
            "QuadratureEncoder(scene, pal(4.43361875 MHz / (1 fH)))",
            PLAIN),
        // The burst is timed from the edge that came late.
        Arguments.of(
            "sync-timing line-sync-width burst-start",
            "pal",
            "",
            PAL,
            "output y = droppingOut(e.composite, 400 lines - 0.5 us, 1 us)"),
        Arguments.of(
            "below-black front-porch",
            "pal",
            "",
            PAL,
            "output y = e.composite + (if between(40 lines + 58 us, 40 lines + 60 us) then -60 mV"
                + " else if between(50 lines + 60 us, 50 lines + 63 us) then 0.3 V else 0)"),
        Arguments.of(
            "burst-length",
            "pal",
            "",
            "QuadratureEncoder(scene, QuadratureNorm(palCycles(625) * 1 fH, true, burstCycles:"
                + " 12))",
            PLAIN),
        Arguments.of(
            "bar-hue bar-saturation",
            "pal",
            "",
            PAL,
            "output y = e.composite - (if e.timing.lineBlanking then 0 else 0.2 * (e.chroma.u *"
                + " sin(e.chroma.subcarrier) - e.chroma.v * cos(e.chroma.subcarrier)))"));
  }

  static Stream<Arguments> rarerSecamFaults() {
    return Stream.of(
        Arguments.of(
            "subcarrier-amplitude identification-amplitude",
            "secam",
            "",
            SECAM,
            "output y = e.composite - e.chroma / 2"),
        Arguments.of(
            "subcarrier-missing identification-missing",
            "secam",
            "",
            SECAM,
            "output y = e.composite - e.chroma"),
        // The bell gives a plateau of the wrong frequency the wrong amplitude too.
        Arguments.of(
            "db-rest-frequency identification-frequency identification-amplitude"
                + " identification-ramp",
            "secam",
            "",
            NORM.formatted(SIGNS, "282 fH", "4286 kHz")
                .replace("272 fH", "272 fH - 3 kHz")
                .replace("-350", "-300")
                .replace("18 us", "27 us"),
            PLAIN),
        Arguments.of(
            "line-order",
            "secam",
            "",
            SECAM,
            "output y = if between(240 lines - 1 us, 241 lines - 1 us) then delay(e.composite, 1"
                + " line) else e.composite"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"knownFaults", "otherFaults", "rarerFaults", "rarerSecamFaults"})
  void aFaultIsNamedAndNothingElseIs(
      String expected, String system, String figures, String encoder, String changes)
      throws IOException {
    assertEquals(
        codes(expected),
        errors(
            conform(system, "--signal", "composite=" + made(folder, figures, encoder, changes))));
  }
}
