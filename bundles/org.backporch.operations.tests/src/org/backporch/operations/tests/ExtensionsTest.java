package org.backporch.operations.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.backporch.checks.PorchValidator;
import org.backporch.generator.GeneratedFiles;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.backporch.model.PorchPackage;
import org.backporch.model.SystemBlock;
import org.backporch.operations.CheckRequest;
import org.backporch.operations.Feed;
import org.backporch.operations.GenerateRequest;
import org.backporch.operations.Length;
import org.backporch.operations.ModelRejected;
import org.backporch.operations.Operations;
import org.backporch.operations.RunRequest;
import org.backporch.operations.SystemChoice;
import org.backporch.runtime.job.OutputGuard;
import org.backporch.testing.Models;
import org.eclipse.emf.common.util.BasicDiagnostic;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.DiagnosticChain;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EValidator;
import org.eclipse.emf.ecore.util.EObjectValidator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The example bundle's rule, measure and generator, found at their extension points. */
class ExtensionsTest {
  private static final Path ECHO = Models.ROOT.resolve("examples/org.example.fpga/echo.porch");

  @TempDir private Path folder;

  private static List<String> codes(String passage, String replacement) throws IOException {
    Operations operations =
        new Operations().withUnsaved(ECHO, Files.readString(ECHO).replace(passage, replacement));
    return operations.check(CheckRequest.of(ECHO)).findings().stream()
        .filter(finding -> finding.severity() != Severity.INFO)
        .map(Finding::code)
        .toList();
  }

