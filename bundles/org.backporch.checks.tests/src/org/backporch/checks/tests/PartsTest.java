package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Standing;
import org.backporch.checks.Verdict;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every {@code ±} counts, wherever it is written, and means the same there. */
class PartsTest {
  private static final String AROUND =
      """
      const stock = 100 ± 10 %%
      function twice(x, by = 2 ± 10 %%) = by * x
      function readsStock() = stock
      block Wait { input i : number  param t = 100 ns ± 10 %%  output q = delay(i, t) }
      raster Loose extends Raster625 { lineRate: 15625 Hz ± 1 %% }
      system S on %s { input x : number  %s }
      """;

  private static CheckedModel check(String statements, String... settings) {
    return Models.check(
        AROUND.formatted(statements.contains("line") ? "Loose" : "Raster625", statements),
        settings);
  }

  private static Verdict verdict(CheckedModel checked) {
    return checked.systems().values().iterator().next();
  }

  private static Set<Standing.Range> ranges(CheckedModel checked) {
    return Set.copyOf(verdict(checked).standings().stream().map(Standing::range).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          param a = 2 * (100 ns ± 10 %)  require a < 210 ns                   | --set a=220ns
          param b = 10 ± 10 %  param t = b ± 1 %  require t < 11.1            | --set b=11 --set t=11.11
          param t = (10 ± 10 %) ± 1 %  require t < 11.1                       | --set t=11.11
          param r = stock  require r < 105                                    | --set r=110
          param tol = 2 % ± 50 %  require 0.01015 == 0.01 ± tol               | --set tol=1%
          param on1 = (0.5 ± 1) > 0  require on1                              | --set on1=false
          channel w = Wait(x)  require w.t < 105 ns                           | --set w.t=110ns
          channel w = Wait(x, 1 us ± 1 %)  require w.t < 1005 ns              | --set w.t=1.01us
          param g = 0 dB ± 1 dB  require gain(x -> x * g, 0) < 0.9 dB         | --set g=1dB
          param p = 1 ± 1  require p != 1.2345678                             | --set p=1.2345678
          param p = 2.5 ± 1  require floor(p) > 1                             | --set p=1.5
          param p = 2 ± 1  require 2 ^ p < 7.9 and atan2(p, 1) > 0            | --set p=3
          const b = 1 ± 10 %  require b < 1.05                                | b is 1.1
          require stock < 105                                                 | stock is 110
          require 1 line < 64.3 us                                            | Loose.lineRate is 15.46875kHz
          require twice(1) < 2.1                                              | is 2.2
          require twice(1 ± 10 %, 2) < 2.1                                    | is 1.1
          require 1 < 1.05 ± 10 %                                             | is 0.945
          require gain(x -> x * (1 ± 10 %), 0) < 1.05                         | is 1.1
          require gain(x -> transversal(x, [1, 1 ± 10 %]), 0) < 2.05          | is 1.1
          require groupDelay(x -> Wait(x), 0) < 105 ns                        | is 110ns
          const b = 1 ± 10 %  param p = 1 ± 10 %  require b + p < 2.15        | b is 1.1, --set p=1.1
          """)
  void refutesAndSaysHow(String statements, String how) {
    String message = Models.only("requirement-failed", check(statements)).message();
    assertTrue(message.endsWith(" " + how), message);
    if (how.startsWith("--set")) {
      String again =
          Models.only("requirement-failed", check(statements, how.substring(6).split(" --set ")))
              .message();
      assertFalse(again.contains("within the tolerances"), again);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "param t = 100 ns ± 10 %  require t <= 110 ns  require t >= 90 ns",
        "param b = 10 ± 10 %  param t = b ± 1 %  require abs(t / b - 1) < 1.001 %",
        "param a = 1 ± 10 %  param b = a  require a == b",
        "require stock - readsStock() == 0",
        "require 1 line * 1 fH == 1  require 1 field / (1 line) == 312.5",
        "const wanted = 1 ± 10 %  require 1.09 == wanted  require 2.18 == 2 * wanted",
        "param p = 1 ± 1 %  require p == 1 ± 1 %  require p == -(-1 ± 1 %)",
        "param p = 0.5 ± 0.5  require sqrt(p) < 1.1  require p < 0.4 or p > 0.3",
        "param p = 5 ± 3  const n = floor(p)  require n <= 8  require mod(p, 1) < 1.01",
        "param p = 0 ± 1  const k = if p > 0.3 then 2 else 3  require k < 4  require p < 2",
        "param t = 50 ns ± 50 ns  require gain(x -> delay(x, t), 1 MHz) == 1 ± 1 ppm",
        "param t = 1 us ± 5 %  output y = lag(x, t)  require gain(x -> y, 0) <= 1",
        "param t = 1 us ± 5 %  require gain(x -> lag(x, t), 1 MHz) == -16.2 dB ± 0.6 dB",
        "param f = 3 MHz ± 1 %  carrier c = f  ratio r = 1/3 of c  require 3 * rateOf(r) == f",
        "param g = 1 V ± 1 dB  require g < 1.123 V and g > 0.891 V"
      })
  void proves(String statements) {
    CheckedModel checked = check(statements);
    assertEquals(List.of(), checked.findings());
    assertEquals(Set.of(Standing.Range.PROVED), ranges(checked));
  }

  @Test
  void twoInstancesAreTwoParts() {
    Models.only("requirement-failed", check("require abs(twice(1) - twice(1)) < 0.3"));
    Models.only("requirement-failed", check("require abs(Wait(x).t - Wait(x).t) < 15 ns"));
  }

  @Test
  void settingReplacesATolerance() {
    String statements = "param a = 1 ± 10 %  require a < 1.05";
    assertEquals(Set.of(), verdict(check(statements, "a=1")).tolerances().keySet());
    assertEquals(Set.of("a"), verdict(check(statements, "a=1+-1%")).tolerances().keySet());
    Models.only("requirement-failed", check(statements, "a=2*(0.5+-6%)"));
  }

  @Test
  void aConstantThatIsBothAPartAndAnAllowedErrorGetsAWarning() {
    String part = "const a = 1 ± 10 %  output o = a * x  require 2 == 2 * a";
    Models.only("tolerance-ambiguous", check(part));
    Models.only("requirement-failed", check(part.replace("const", "param")));
  }

  /** Each allows 2 % of 0.01. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 %               | tol=0
          tol               | tol=2%
          tol               | tol=20000ppm
          2 * tol           | tol=1%
          tol + 1 %         | tol=1%
          tol + 0.0001      | tol=1%
          twice(tol, 2)     | tol=1%
          max(tol, 1 %)     | tol=2%
          tol * 0.01        | tol=2%
          tol               | tol=0.0002
          """)
  void percentageIsAShareWhereverItIsWritten(String spread, String setting) {
    String statements = "param tol = 1 %%  require %s == 0.01 ± %s";
    Models.clean(check(statements.formatted("0.0102", spread), setting));
    Models.only("requirement-failed", check(statements.formatted("0.010201", spread), setting));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x * sqrt((p - 1.2) ^ 2 - 0.0001)         | bad-argument
          x * log(abs(p - 1.2) - 0.001)            | bad-argument
          x / (p - 1.234567)                       | bad-argument
          x / (p * p - 1.44)                       | bad-argument
          x * exp(700 * p)                         | bad-argument
          x * (p - 0.6) ^ 0.5                      | bad-argument
          delay(x, (abs(p - 1.2) - 0.01) * 1 us)   | bad-argument
          network(x, [1], [1, p - 0.6], 1 MHz)     | bad-argument
          x + delay(y, p * 70 ns) / 2              | loop-without-delay
          gain(x -> x * 2, p * 7 MHz)              | above-nyquist
          """)
  void errorInsideARangeLeavesNothingProved(String y, String code) {
    String statements = "param p = 1 ± 0.5  require p > 0  output y : number = " + y;
    CheckedModel checked = check(statements);
    String message = Models.only(code, checked).message();
    Models.only(code, check(statements, message.substring(message.indexOf("--set ") + 6)));
    assertEquals(Set.of(Standing.Range.UNDECIDED), ranges(checked));
  }

  @Test
  void assumptionMustHoldThroughoutTheRanges() {
    String limited =
        "param k = 1 ± %s  channel y = clamp(x, -k, k)  assume y = anyBetween(-1.05, 1.05)";
    assertEquals(List.of(), check(limited.formatted("2 %")).findings());
    Models.only("tolerance-undecided", check(limited.formatted("10 %")));
    CheckedModel wrong =
        check(
            "param k = 2 ± 10 %  channel y = k * x  assume y = 2 * x  output z = 3 * y"
                + "  require gain(x -> z, 0) < 6.1");
    String message = Models.only("assumption-false", wrong).message();
    assertTrue(message.contains("--set k="), message);
    assertEquals(Set.of(Standing.Range.UNDECIDED), ranges(wrong));
  }

  @Test
  void eachInvariantIsSettledWhateverBecomesOfTheOthers() {
    CheckedModel checked =
        check("param p = 1 ± 1  require p < 1.5  require p < 3  require abs(p - 0.7) > 0.01");
    assertEquals(
        List.of(
            Standing.Range.PROVED,
            Standing.Range.REFUTED,
            Standing.Range.PROVED,
            Standing.Range.REFUTED),
        verdict(checked).standings().stream().map(Standing::range).toList());
  }

  @Test
  void findsTheOneBadCornerAmongThousands() {
    StringBuilder statements = new StringBuilder();
    StringBuilder sum = new StringBuilder("0");
    for (int index = 0; index < 12; index++) {
      statements.append(" param p").append(index).append(" = 1 ± 1 %");
      sum.append(index % 3 == 0 ? " - " : " + ").append("p").append(index).append(" ^ 2");
    }
    Models.only("requirement-failed", check(statements + " require " + sum + " < 4.23"));
    Models.clean(check(statements + " require " + sum + " < 4.25"));
  }
}
