package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Evidence;
import org.backporch.checks.Standing;
import org.backporch.circuit.Claim;
import org.backporch.language.finding.Finding;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The control period is decided for all time, for every input, and at any sample rate. */
class TimingRulesTest {
  /** Half-lines from the start of field blanking, and fields. Blanking is 50 half-lines. */
  private static final String RASTER =
      """
      system S on Raster625 {
        param sampleRate = 16 MHz
        input x : voltage
        input enable : logic
        channel half = clock(2 fH)
        state h = 624 { on half: mod(h + 1, 625) }
        state f = -1 { on half when h == 624: f + 1 }
        channel top = half when h == 624
        channel usual = h >= 20 and h < 40
        %s
        control period p = %s within h < 50 after h < 15
      }
      """;

  private static Standing period(CheckedModel checked) {
    return checked.systems().values().iterator().next().standings().stream()
        .filter(standing -> standing.name().equals(Claim.CONTROL_PERIOD))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | usual
          '' | usual and mod(f, 3) == 0
          '' | h >= 20 and h < 30 + mod(f, 21)
          '' | usual and f > 40
          '' | usual and enable
          '' | usual and x > 0.3 V
          '' | h >= anyBetween(18, 22) and h < anyBetween(30, 50)
          '' | window(top, 10 lines, 25 lines)
          '' | since(top) > 10 lines and since(top) < 20 lines
          '' | mod(since(never()), 1 field) > 10 lines and mod(since(never()), 1 field) < 20 lines
          '' | delay(usual, 4 lines)
          'state warm = false { on rising(since(never()) > 0.1 s): true }' | usual and warm
          carrier c = 50 Hz | c > 15 deg and c < 25 deg
          'state armed = false { on rising(enable): true  on top: false }' | usual and armed
          'channel rc = lag(indicator(usual), 1 line)' | rc > 0.5
          'channel ring = network(indicator(usual), [1], [1, 1.4, 1], at: 0.2 fH)' | ring > 0.5
          'channel level = anyBetween(0, 1)' | usual or level - level > 0.5
          """)
  void rightGateIsProved(String parts, String gate) {
    CheckedModel checked = Models.check(RASTER.formatted(parts, gate));
    assertEquals(List.of(), checked.findings());
    assertEquals(Evidence.Level.PROVED, period(checked).evidence().level());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | usual or f == 100 and h == 300
          '' | h >= 20 and h < 30 + mod(f, 22)
          '' | usual or h == 300 and enable
          '' | usual or h == 300 and x > 0.3 V and x < 0.31 V
          '' | usual or h == 300 and noise(1) > 2.5
          'channel level = anyBetween(0, 1)' | usual or h == 300 and level > 0.41 and level < 0.42
          '' | h >= 20 and h < anyBetween(30, 51)
          '' | window(top, 10 lines, 25 lines + 200 ns)
          '' | usual or since(never()) > 1 s and h == 60
          '' | delay(usual, 6 lines)
          carrier c = 49.99 Hz | c > 15 deg and c < 25 deg
          'state n = 0 { on rising(enable): min(n + 1, 3) }' | usual or n == 3 and h == 99
          'channel rc = lag(indicator(usual), 5 lines)' | rc > 0.1
          'channel rc = lag(indicator(usual), 200 ms)' | usual or rc > 0.03 and h == 55
          'assume x = anyBetween(0, 1 V)  state seen = false { on rising(x > 0.5 V): true }' | usual or seen and h == 99
          """)
  void wrongGateIsRefuted(String parts, String gate) {
    CheckedModel checked = Models.check(RASTER.formatted(parts, gate));
    Models.only("control-period-outside-blanking", checked);
    assertEquals(Evidence.Level.REFUTED, period(checked).evidence().level());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          in-sync | h >= 620 | h < 50 or h >= 615 | h < 15
          in-sync | h < 18 | h < 50 | h >= 25 and h < 40
          in-sync | h >= 6 and h < 8 | h < 50 | h < 4 or h >= 10 and h < 15
          in-sync | usual or f == 30 and h == 0 | h < 50 | h >= 2 and h < 15
          too-short | usual and f < 9 | h < 50 | h < 15
          too-short | usual and f < 9 and enable | h < 50 | h < 15
          too-short | usual and since(never()) < 1 s | h < 50 | h < 15
          """)
  void periodMustFollowItsSyncAndGoOnComing(String code, String gate, String within, String after) {
    String model =
        RASTER
            .formatted("", gate)
            .replace("within h < 50 after h < 15", "within " + within + " after " + after);
    Models.only("control-period-" + code, Models.check(model));
  }

  @Test
  void periodThatIsNotSeenInTheSearchIsNotCalledTested() {
    Models.only("not-analysable", Models.check(RASTER.formatted("", "usual and f > 1000000")));
  }

  @Test
  void breachBeyondTheSearchIsNotCalledAProof() {
    CheckedModel checked = Models.check(RASTER.formatted("", "usual or f == 1000000"));
    assertEquals(Evidence.Level.TESTED, period(checked).evidence().level());
    assertEquals(List.of("only-tested"), checked.findings().stream().map(Finding::code).toList());
  }

  /** It leaves the blanking only after 20 fields, each of 270,000 pulses. */
  @Test
  void pixelCounterThatIsOneTooLongIsRefuted() {
    String model =
        """
        system S on Raster625 {
          param sampleRate = 54 MHz
          channel pixel = clock(13.5 MHz)
          channel x = counter(pixel, 865)
          channel h = counter(pixel when x == 0 or x == 432, 625)
          control period p = h >= 18 and h < 36 within h < 50 after h < 15
        }
        """;
    assertEquals(
        865 * 625 / 13.5e6,
        Models.only("control-period-outside-blanking", Models.check(model))
            .computed()
            .orElseThrow()
            .toDouble(),
        1e-12);
  }

  /** Its samples fall alike only every sixth field, so it is left to the monitor. */
  @Test
  void slowDriftBeyondTheSearchIsSeenOnTheSimulator() {
    String model =
        """
        system S on Raster625 {
          param sampleRate = 36 MHz
          channel pixel = clock(864 fH)
          channel x = counter(pixel, 865)
          channel h = counter(pixel when x == 0 or x == 432, 625)
          control period p = h >= 18 and h < 30 within h < 50 after h < 15
        }
        """;
    Models.only("control-period-outside-blanking", Models.check(model));
  }

  @Test
  void countersThatAgreeButMissTheRasterAreRefuted() {
    String model =
        RASTER.formatted("", "usual").replace("625)", "624)").replace("h == 624", "h == 623");
    Models.only("control-period-outside-blanking", Models.check(model));
  }

  @ParameterizedTest
  @ValueSource(strings = {"13.5MHz", "17.734475MHz", "14.318182MHz", "14.3181818MHz"})
  void proofNeedsNoSpecialSampleRate(String rate) {
    CheckedModel checked =
        Models.check(RASTER.formatted("", "window(top, 10 lines, 20 lines)"), "sampleRate=" + rate);
    assertEquals(Evidence.Level.PROVED, period(checked).evidence().level());
  }

  /**
   * The two pulses are a fiftieth of a sample apart, so that only now and then a sample parts them.
   */
  @Test
  void raceThatDependsOnWhereTheSamplesFallIsFound() {
    String race =
        "state early = false { on delay(top, 1.4 ns): false  on top: true }  state seen = false {"
            + " on delay(top, 1.4 ns) when early: true }";
    Models.only(
        "control-period-outside-blanking",
        Models.check(
            RASTER.formatted(race, "usual or seen and h == 99"), "sampleRate=14.3181818MHz"));
  }

  @ParameterizedTest
  @CsvSource({"20 lines ± 10 %, PROVED", "24 lines ± 5 %, REFUTED"})
  void gateIsDecidedOverItsTolerance(String end, Evidence.Level level) {
    CheckedModel checked =
        Models.check(RASTER.formatted("param end = " + end, "window(top, 10 lines, end)"));
    assertEquals(level, period(checked).evidence().level());
  }

  @Test
  void correctorIsProvedOverItsTolerances() {
    CheckedModel checked =
        Models.checkFile(
            "secam/receiver.porch",
            "decoder.memory=64us+-20ns",
            "killer.threshold=1.3+-3%",
            "killer.memory=96us+-5%");
    assertEquals(List.of(), checked.findings());
    checked
        .systems()
        .values()
        .iterator()
        .next()
        .standings()
        .forEach(standing -> assertTrue(standing.evidence().isProof(), standing::toString));
  }

  /** The gate that lets the witness in is shut in every fifth field. */
  @Test
  void correctorThatFailsInALaterFieldIsRefuted() {
    Models.only(
        "control-period-too-short",
        Models.checkChanged(
            "secam/1963/gated.porch",
            "-colours.red",
            "if counter(link.front.timing.field, 5) == 4 then 0 else -colours.red"));
  }

  /** A narrow bump lies between the levels that a test tries, so only the slopes can show it. */
  @ParameterizedTest
  @CsvSource({"0, PROVED", "0.1, REFUTED", "0.001, TESTED"})
  void gainFallsAtEveryLevelOrIsNotProved(double halfWidth, Evidence.Level level) {
    String model =
        """
        import standard.peaking
        system S on Raster525 {
          input b : number
          const w = %s
          state s = 1 { on clock(1 fH): s + (b - s) / 8 }
          require fallsWith(3 - s + (if w == 0 then 0 else 9 * max(0, w - abs(s - 1.525))), b, 1)
        }
        """;
    assertEquals(
        level,
        Models.check(model.formatted(halfWidth))
            .systems()
            .values()
            .iterator()
            .next()
            .standings()
            .stream()
            .filter(standing -> standing.name().equals("fallsWith"))
            .findFirst()
            .orElseThrow()
            .evidence()
            .level());
  }

  @Test
  void colourBarsFromTheTimingAreNoIdentification() {
    String model =
        """
        import standard.sequential
        import standard.timing
        system S on Raster625 {
          channel timing = SyncGenerator().timing
          channel red = if not timing.blanking and window(timing.line, 20 us, 40 us) then 0.75 else 0
          channel sequencer = Sequencer(red, 0, 0, timing, broadcastSecam())
        }
        """;
    assertEquals(List.of(), Models.check(model).findings());
  }
}
