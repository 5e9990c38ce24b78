package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.Sources;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Models as editors and word processors leave them, and models past the stated limits. */
class OrdinaryModelsTest {
  private static final String MODEL =
      "system Écho {\r\n"
          + "\tparam délai = 2\u00A0µs\r\n"
          + "\trequire délai == 2000 ns\r\n"
          + "\trequire -délai < 0\r\n"
          + "}\r\n";

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "windows-1252, false"
  })
  void anyEncodingGivesTheSameModel(String encoding, boolean marked, @TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.porch"), (marked ? "\uFEFF" : "") + MODEL, Charset.forName(encoding));
    CheckedModel checked =
        CheckedModel.of(Sources.load(Sources.newResourceSet(), file), Settings.NONE);
    assertEquals("Écho", Models.clean(checked).name());
    assertTrue(checked.parameters().contains("délai"));
  }

  @Test
  void greekMuAndATypographicMinusAreRead() {
    Models.only("requirement-failed", Models.check("system S { require −2 μs > 0 }"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "param f = 3,58 MHz | decimal point: 3.58",
        "output y = lowpass(x, 3,58 MHz, 1 us) | decimal point: 3.58",
        "param f = 3 mhz | MHz or mHz",
        "param f = –3 | not a minus sign",
        "require true because “so” | straight quotes"
      })
  void anAmbiguityIsNamed(String statement, String cause) {
    String message =
        Models.check("system S { input x : voltage " + statement + " }")
            .findings()
            .get(0)
            .message();
    assertTrue(message.contains(cause), message);
  }

  static Stream<String> tooLargeToRead() {
    return Stream.of("(".repeat(257), "a ".repeat(200_001), "a".repeat(1001), "x + ".repeat(9000));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource
  void tooLargeToRead(String text) {
    assertTrue(
        assertThrows(UncheckedIOException.class, () -> Models.check("\n" + text))
            .getMessage()
            .contains("at line 2"));
  }

  @Test
  void aSumMayBeLongButNotEndless() {
    IntFunction<CheckedModel> sum =
        terms ->
            Models.check(
                "system S { input x : voltage  output y = x" + " + x".repeat(terms) + " }");
    Models.clean(sum.apply(200));
    Models.only("limit-exceeded", sum.apply(1100));
  }

  @Test
  void delaysAreLimitedTogether() {
    IntFunction<CheckedModel> delays =
        count ->
            Models.check(
                "system S { input x : voltage "
                    + IntStream.range(0, count)
                        .mapToObj(n -> "output y" + n + " = delay(x, 1 s) ")
                        .collect(Collectors.joining())
                    + "}");
    Models.clean(delays.apply(4));
    // Five times 16 million samples of four bytes.
    assertTrue(Models.only("limit-exceeded", delays.apply(5)).message().contains("306 MiB"));
  }
}
