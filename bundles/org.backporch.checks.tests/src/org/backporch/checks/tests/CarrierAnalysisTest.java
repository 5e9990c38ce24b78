package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import org.backporch.checks.CheckedModel;
import org.backporch.circuit.Circuit;
import org.backporch.language.finding.Finding;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The recording invariants, and the table of mixing products computed from the patent. */
class CarrierAnalysisTest {
  private static final String MIXER = "recording/mixer.porch";
  private static final String PULSES = "recording/pulse-width.porch";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FmNorm(3.5 MHz, 4.5 MHz, fixedCarrier: 1 MHz) | 1 | 2.5      | 3.5 | true
          FmNorm(3.5 MHz, 4.5 MHz, fixedCarrier: 1 MHz) | 2 | 1.5      | 2.5 | true
          FmNorm(3.5 MHz, 4.5 MHz, fixedCarrier: 1 MHz) | 3 | 0.5      | 1.5 | true
          FmNorm(5 MHz, 6 MHz, 3)                       | 1 | 3.333333 | 4   | true
          FmNorm(5 MHz, 6 MHz, 3)                       | 2 | 1.666667 | 2   | false
          FmNorm(7 MHz, 8 MHz, 2)                       | 1 | 3.5      | 4   | false
          FmNorm(7 MHz, 8 MHz, 2)                       | 2 | 0        | 0   | false
          FmNorm(7 MHz, 8 MHz, 2)                       | 3 | 3.5      | 4   | false
          FmNorm(5 MHz, 6 MHz, 4)                       | 1 | 3.75     | 4.5 | true
          FmNorm(5 MHz, 6 MHz, 4)                       | 2 | 2.5      | 3   | true
          FmNorm(5 MHz, 6 MHz, 4)                       | 3 | 1.25     | 1.5 | false
          """)
  void productTable(String norm, int order, double atBlack, double atWhite, boolean disturbs) {
    String waves = "(r.lumaWave, r.chromaWave, " + order;
    Circuit circuit =
        Models.forced(
            Models.check(
                "import standard.recording system S on Raster625 { param sampleRate = 48 MHz  input"
                    + " x : voltage  channel r = MixerRecorder(x, "
                    + norm
                    + ")\n"
                    + "channel black = productAt"
                    + waves
                    + ", 0)  channel grey = productAt"
                    + waves
                    + ", 1 / 2)  channel white = productAt"
                    + waves
                    + ", 1)  channel bad = productDisturbs"
                    + waves
                    + ") }"));
    assertEquals(1e6 * atBlack, Models.valueOf(circuit, "black"), 1);
    assertEquals(1e6 * (atBlack + atWhite) / 2, Models.valueOf(circuit, "grey"), 1);
    assertEquals(1e6 * atWhite, Models.valueOf(circuit, "white"), 1);
    assertEquals(disturbs ? 1 : 0, Models.valueOf(circuit, "bad"));
  }

  @ParameterizedTest
  @CsvSource({
    "asymmetric=0, 0",
    "asymmetric=0.1, 1",
    "ratio=4, 1",
    "ratio=4 asymmetric=0.1, 2",
    "ratio=2 fmBlack=7MHz fmWhite=8MHz asymmetric=0.1, 0",
    "speedError=0.5% hiss=1mV, 0"
  })
  void onlyProductsThatTheMediumMakesAreReported(String settings, int count) {
    assertEquals(
        Collections.nCopies(count, "disturbing-product"),
        Models.codes(Models.checkFile(MIXER, settings.split(" "))));
  }

  private static Finding onlyError(CheckedModel checked, String code) {
    List<Finding> errors = checked.findings().stream().filter(Finding::isError).toList();
    assertEquals(List.of(code), errors.stream().map(Finding::code).toList(), errors::toString);
    return errors.get(0);
  }

  @Test
  void ratioMustBeWhole() {
    assertEquals(
        2.5,
        onlyError(Models.checkFile(MIXER, "ratio=2.5"), "carrier-ratio")
            .computed()
            .orElseThrow()
            .toDouble());
    assertTrue(Models.codes(Models.checkFile(MIXER, "ratio=1")).contains("carrier-ratio"));
  }

  @Test
  void ratioTwoOnALowSwingOverlaps() {
    Finding finding =
        onlyError(
            Models.checkFile(MIXER, "ratio=2", "fmBlack=4MHz", "fmWhite=5MHz"), "band-overlap");
    assertEquals(
        "3 MHz against 2 MHz",
        finding.computed().orElseThrow() + " against " + finding.allowed().orElseThrow());
  }

  @Test
  void chromaBandMustStayAboveZero() {
    assertTrue(
        onlyError(Models.checkFile(MIXER, "ratio=11"), "band-overlap")
                .computed()
                .orElseThrow()
                .signum()
            < 0);
  }

  @Test
  void playerMustDivideAsTheRecorderDoes() {
    onlyError(
        Models.checkChanged(
            MIXER, "ratio), medium)", "ratio), medium, FmNorm(fmBlack, fmWhite, 4))"),
        "divider-mismatch");
  }

  /**
   * At 4 MHz and a slicing level of 0.38, the closest edges are (1 - 2 asin(0.38) / pi) / 8 MHz
   * apart.
   */
  @Test
  void pulseMustBeShorterThanTheClosestEdges() {
    assertEquals(List.of(), Models.checkFile(PULSES, "pulse=93ns").findings());
    assertEquals(
        (1 - 2 * Math.asin(0.38) / Math.PI) / 8e6,
        Models.only("pulse-too-long", Models.checkFile(PULSES, "pulse=95ns"))
            .allowed()
            .orElseThrow()
            .toDouble(),
        1e-12);
  }

  @Test
  void pitchOfCannotBeSimulated() {
    Models.only(
        "type-mismatch", Models.check("system S { input x : voltage  output f = pitchOf(x) }"));
  }
}
