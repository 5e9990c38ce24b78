package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backporch.circuit.Circuit;
import org.backporch.language.finding.Finding;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The camera's invariants, and what each cell holds, against the patent's table. */
class ShutterAnalysisTest {
  private static final String THREE = "camera/three-colour.porch";
  private static final String TWO = "camera/two-colour.porch";

  /** The colours in each slot of one field, such as "r rgb rb". */
  private static String contents(String model, int field, int... degrees) {
    String probes =
        Arrays.stream(degrees)
            .boxed()
            .flatMap(
                into ->
                    IntStream.range(0, 3)
                        .mapToObj(
                            colour ->
                                "channel h%d_%d = cellHolds(gate.beam, wheel, %d, %1$d deg, %2$d)\n"
                                    .formatted(into, colour, field)))
            .collect(Collectors.joining());
    Circuit circuit =
        Models.clean(Models.checkChanged(model, "require shutter(gate.beam, wheel)", probes));
    return Arrays.stream(degrees)
        .mapToObj(
            into ->
                IntStream.range(0, 3)
                    .mapToObj(
                        colour ->
                            "rgb"
                                .substring(colour, colour + 1)
                                .repeat((int) Models.valueOf(circuit, "h" + into + "_" + colour)))
                    .collect(Collectors.joining()))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource({"0, r r r", "1, g rg rg", "2, b rgb gb", "3, r rgb rb", "4, g rgb rg", "5, b rgb gb"})
  void threeColourTable(int field, String expected) {
    assertEquals(expected, contents(THREE, field, 30, 90, 150));
  }

  @ParameterizedTest
  @CsvSource({"0, r r", "1, b rb", "2, r rb", "7, b rb"})
  void twoColourTable(int field, String expected) {
    assertEquals(expected, contents(TWO, field, 60, 180));
  }

  @ParameterizedTest
  @ValueSource(doubles = {90, 117, 123, 240})
  void wrongStepIsStated(double degrees) {
    Finding finding =
        Models.only("shutter-phase-step", Models.checkFile(THREE, "phaseStep=" + degrees + "deg"));
    assertEquals(degrees, 360 * finding.computed().orElseThrow().toDouble(), 0.3);
  }

  @Test
  void stepWithinTwoPercentPasses() {
    assertEquals(List.of(), Models.checkFile(THREE, "phaseStep=119deg").findings());
  }

  @ParameterizedTest
  @CsvSource({
    THREE + ", gate.duty=2/3, shutter-duty",
    TWO + ", duty=1/2, shutter-duty",
    THREE + ", gate.duty=1/4, shutter-duty cell-unread",
    THREE + ", phaseStep=30deg, shutter-phase-step cell-unread",
    THREE + ", sampleRate=54.140625MHz, shutter-line-lock",
    THREE + ", converter.start=1, out-of-step",
    // Here the switch also drives the shutter, which jumps when the wheel pulls it into step.
    "camera/gates.porch, position.start=2, out-of-step shutter-phase-step cell-unread",
    THREE + ", converter.slots.firstDelay=55ns, converter-delay",
    THREE + ", converter.slots.secondDelay=111ns, converter-delay",
    THREE + ", chain.lines=525, divider-chain",
    THREE + ", chain.lineDivider=191, divider-chain divider-chain"
  })
  void brokenCameraIsFound(String model, String setting, String codes) {
    assertEquals(codes, String.join(" ", Models.codes(Models.checkFile(model, setting))));
  }
}
