package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backporch.checks.CheckedModel;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each invariant of the line-sequential system, with a model that keeps it and one that breaks it.
 */
class SecamInvariantsTest {
  private static final String ENCODER = "secam/encoder.porch";
  private static final String GATED = "secam/1963/gated.porch";
  private static final String UNGATED = "secam/1963/ungated.porch";

  /** The sequencer alone, with one figure of the norm or one wire open to change. */
  private static final String SEQUENCER =
      """
      import standard.sequential
      import standard.timing
      system Bench on Raster625 {
        param first = -2
        param second = 2
        param start = 10.5 us
        param lostAfterLine = 0
        channel timing = SyncGenerator().timing
        channel norm = Norm(redShare: 0.3, blueShare: 0.11, k1: -1, k2: 1, rest1: 4 MHz, rest2: 4 MHz,
          swing1: 200 kHz, swing2: 200 kHz, lowest: 3.6 MHz, highest: 4.4 MHz,
          plateau1: first, plateau2: second, trapezoidStart: start, controlStart: 7, controlLines: 9)
        channel sequencer = Sequencer(0, 0, 0, timing, norm, timing.line when timing.number != lostAfterLine)
      }
      """;

  private static double lines(Finding finding) {
    return finding.computed().orElseThrow().toDouble() * 15625;
  }

  /** Field blanking ends at line 23.5 and after line 335. */
  @ParameterizedTest
  @CsvSource({"controlLines=19, 3", "controlStart=40, 26", "controlLines=17, 1"})
  void controlPeriodOverrunsBlanking(String setting, double overrun) {
    for (String model : List.of(ENCODER, "secam/receiver.porch", "secam/chain.porch")) {
      assertEquals(
          overrun,
          lines(Models.only("control-period-outside-blanking", Models.checkFile(model, setting))),
          1e-9);
    }
  }

  @Test
  void overrunIsStatedForEachField() {
    String message =
        Models.only("control-period-outside-blanking", Models.checkFile(ENCODER, "controlLines=19"))
            .message();
    assertTrue(message.contains("2.5 lines") && message.contains("3 lines"), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"13.5MHz", "17.734475MHz"})
  void controlPeriodMayFillBlanking(String rate) {
    assertEquals(
        List.of(), Models.checkFile(ENCODER, "controlLines=16", "sampleRate=" + rate).findings());
  }

  @Test
  void layoutOf1963EndsWithItsBlanking() {
    assertEquals(
        1,
        lines(
            Models.only(
                "control-period-outside-blanking", Models.checkFile(GATED, "controlLines=11"))),
        1e-9);
  }

  @Test
  void controlPeriodKeepsClearOfTheSyncBlock() {
    assertEquals(
        -2,
        lines(Models.only("control-period-in-sync", Models.checkFile(ENCODER, "controlStart=4"))),
        1e-9);
    assertEquals(
        Severity.WARNING,
        Models.only("control-period-follows-sync", Models.checkFile(ENCODER, "controlStart=6"))
            .severity());
  }

  @ParameterizedTest
  @ValueSource(strings = {"first=-2", "first=0", "lostAfterLine=312", "lostAfterLine=2"})
  void sequencerKeepsItsRules(String setting) {
    assertEquals(List.of(), Models.check(SEQUENCER, setting).findings());
  }

  @ParameterizedTest
  @CsvSource({
    "start=8us, identification-in-line-blanking",
    "first=2, identification-polarity",
    "second=-1, identification-polarity",
    "second=2.01, identification-deviation",
    "first=-2.01, identification-deviation",
    "lostAfterLine=9, switch-alternation",
    "lostAfterLine=100, switch-alternation",
    "lostAfterLine=600, switch-alternation"
  })
  void sequencerBreaksARule(String setting, String code) {
    Models.only(code, Models.check(SEQUENCER, setting));
  }

  @Test
  void deviationIsStatedInHertz() {
    Finding finding =
        Models.only("identification-deviation", Models.check(SEQUENCER, "second=2.5"));
    assertEquals(4.5e6, finding.computed().orElseThrow().toDouble(), 1);
    assertEquals(4.4e6, finding.allowed().orElseThrow().toDouble());
  }

  @ParameterizedTest
  @CsvSource({"1, ''", "2, correction-parity", "3, ''", "4, correction-parity"})
  void correctionMustChangeAnOddNumberOfPulses(int pulses, String code) {
    String added =
        IntStream.range(0, pulses)
            .mapToObj(index -> " or delay(fired, " + (2 + index) + " us)")
            .collect(Collectors.joining());
    String corrector =
        """
        Adding()
        block Adding {
          channel trip = lag(colours.green, 1 line) > 0.6
          channel fired = rising(trip) when not window(fired, 0, 20 lines)
          output phase = SwitchDrive(link.front, link.front.timing.line%s, trip, true)
        }\
        """
            .formatted(added);
    CheckedModel checked =
        Models.checkChanged(
            GATED,
            "GatedCorrector(link.front, -colours.red, threshold, startInPhase: startInPhase)",
            corrector);
    assertEquals(code, String.join(",", Models.codes(checked)));
  }

  @ParameterizedTest
  @CsvSource({GATED + ", 63.7", "secam/1963/sum-and-difference.porch, 65"})
  void memoryMustDelayOneLine(String model, double microseconds) {
    Finding finding =
        Models.only(
            "delay-not-one-line", Models.checkFile(model, "decoder.memory=" + microseconds + "us"));
    assertEquals(microseconds, 1e6 * finding.computed().orElseThrow().toDouble(), 1e-9);
  }

  /** The limits are the patent's: G - Y reaches 0.41 in a picture and 1.044 on a plateau of 2. */
  @ParameterizedTest
  @CsvSource({"threshold=0.4, 0.41", "threshold=1.1, 1.044", "plateau=1, 0.522"})
  void ungatedThresholdLiesBetweenPictureAndWitness(String setting, double limit) {
    assertEquals(
        limit,
        Models.only("corrector-threshold", Models.checkFile(UNGATED, setting))
            .allowed()
            .orElseThrow()
            .toDouble(),
        0.001);
  }

  @Test
  void atPlateauOneOnlyGreenStandsClearOfThePicture() {
    assertEquals(List.of(), Models.checkFile(UNGATED, "plateau=1", "threshold=0.45").findings());
    for (String witness : List.of("-colours.red", "-colours.blue")) {
      for (String threshold : List.of("0.69", "0.71", "0.88", "0.9")) {
        Models.only(
            "corrector-threshold",
            Models.checkChanged(
                UNGATED, "colours.green", witness, "plateau=1", "threshold=" + threshold));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    GATED + ", controlLines=3",
    UNGATED + ", corrector.memory=20lines",
    "secam/1963/killer.porch, controlLines=2",
    ENCODER + ", controlLines=0"
  })
  void periodMustBeLongEnoughForTheIntegrator(String model, String setting) {
    Models.only("control-period-too-short", Models.checkFile(model, setting));
  }

  @Test
  void aRuleOnAnUnknownSignalSaysWhatItNeeds() {
    Models.only(
        "not-analysable",
        Models.check(
            "system S on Raster625 { input x : logic  control period p = x within x after x }"));
  }
}
