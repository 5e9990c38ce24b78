package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Margin;
import org.backporch.checks.Standing;
import org.backporch.language.finding.Finding;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Proofs, counterexamples and undecided cases over parameters' tolerances. */
class ToleranceTest {
  private static final String FOUR_TAP = "peaking/four-tap.porch";
  private static final String TRAP =
      "import standard.peaking system S on Raster525 { param sampleRate = 50 MHz  param t = 139.7"
          + " ns ± %s  input x : voltage\n"
          + "channel line = PeakingLine(x, t, t, t, 455/2 fH)  require gain(x -> line.bandwidth +"
          + " line.peaking, 455/2 fH) < -26 dB as weak-trap }";

  private static Map<String, Standing.Range> ranges(CheckedModel checked) {
    return checked.systems().values().iterator().next().standings().stream()
        .collect(Collectors.toMap(Standing::name, Standing::range, (first, second) -> first));
  }

  private static String[] counterexample(Finding finding) {
    return finding.message().substring(finding.message().indexOf("--set ") + 6).split(" --set ");
  }

  private static void assertProved(CheckedModel checked) {
    assertProved(checked, Standing.Range.PROVED);
  }

  /** Symmetry only warns, so where it may be lost it is judged at nominal values. */
  private static void assertProved(CheckedModel checked, Standing.Range symmetry) {
    assertEquals(
        symmetry == Standing.Range.PROVED ? List.of() : List.of("only-tested"),
        checked.findings().stream().map(Finding::code).toList());
    ranges(checked)
        .forEach(
            (name, range) ->
                assertEquals(
                    name.equals("symmetricTaps") ? symmetry : Standing.Range.PROVED, range, name));
  }

  @Test
  void provesTapSpacingAndATrap() {
    assertProved(Models.check(TRAP.formatted("0.5 %")));
    assertProved(
        Models.checkFile(
            FOUR_TAP, "t1=140ns+-1%", "t2=140ns+-1%", "t3=140ns+-1%", "peaking=1+-0.5"),
        Standing.Range.NOMINAL_ONLY);
  }

  @Test
  void provesAPullRangeAndALineDelay() {
    assertProved(
        Models.checkFile("carrier/divider.porch", "detuning=100Hz+-140Hz", "pull=250Hz+-2%"));
    assertProved(
        Models.check(
            "import standard.receiver system S on Raster625 { param t = 64 us ± 49 ns  input x :"
                + " voltage  require lineDelay(x, delay(x, t)) }"));
  }

  @Test
  void cornerIsRefutedAndReproduces() {
    String[] tolerances = {"t1=140ns+-3%", "t2=140ns+-3%", "t3=140ns+-3%"};
    CheckedModel checked = Models.checkFile(FOUR_TAP, tolerances);
    assertEquals(Standing.Range.REFUTED, ranges(checked).get("tapSpacing"));
    Models.only(
        "tap-spacing",
        Models.checkFile(FOUR_TAP, counterexample(Models.only("tap-spacing", checked))));
  }

  @Test
  void measureIsRefutedAtACorner() {
    String model = TRAP.formatted("1 %");
    Models.only(
        "weak-trap",
        Models.check(model, counterexample(Models.only("weak-trap", Models.check(model)))));
  }

  /** Right at the nominal value and at both ends, and wrong only in a narrow stretch between. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "param p = 10 ± 5  require abs(p - 12.3456) > 0.001 as inside",
        "param p = 1 ± 1  param q = 1 ± 1  require (p - 0.3) ^ 2 + (q - 1.6) ^ 2 > 0.001 as inside",
        "param t = 1 us ± 30 %  input x : voltage  require gain(x -> x + delay(x, t), 0.42 MHz) >"
            + " -40 dB as inside",
        "param p = 1 us / 3 ± 1 us / 7  require abs(p - 0.4 us) > 1 ns as inside"
      })
  void interiorFailureIsRefutedAndReproduces(String statements) {
    String model = "system S { " + statements + " }";
    Models.only(
        "inside", Models.check(model, counterexample(Models.only("inside", Models.check(model)))));
  }

  @Test
  void subdivisionOvercomesDependency() {
    assertProved(Models.check("system S { param p = 0.5 ± 0.5  require p * (1 - p) < 0.26 }"));
  }

  @Test
  void requirementBehindAnIfIsNotMissed() {
    Models.only(
        "inside",
        Models.check(
            "block Strict { require false as inside }  block Lenient {}  system S { param p = 0 ± 1"
                + "  channel c = if abs(p - 0.3) < 0.01 then Strict() else Lenient() }"));
  }

  @Test
  void samplingIsNeverCalledAProof() {
    // It fails at one irrational point, which no box's centre hits and no box can leave out.
    Models.only(
        "tolerance-undecided",
        Models.check("system S { param p = 1 ± 1  require (p * p - 2) ^ 2 > 0 }"));
  }

  @Test
  void invariantsReportTheirMargins() {
    Margin margin =
        Models.checkFile(FOUR_TAP).systems().values().iterator().next().standings().stream()
            .filter(standing -> standing.name().equals("tapSpacing"))
            .findFirst()
            .orElseThrow()
            .margins()
            .get(0);
    assertEquals(3.06 - 420e-9 * 2 * 315e6 / 88, margin.spare().toDouble(), 1e-12);
  }
}
