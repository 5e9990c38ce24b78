package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.PorchValidator;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.elaborate.SettingException;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.Imports;
import org.backporch.language.SourceChecks;
import org.backporch.language.Sources;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.backporch.language.quantity.Dimension;
import org.backporch.testing.Models;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the language's constructs mean. */
class LanguageTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "315/88 MHz * 88 == 315 MHz",
        "0.1 + 0.2 == 0.3",
        "1 / (64 us) == 1 fH",
        "1 µs == 1 us and 1 μs == 1000 ns",
        "282 fH == 4406250 Hz",
        "1 field == 20 ms and 2 frames == 1250 lines",
        "140 IRE == 1 V",
        "360° == 1 turn and 90 deg == 1/4 turn",
        "50 % == 1 / 2 and 100 ppm == 1e-4",
        "-20 dB == 0.1 ± 1 ppm",
        "2 * 3 dB == 6 dB",
        "1 V * -20 dB == 100 mV ± 1 ppm",
        "sin(180 deg) == 0 and cos(0) == 1",
        "sqrt(4 V ^ 2 / 4) == 2 V",
        "-2 ^ 2 == -4 and 2 ^ -1 == 0.5",
        "1 + 2 * 3 == 7 and 8 / 2 / 2 == 2",
        "mod(-1, 3) == 2 and floor(-0.5) == -1 and wrap(350°, 360°) == -10°",
        "101 ns == 100 ns +- 1 % and not (102 ns == 100 ns ± 1 ns)",
        "3 − 1 ≥ 2 × 1",
        "raster.rows == 576 and raster.columns == 768",
        "Raster525.rows == 486 and Raster525.lineRate * 455 / 2 == 315/88 MHz",
        "(if 1 > 2 then 1 / 0 else 5) == 5"
      })
  void holdsExactly(String condition) {
    assertEquals(
        List.of(), Models.check("system S on Raster625 { require " + condition + " }").findings());
    Models.only(
        "requirement-failed",
        Models.check("system S on Raster625 { require not (" + condition + ") }"));
  }

  @Test
  void failedRequirementStatesBothValues() {
    Finding finding =
        Models.only(
            "requirement-failed",
            Models.check("system S { param t = 140 ns  require 2 * t <= 0.25 us }"));
    assertEquals("280 ns", finding.computed().orElseThrow().toString());
    assertEquals("250 ns", finding.allowed().orElseThrow().toString());
  }

  @Test
  void keywordsAreFreeAsNames() {
    Circuit circuit =
        Models.clean(
            Models.check(
                "system S { param ratio = 3  param delay = 1 us  carrier line = 1 MHz  output"
                    + " carrier = delay(sin(line), delay) * ratio }"));
    assertEquals(List.of("carrier"), circuit.outputs());
  }

  @Test
  void feedbackTakesItsTypeFromTheLoop() {
    Circuit circuit =
        Models.clean(
            Models.check(
                "system S { input x : voltage  channel a = previous(b) * 1 Hz  channel b = (x +"
                    + " previous(a)) * 1 s }"));
    assertEquals(
        ChannelType.analogue(Dimension.VOLTAGE),
        circuit.graph().node(circuit.channels().get("a")).type());
  }

  @Test
  void settingsReachParametersAndNestedBlocks() {
    String model =
        "block B { param p = 1  require p == 2 }  system S { param q = 1 us  channel b = B() "
            + " require q == 3 ns  require sampleRate == 20 MHz }";
    assertEquals(3, Models.check(model).findings().size());
    assertEquals(List.of(), Models.check(model, "b.p=2", "q=3ns", "sampleRate=20MHz").findings());
  }

  @ParameterizedTest
  @CsvSource({
    "q=3, a time",
    "q=3Hz, a frequency",
    "q=3nz, unit",
    "q=1+, not a value",
    "q=other, not a value",
    "r=1us, no parameter",
    "q=1us/0, zero"
  })
  void badSettingIsTheCallersFault(String setting, String cause) {
    String message =
        assertThrows(
                SettingException.class, () -> Models.check("system S { param q = 1 us }", setting))
            .getMessage();
    assertTrue(message.contains(setting) && message.contains(cause), message);
  }

  @Test
  void waiverCoversItsOwnBlockOnly() {
    String model =
        "block Strict { require false as odd }  block Lenient { channel s = Strict()  waive odd"
            + " because \"on purpose\" }  system S { channel a = %s() }";
    Finding waived = Models.check(model.formatted("Lenient")).findings().get(0);
    assertEquals(Severity.INFO, waived.severity());
    assertTrue(waived.message().contains("on purpose"));
    assertEquals(
        Severity.ERROR, Models.only("odd", Models.check(model.formatted("Strict"))).severity());
  }

  @Test
  void waiverWithNothingToCoverIsAWarning() {
    assertEquals(
        Severity.WARNING,
        Models.only(
                "unused-waiver",
                Models.check("system S { waive control-period-in-sync because \"x\" }"))
            .severity());
  }

  @Test
  void brokenWiringCannotBeWaived() {
    assertTrue(
        Models.check("system S { channel a = a + 1  waive loop-without-delay because \"x\" }")
            .hasErrors());
  }

  @Test
  void diagnosticianRunsTheChecks() throws IOException {
    PorchValidator.register();
    Resource resource =
        Sources.parse(
            Sources.newResourceSet(),
            URI.createURI("memory:/a.porch"),
            "system S { carrier c = 1 GHz }");
    Diagnostic result = Diagnostician.INSTANCE.validate(resource.getContents().get(0));
    assertEquals(Diagnostic.ERROR, result.getSeverity());
    assertEquals("above-nyquist", ((Finding) result.getChildren().get(0).getData().get(1)).code());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void readsCommonEncodings(String encoding, @TempDir Path folder) throws IOException {
    Path file =
        Files.write(
            folder.resolve("model.txt"),
            "system Été {\r\n\trequire 1\u00A0µs == 1000 ns ± 1 %\r\n}".getBytes(encoding));
    assertEquals(
        "Été",
        Models.clean(CheckedModel.of(Sources.load(Sources.newResourceSet(), file), Settings.NONE))
            .name());
  }

  @Test
  void everyLibraryModuleLinks() throws IOException {
    try (Stream<Path> files =
        Files.list(Models.ROOT.resolve("bundles/org.backporch.language/library/standard"))) {
      for (Path module : files.toList()) {
        Resource importer =
            Sources.parse(
                Sources.newResourceSet(),
                URI.createURI("memory:/a.porch"),
                "import standard." + module.getFileName().toString().replace(".porch", ""));
        assertEquals(
            List.of(),
            SourceChecks.of(
                Imports.resolve(Imports.modelOf(importer).orElseThrow().getImports().get(0))),
            module::toString);
      }
    }
  }
}