  /** A microsecond is 27 samples. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          140 ns | 140 ns | fractional-delay
          140 ns | 4 / sampleRate | ''
          140 ns | 4 / sampleRate ± 1 % | fractional-delay
          140 ns | 1 us | requirement-failed
          output mixed | waive fractional-delay because "it interpolates" output mixed | ''
          wholeDelays | wholeDelay | extension-missing
          wholeDelays | tapSpacing | duplicate-name
          wholeDelays(signal) | wholeDelays(wave) | not-analysable
          """)
  void aModelDeclaresAndUsesThem(String passage, String replacement, String code)
      throws IOException {
    assertEquals(code.isEmpty() ? List.of() : List.of(code), codes(passage, replacement));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rule quietRefutation(x) | quietRefutation(p) | 11 | requirement-failed
          rule quietDoubt(x) | quietDoubt(p) | 9 | not-analysable
          rule marginOnly(x) | marginOnly(p) | 9 | ''
          rule marginOnly(x) | marginOnly(p) | 11 | requirement-failed
          rule marginOnly(x) | marginOnly(p) | 9.5 ± 1 | requirement-failed
          rule nominalOnly(x) | nominalOnly(p) | 9.5 ± 1 | too-high
          rule marginInside(x) | marginInside(p) | 5 ± 10 | requirement-failed
          rule badCode(x) | badCode(p) | 11 | not-analysable
          rule asserting(x) | asserting(p) | 9 | not-analysable
          measure rateAsNumber(x) : number | rateAsNumber(p) > 0 | 9 | not-analysable
          measure rateAsNumber(x) : frequency | rateAsNumber(p) > 0 Hz | 9 | ''
          """)
  void aCarelessExtensionGivesNoFalsePass(
      String declared, String required, String value, String code) {
    Path file = folder.resolve("s.porch");
    String text =
        "%s system S { param p = %s output y = p require %s }".formatted(declared, value, required);
    assertEquals(
        code,
        new Operations()
            .withUnsaved(file, text).check(CheckRequest.of(file)).findings().stream()
                .filter(Finding::isError)
                .map(Finding::code)
                .collect(Collectors.joining(",")));
  }

  @ParameterizedTest
  @CsvSource({
    "surelyInside, 5 ± 10, false",
    "textOnly, 5 ± 10, false",
    "otherThread, 5 ± 10, false",
    "nominalOnly, 5 ± 1, false",
    "marginOnly, 9 ± 1, true",
    "marginInside, 5 ± 4, true"
  })
  void aToleranceIsProvedOnlyWhereTheProofCanFollowTheRule(
      String rule, String value, boolean proved) {
    Path file = folder.resolve("s.porch");
    String text =
        "rule %1$s(x) system S { param p = %2$s output y = p require %1$s(p) }"
            .formatted(rule, value);
    CheckRequest strict = new CheckRequest(List.of(file), Map.of(), true);
    assertEquals(proved, new Operations().withUnsaved(file, text).check(strict).passed());
  }

  /** Where p is 5, the delay or the gain is left out. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "delay(v, abs(p - 5) * 1 us) | 5.2 | false",
        "v * (p / 5) | 5.2 | false",
        "v * (p / 5) | 7 | true"
      })
  void aProofKnowsThatAnElementMayDropOut(String wiring, String centre, boolean proved) {
    Path file = folder.resolve("s.porch");
    String text =
        "measure elements(x) : number system S { param p = %s ± 1 input v : voltage output y = %s require elements(y) > 1 }"
            .formatted(centre, wiring);
    assertEquals(
        proved,
        new Operations()
            .withUnsaved(file, text)
            .check(new CheckRequest(List.of(file), Map.of(), true))
            .passed());
  }

  @Test
  void aCachedRunDoesNotSkipAnotherValidator() throws IOException {
    Path file = Files.writeString(folder.resolve("s.porch"), "system S { output y = 1 V }");
    Operations operations = new Operations().withCache(folder.resolve("cache"));
    RunRequest run =
        RunRequest.of(SystemChoice.in(file), Feed.NONE.lasting(Length.samples(1)))
            .writing("y", folder.resolve("y.f32"));
    operations.run(run);
    EValidator usual = EValidator.Registry.INSTANCE.getEValidator(PorchPackage.eINSTANCE);
    EValidator.Registry.INSTANCE.put(
        PorchPackage.eINSTANCE,
        new EObjectValidator() {
          @Override
          public boolean validate(
              EClass type, EObject object, DiagnosticChain chain, Map<Object, Object> context) {
            chain.add(
                new BasicDiagnostic(Diagnostic.ERROR, "mine", 0, "no", new Object[] {object}));
            return false;
          }
        });
    try {
      assertThrows(ModelRejected.class, () -> operations.run(run));
    } finally {
      EValidator.Registry.INSTANCE.put(PorchPackage.eINSTANCE, usual);
    }
  }

  @Test
  void twoGeneratorsShareAFolder() throws IOException {
    Operations operations = new Operations();
    GenerateRequest java =
        GenerateRequest.of(SystemChoice.in(ECHO).with("spacing", "1/3 us"), folder);
    Set<String> project = operations.generate(java).files().keySet();
    operations.generate(java.by("delays"));
    assertEquals("line,samples\n11,9.0\n", Files.readString(folder.resolve("delays.csv")));
    assertTrue(project.stream().map(folder::resolve).allMatch(Files::exists));
    assertEquals(Set.of("delays", "java"), operations.generators().keySet());
  }

  @ParameterizedTest
  @ValueSource(strings = {"../out.txt", "/out.txt", "a/../../out.txt", ".backporch-files"})
  void aGeneratorStaysInItsFolder(String path) {
    GeneratedFiles files = new GeneratedFiles(Map.of(path, ""), GeneratedFiles.USUAL_LIST);
    assertThrows(
        IOException.class, () -> files.writeTo(folder.resolve("inner"), new OutputGuard()));
  }

  @Test
  void anotherToolsValidatorIsHeardBesideOurs() throws IOException {
    EValidator.Registry.INSTANCE.put(
        PorchPackage.eINSTANCE,
        new EObjectValidator() {
          @Override
          public boolean validate(
              EClass type, EObject object, DiagnosticChain chain, Map<Object, Object> context) {
            if (object instanceof SystemBlock) {
              chain.add(
                  new BasicDiagnostic(
                      Diagnostic.WARNING, "names", 0, "too short", new Object[] {object}));
            }
            return true;
          }
        });
    try {
      assertEquals(List.of("other-validator", "fractional-delay"), codes("", ""));
    } finally {
      EValidator.Registry.INSTANCE.remove(PorchPackage.eINSTANCE);
      PorchValidator.register();
    }
  }
}
