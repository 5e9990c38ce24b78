package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backporch.circuit.Circuit;
import org.backporch.language.finding.Finding;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lock frequencies as wired, against the table computed from the patent. */
class LockAnalysisTest {
  private static final double LINE_RATE = 15625;

  /** The offsets, in 24ths of the line rate, that the analysis finds above 283 fH. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          DividerLock(line, 283 fH, 1)                | 0
          DividerLock(line, 283 fH, 2)                | 0 12
          DividerLock(line, 283 fH, 3)                | 0 8 16
          DividerLock(line, 283 fH, 4)                | 0 6 12 18
          PushPullLock(line, 283.25 fH, 2)            | 6 18
          PushPullLock(line, 283.5 fH, 1)             | 12
          QuadratureLock(line, 283.25 fH)             | 6
          QuadratureLock(line, 283.75 fH, -90 deg)    | 18
          """)
  void findsTheLockFrequencies(String circuit, String offsets) {
    String probes =
        IntStream.range(0, 24)
            .mapToObj(
                step ->
                    "channel f%d = lockNear(lock.loop.reference, (283 + %1$d / 24) * 1 fH)\n"
                        .formatted(step))
            .collect(Collectors.joining());
    Circuit probed =
        Models.clean(
            Models.check(
                "import standard.linelock system S on Raster625 { channel line = clock(1 fH) "
                    + " channel lock = "
                    + circuit
                    + probes
                    + "}"));
    String found =
        IntStream.range(0, 24)
            .filter(
                step ->
                    Math.abs(Models.valueOf(probed, "f" + step) - (283 + step / 24.0) * LINE_RATE)
                        < 0.01)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(" "));
    assertEquals(offsets, found);
  }

  @ParameterizedTest
  @CsvSource({
    "divider, m=283.1, line-lock", "push-pull-quarter, wanted=283.5fH, line-lock",
        "push-pull-half, wanted=227fH, line-lock",
    "quadrature, step=-90deg, line-lock", "quadrature, step=45deg, line-lock",
        "four-way, wanted=283.75fH, line-lock",
    "divider, detuning=251Hz, pull-range", "divider, pull=4kHz, pull-range",
        "divider, detuning=3900Hz, pull-range",
    "divider, lock.source.cycles=290, train-too-long"
  })
  void brokenCircuitIsFound(String model, String setting, String code) {
    Models.only(code, Models.checkFile("carrier/" + model + ".porch", setting));
  }

  @Test
  void rewiringASwitchChangesTheLock() {
    Finding finding =
        Models.only(
            "line-lock", Models.checkChanged("carrier/four-way.porch", "90 deg)", "-90 deg)"));
    assertEquals(0.75, finding.allowed().orElseThrow().toDouble() / LINE_RATE % 1, 1e-9);
  }

  @Test
  void ambiguityOfFigureThreeIsFound() {
    Finding finding = Models.only("pull-range", Models.checkFile("faults/ambiguous-quarter.porch"));
    assertTrue(
        finding.message().contains("283.75 fH") && finding.message().contains("284.25 fH"),
        finding::message);
  }

  @Test
  void evenMultiplesAreAllowed() {
    assertEquals(List.of(), Models.checkFile("carrier/divider.porch", "m=281", "n=1").findings());
    assertEquals(List.of(), Models.checkFile("carrier/divider.porch", "m=272", "n=2").findings());
  }
}
