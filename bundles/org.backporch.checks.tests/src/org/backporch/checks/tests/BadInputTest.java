package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.Sources;
import org.backporch.language.finding.Finding;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One mistake gives one finding, with its code and its place. */
class BadInputTest {
  /** The mark » stands just before the place that the finding must name. */
  private static void assertFinds(String code, String marked) {
    Finding finding = Models.only(code, Models.check(marked.replace("»", "")));
    assertEquals(
        "1:" + (marked.indexOf('»') + 1),
        finding.place().line() + ":" + finding.place().column(),
        finding::toString);
    assertTrue(finding.isError());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          syntax                | output y = x + »}
          syntax                | output y »x
          syntax                | output y = x »$ 2
          syntax                | output y = x / »2 / 3 MHz
          unknown-unit          | param f = »3 mhz
          unknown-name          | output y = »z
          unknown-name          | output y = »z.a.b
          unknown-name          | output y = »nothing(a: x).b
          unknown-name          | output y = lag(x, »konstant: 1 us)
          unknown-name          | output y = Pair(x).»third
          unknown-name          | output y = x.»part
          unknown-name          | output y : »volts = x
          duplicate-name        | channel »x = 1
          unit-mismatch         | param t = »1 us + 1 MHz
          unit-mismatch         | output y = »x + 1
          unit-mismatch         | output y : time = »x
          unit-mismatch         | output y = lag(x, »1 MHz)
          unit-mismatch         | output y = »sin(x)
          unit-mismatch         | output y = »sqrt(x)
          unit-mismatch         | output y = »x + previous(y) * 1 us
          unit-mismatch         | switch s on x > 0 { »case true: x  case false: 1 us }
          unit-mismatch         | state s = 0 { on once(0): »x }
          unit-mismatch         | carrier c = »1 us
          unit-mismatch         | delay line on x { tap a after »3 }
          type-mismatch         | output y = if »x then 1 else 0
          type-mismatch         | output y = »once(0) + 1
          type-mismatch         | switch s on »x { case 0: 1  else: 2 }
          type-mismatch         | switch s on x > 0 { »case true: x  case false: once(0) }
          type-mismatch         | state s = 0 { on »x > 0: 1 }
          type-mismatch         | output y = »Pair(x) + x
          type-mismatch         | const c = »x
          type-mismatch         | ratio r = 2 of »atan2(x, x)
          type-mismatch         | »require x > 0
          unconnected-channel   | output »y : voltage
          unconnected-channel   | channel p = »Pair()
          doubly-driven-channel | output y = x  »drive y = x
          doubly-driven-channel | output y : voltage  drive y = x  »drive y = -x
          doubly-driven-channel | »drive x = 0
          doubly-driven-channel | channel p = Pair(x, »a: x)
          doubly-driven-channel | switch s on x > 0 { case true: 1  »case true: 2 }
          loop-without-delay    | output y = »x + y / 2
          loop-without-delay    | channel »a = b  channel b = a
          loop-without-delay    | param »a = b  param b = a + 1
          loop-without-delay    | state »s = false { on rising(s): false }
          above-nyquist         | carrier »c = 8 MHz
          above-nyquist         | carrier c = 3 MHz  ratio »r = 3 of c
          above-nyquist         | carrier »c = clamp(x * 1 MHz / (1 V), 1 MHz, 9 MHz)
          above-nyquist         | carrier »c = 9 MHz + x * 1 MHz / (1 V)
          above-nyquist         | output y = »lowpass(x, 9 MHz, 1 us)
          bad-argument          | param p = »1 / 0
          bad-argument          | param p = »1e999
          bad-argument          | param p = »10 ^ 10 ^ 10
          bad-argument          | param »p : time
          bad-argument          | output y = abs(x, »x)
          bad-argument          | output y = »delay(x, -1 us)
          bad-argument          | output y = »network(x, [1], [1, -1], at: 1 kHz)
          limit-exceeded        | output y = »delay(x, 100 s)
          no-raster             | output y = delay(x, »1 line)
          requirement-failed    | »require 1 us > 2 us
          own-code              | »require 1 == 2 as own-code because "it must"
          unit-mismatch         | scenario "s" { drive x = »1 us }
          """)
  void mistakeInASystem(String code, String statements) {
    assertFinds(
        code,
        "block Pair { input a : voltage  output first = a  output second = -a } system S { input x"
            + " : voltage "
            + statements
            + " }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          recursive-block  | block A { output y = B() }  block B { output y = »A() }
          recursive-block  | function f(x) = »f(x)
          recursive-block  | raster A extends B {}  raster »B extends A {}
          import-not-found | »import "absent.porch"  system S { output y = Absent() }
          import-not-found | »import standard.absent
          no-raster        | raster R { lines: 3, lineRate: 1 kHz }  system S on R { param p = »raster.lineSync }
          syntax           | primitive »mine(x)
          """)
  void mistakeInAFile(String code, String text) {
    assertFinds(code, text);
  }

  @Test
  void importCycleIsNamedOnce(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.porch"), "import \"b.porch\"");
    Files.writeString(folder.resolve("b.porch"), "\nimport \"a.porch\"");
    Finding finding =
        Models.only(
            "import-cycle",
            CheckedModel.of(
                Sources.load(Sources.newResourceSet(), folder.resolve("a.porch")), Settings.NONE));
    assertTrue(finding.place().toString().endsWith("b.porch:2:1"), finding::toString);
  }

  @Test
  void nameFromTwoImportsIsRefusedWhereItIsUsed(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.porch"), "const k = 1");
    Files.writeString(folder.resolve("b.porch"), "const k = 2");
    Path both =
        Files.writeString(
            folder.resolve("c.porch"), "import \"a.porch\" import \"b.porch\" const c = k");
    Models.only(
        "duplicate-name",
        CheckedModel.of(Sources.load(Sources.newResourceSet(), both), Settings.NONE));
  }

  @Test
  void loopIsNamedChannelByChannel() {
    String message =
        Models.only(
                "loop-without-delay",
                Models.check("system S { channel a = c + 1  channel b = 2 * a  channel c = -b }"))
            .message();
    assertTrue(Stream.of("a → b", "b → c", "c → a").allMatch(message::contains), message);
  }

  @Test
  void blocksThatMultiplyWithoutEndAreRefused() {
    String doubling =
        IntStream.range(1, 40)
            .mapToObj(n -> "function f%d(x) = f%d(x) + f%2$d(x)\n".formatted(n, n - 1))
            .collect(Collectors.joining());
    Models.only(
        "limit-exceeded",
        Models.check(
            "function f0(x) = x\n"
                + doubling
                + "system S { input x : voltage  output y = f39(x) }"));
  }

  @Test
  void noPrefixOfAModelThrows() {
    String text =
        Models.text("secam/1963/norm.porch")
            + Models.text("secam/receiver.porch").replaceAll("import .*", "");
    long refused =
        IntStream.iterate(0, length -> length < text.length(), length -> length + 13)
            .filter(length -> Models.check(text.substring(0, length)).hasErrors())
            .count();
    assertTrue(refused > 100, refused + " prefixes were refused");
  }
}
