package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.generator.Mutant;
import org.backporch.generator.Mutant.Kind;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated suites: under Maven, under {@code backporch test}, and against mutants. */
class SuitesTest {
  private static final String SMALL =
      """
      import standard.bench
      system Small {
        param gain = 2
        input x : voltage
        output y = gain * delay(x, 1 us)
        scenario "a \\"quoted\\" */ \\u00e9 title" for 100 us {
          drive x = 0.25 V
          expect mean(y) == 0.5 V ± 1 %
        }
        scenario "faults" for 100 us {
          channel ticks = clock(1 MHz, 0.5 us)
          inject x = droppingOut(x, 50 us, 100 us)
          drive x = 0.25 V
          expect meanBetween(y, 10 us, 40 us) > 0.1 V and y == 0
          expect counter(adding(losing(losing(ticks, 7 us), 20 us), 30.2 us), 1000) == 99
        }
      }\
      """;

  @TempDir private Path folder;

  private Tools maven() throws IOException, InterruptedException {
    return Tools.run(folder.resolve("project"), "mvn", "-B", "test");
  }

  @Test
  void generatedProjectPassesByItselfAndNoticesAChangedSimulator()
      throws IOException, InterruptedException {
    Invocation.of(
            "generate",
            Files.writeString(folder.resolve("small.porch"), SMALL),
            "--dir",
            folder.resolve("project"))
        .expect(0);
    assertTrue(maven().succeeded().output().contains("Tests run: 16, Failures: 0"));
    Path loops = folder.resolve("project/src/main/java/simulators/SmallVectorLoops.java");
    Files.writeString(loops, Files.readString(loops).replace("2.0f", "2.1f"));
    assertTrue(maven().output().contains("Tests run: 16, Failures: 13"));
  }

  @Test
  void generatedProjectFailsOnEmptyWindowsAndSkipsWhatIsNotJudged()
      throws IOException, InterruptedException {
    String model =
        """
        import standard.bench
        import standard.peaking
        system Gaps {
          input x : voltage
          channel line = PeakingLine(x, 250 ns, 0, 250 ns, 2 MHz)
          output y = abs(line.peaking)
          scenario "gaps" for 100 us {
            drive x = 0.1 V * noise(1)
            expect amplitudeBetween(y, 200 us, 300 us) < 1 mV
            expect true or y > 1 V
          }
          scenario "silence" for 100 us { expect y == 0 }
        }\
        """;
    Path file = Files.writeString(folder.resolve("gaps.porch"), model);
    // Each scenario has the monitor of the taps, and the comparison of outputs.
    String out = Invocation.of("test", file).expect(1).out();
    assertTrue(out.endsWith("5 passed, 1 failed, 1 skipped\n"), out);
    Invocation.of("generate", file, "--dir", folder.resolve("project")).expect(0);
    String output = maven().output();
    assertTrue(
        output.contains("Tests run: 7, Failures: 1, Errors: 0, Skipped: 1")
            && output.contains("nothing was measured"),
        output);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "secam/chain",
        "carrier/quadrature",
        "peaking/chain",
        "recording/mixer",
        "camera/three-colour"
      })
  void eachSystemsGeneratedSuitePassesUnderMaven(String model)
      throws IOException, InterruptedException {
    Invocation.of("generate", Models.file(model + ".porch"), "--dir", folder.resolve("project"))
        .expect(0);
    assertTrue(
        Pattern.compile("Tests run: ([6-9]|\\d\\d+), Failures: 0, Errors: 0, Skipped: 0\\s")
            .matcher(maven().succeeded().output())
            .find());
  }

  @Test
  void failedExpectationIsReportedWithItsPlaceAndValue() throws IOException {
    Path report = folder.resolve("report.xml");
    String out =
        Invocation.of(
                "test",
                Files.writeString(folder.resolve("small.porch"), SMALL),
                "--set",
                "gain=3",
                "--junit",
                report)
            .expect(1)
            .out();
    assertTrue(
        out.contains("small.porch:8")
            && out.contains("it was 750 mV")
            && out.endsWith("15 passed, 1 failed\n"),
        out);
    assertTrue(Files.readString(report).contains("failures=\"1\""));
  }

  @Test
  void suitesCatchNineteenInTwentyMutants() {
    Stream<Object> models =
        Stream.of(
                "secam/chain",
                "carrier/quadrature",
                "peaking/chain",
                "recording/mixer",
                "camera/three-colour")
            .map(model -> Models.file(model + ".porch"));
    String out =
        Invocation.of(Stream.concat(Stream.of("test", "--mutants", 4), models).toArray())
            .expect(0)
            .out();
    System.out.print(out);
    Matcher counts = Pattern.compile("mutants: (\\d+) caught, (\\d+) survived").matcher(out);
    assertTrue(
        counts.find()
            && Integer.parseInt(counts.group(1))
                >= Math.max(10, 19 * Integer.parseInt(counts.group(2))),
        out);
  }

  @Test
  void suiteThatExpectsLittleLetsMutantsSurvive() throws IOException {
    Path weak =
        Files.writeString(
            folder.resolve("weak.porch"),
            "system W { output y = 2 * tone(1 MHz, 1 V)  scenario \"s\" { expect amplitude(y) > 0 }"
                + " }");
    assertTrue(
        Invocation.of("test", weak, "--mutants", 9)
            .expect(0)
            .out()
            .contains("0 caught, 2 survived"));
  }

  @Test
  void mutantThatTheScenarioNeverExercisesSurvives() throws IOException {
    Path idle =
        Files.writeString(
            folder.resolve("idle.porch"),
            "system I { input x : voltage  output y = abs(x) / 1e6"
                + "  scenario \"s\" { drive x = 0  expect y == 0 } }");
    String out = Invocation.of("test", idle, "--mutants", 9).expect(0).out();
    assertTrue(out.contains("0 caught, 1 survived, 0 without effect"), out);
  }

  @Test
  void timingAndLogicAreChangedToo() {
    String text =
        """
        system T {
          channel tick = clock(1 MHz)
          channel odd = toggle(tick)
          output y = counter(delay(tick, 0.1 us) when odd, 5) == 2 and odd
        }\
        """;
    assertEquals(
        EnumSet.complementOf(EnumSet.of(Kind.GAIN, Kind.DELAY, Kind.SWITCH)),
        Mutant.sample(Models.clean(Models.check(text)), 8, 1).stream()
            .map(Mutant::kind)
            .collect(Collectors.toSet()));
  }

  @Test
  void correctorThatAddsTwoPulsesIsRefutedWithATraceThatReplays() {
    String out =
        Invocation.of("prove", Models.file("faults/double-pulse-corrector.porch")).expect(1).out();
    assertTrue(
        out.contains("[no-recovery]")
            && out.contains("line 1: phase=1, OUT OF STEP")
            && out.contains("out of step too"),
        out);
  }
}
