package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each invariant of transversal peaking, broken. The shipped models keep them all. */
class PeakingInvariantsTest {
  private static final String FOUR_TAP = "peaking/four-tap.porch";
  private static final String RECEIVER = "peaking/receiver.porch";

  private static CheckedModel spaced(double nanoseconds) {
    return Models.checkFile(
        FOUR_TAP,
        Stream.of("t1", "t2", "t3")
            .map(name -> name + "=" + nanoseconds + "ns")
            .toArray(String[]::new));
  }

  /** Half a subcarrier period is 139.68 ns. */
  @ParameterizedTest
  @CsvSource({"46.56, 2", "160, 3", "143, 3", "170, 4"})
  void wrongSpacingGivesTheNearestGoodOne(double each, int n) {
    Finding finding = Models.only("tap-spacing", spaced(each));
    assertEquals(Severity.ERROR, finding.severity());
    assertEquals(3e-9 * each, finding.computed().orElseThrow().toDouble(), 1e-15);
    assertEquals(n * 44e-6 / 315, finding.allowed().orElseThrow().toDouble(), 1e-15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {93.1, 137, 142.4, 186.2, 232.8})
  void spacingWithinTwoPercentPasses(double each) {
    assertEquals(List.of(), spaced(each).findings());
  }

  @Test
  void spacingAboveFiveIsAWarning() {
    assertEquals(Severity.WARNING, Models.only("tap-spacing", spaced(280)).severity());
  }

  @Test
  void variantNeedsItsWiderTolerance() {
    Models.only("tap-spacing", Models.checkFile(FOUR_TAP, "t2=110ns"));
    assertEquals(List.of(), Models.checkFile(FOUR_TAP, "t2=110ns", "tolerance=7%").findings());
  }

  @Test
  void spacingComesFromTheWiring() {
    String model =
        "import standard.peaking system S { input v : voltage  channel a = delay(v, 1 us)  require"
            + " tapSpacing(v, a + delay(delay(a, 400 ns) / 2, %d ns), 2 MHz) }";
    assertEquals(List.of(), Models.check(model.formatted(100)).findings());
    Models.only("tap-spacing", Models.check(model.formatted(200)));
  }

  @Test
  void bandwidthTapsLieBetweenTheOuterOnes() {
    String model =
        "import standard.peaking system S { input v : voltage  require tapsBetween(v, delay(v, %d"
            + " us), v + delay(v, 2 us)) }";
    assertEquals(List.of(), Models.check(model.formatted(1)).findings());
    IntStream.of(0, 2, 3)
        .forEach(tap -> Models.only("bandwidth-taps", Models.check(model.formatted(tap))));
  }

  @ParameterizedTest
  @CsvSource({"t1=130ns t3=150ns", "line.firstWeight=0.3"})
  void lopsidedTapsAreAWarning(String settings) {
    assertEquals(
        Severity.WARNING,
        Models.only("tap-symmetry", Models.checkFile(FOUR_TAP, settings.split(" "))).severity());
  }

  @Test
  void peakingMustNotPassDc() {
    assertEquals(
        0.2,
        Models.only(
                "dc-gain",
                Models.checkFile(FOUR_TAP, "line.firstWeight=0.4", "line.lastWeight=0.4"))
            .computed()
            .orElseThrow()
            .toDouble(),
        1e-9);
  }

  @Test
  void centreMustMatchTheChromaDelay() {
    // 3/2 subcarrier periods and 0.9 µs, against the lead and 210 ns.
    assertEquals(
        1210e-9 - 1319.05e-9,
        Models.only("delay-mismatch", Models.checkFile(RECEIVER, "lead=1us"))
            .computed()
            .orElseThrow()
            .toDouble(),
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"control.slope=-1", "control.slope=0", "colour.speed=-1/8"})
  void gainMustFallAsTheBurstRises(String setting) {
    Models.only("control-direction", Models.checkFile(RECEIVER, setting));
  }

  @Test
  void luminanceDetectorMustBeAheadOfColourControl() {
    Models.only(
        "detector-behind-control",
        Models.checkChanged(RECEIVER, "PeakingControl(composite", "PeakingControl(chroma"));
  }
}
