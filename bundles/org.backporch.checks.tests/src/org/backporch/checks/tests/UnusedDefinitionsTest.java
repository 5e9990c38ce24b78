package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.backporch.checks.CheckedModel;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.Sources;
import org.backporch.language.finding.Finding;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mistakes are found in what no system uses, and what some use would make right is left alone. */
class UnusedDefinitionsTest {
  @Test
  void aUnitErrorDoesNotHideALoop() {
    List<Finding> findings =
        Models.check(
                """
                block Broken {
                  input v : voltage
                  output y : time = v + 3 MHz
                  channel loop = loop + v
                }
                """)
            .findings();
    assertEquals(
        List.of("unit-mismatch 3", "loop-without-delay 4"),
        findings.stream().map(finding -> finding.code() + " " + finding.place().line()).toList());
    assertTrue(findings.get(1).message().contains("Broken.loop"), findings::toString);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unit-mismatch | function f(v : voltage) = v + 1 s
          unit-mismatch | function f(v : voltage, d : time) = delay(v, d) + d
          unit-mismatch | function f(x) = x * (1 V + 1 Hz)
          unit-mismatch | const k = 1 V + 1 line
          unit-mismatch | block B { input v : voltage param d : time output y = delay(v, d) + d }
          unit-mismatch | block B { input v : voltage param k = 1 / 2 output y : time = k * v }
          unit-mismatch | block B { input g : logic input v : voltage output y = if g then v else 1 s }
          unit-mismatch | block B { input v : voltage output y = v + raster.lineSync }
          unit-mismatch | block B { input v : voltage carrier c = v }
          unit-mismatch | block A { output t = 1 s } block B { input a : A output y = a.t + 1 V }
          unit-mismatch | function f(x) = x + 1 Hz block B { input v : voltage output y = f(v) }
          unit-mismatch | block B { input v : voltage block Inner { output y = v + 1 s } }
          unit-mismatch | system S { input v : voltage function f(t : time) = v + t output y = v }
          unit-mismatch | function f(v : voltage) = v + 1 s system S { output y = if false then f(1 V) else 0 }
          unit-mismatch | function f(v : voltage) = v + 1 s system S { output y = if true then f(1 V) else 0 }
          unit-mismatch | block B { input v : voltage param m = 0 output y = if m == 1 then v + 1 us else v }
          unit-mismatch | function f(v : voltage, m = true) = if m then v else if m then v else v + 1 Hz
          type-mismatch | block B { input p : pulse output y = p + 1 }
          type-mismatch | block B { input v : voltage state s = 0 { on v: 1 } }
          type-mismatch | block B { input x output y : voltage = x > 0 }
          unconnected-channel | block B { output y : voltage }
          unconnected-channel | block B { output y = toggle() }
          doubly-driven-channel | block B { output y = 1 drive y = 2 }
          bad-argument | block B { input p : pulse output y = counter(p) }
          bad-argument | block B { input x output y = abs(x, x) }
          loop-without-delay | block B { input a input b output y = a + b + lag(y, 1 us) }
          loop-without-delay | const a = b const b = 1 + b
          """)
  void aMistakeIsToldOnce(String code, String text) {
    assertEquals(1, Models.only(code, Models.check(text)).place().line());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "function f(a, b) = a / b + 1 V",
        "function f(x) = x + 1 Hz",
        "function f(x, w) = transversal(x, w)",
        "function f(x, d : time) = delay(x, d)",
        "function f(p, c) = p when c",
        "block B { input a input b output y : frequency = a * b }",
        "block B { input g input v output y = if g then v else 0 }",
        "block B { input v : voltage param n : number output y : voltage = v ^ n }",
        "block B { param level = 0 carrier c = 1 MHz output y : voltage = level * sin(c) }",
        "block B { input x param d : time = 0 output y = x + delay(y, d) / 2 }",
        "block B { input x param d output y = x + delay(y, d) / 2 }",
        "block B { input x : voltage output y = x + delay(y, 5 ns) / 2 }",
        "block B { output y : logic = not delay(y, 20 ns) }",
        "block B { input c : angle ratio h = 1/2 of c output y = sin(h) }",
        "block B { input p : pulse input first : logic output y = toggle(p, first) }",
        "block B { input n : number param a : number param b : number"
            + " switch s on n { case a: 1 case b: 2 case 3: 3 else: 4 } }",
        "block B { input v : voltage assume v = 1 V output y = delay(v, 1 field) }",
        "block B on r { param r output y = 1 line }",
        "block B { input s : picture output y = pixel(s, 0, 0.5, 10) }",
        "block A { input b : B output y = 1 } block B { input a : A output y = a.y }",
        "block B { input x block In { output y = x } block Out { input i : In output z = i.y } }",
        "block B { param f : frequency require f > 1 GHz output y = clock(f) }",
        "type slope = 1 V / (1 s) block B { param s : slope output y : voltage = s * 1 us }"
      })
  void whatSomeUseWouldMakeRightIsClean(String text) {
    assertEquals(List.of(), Models.check(text).findings());
  }

  @Test
  void everyLibraryModuleIsCleanAsAFile() throws IOException {
    for (String module : Sources.LIBRARY_MODULES) {
      assertEquals(
          List.of(),
          CheckedModel.of(Sources.loadModule(Sources.newResourceSet(), module), Settings.NONE)
              .findings(),
          module);
    }
  }

  @Test
  void aSystemBesideABrokenBlockCanStillRun() {
    CheckedModel checked =
        Models.check("function f(v : voltage) = v + 1 s system S { output y = 1 }");
    Models.only("unit-mismatch", checked);
    assertEquals(List.of(), checked.systems().values().iterator().next().findings());
  }
}
