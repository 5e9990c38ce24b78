package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.generator.SimulatorSource;
import org.backporch.language.Sources;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code backporch sweep}, {@code export} and {@code format}. */
class SweepAndExportTest {
  private static final Path FOUR_TAP = Models.file("peaking/four-tap.porch");

  @TempDir private Path folder;

  private static List<String> sweep(Object... options) {
    return Invocation.of(Stream.concat(Stream.of("sweep", FOUR_TAP), Stream.of(options)).toArray())
        .expect(0)
        .out()
        .lines()
        .toList();
  }

  @Test
  void gridGivesFindingsAndMargins() {
    List<String> rows = sweep("--vary", "t2=120ns..160ns:3", "--vary", "peaking=1..2:2");
    int margin = List.of(rows.get(0).split(",")).indexOf("margin of N");
    assertEquals(7, rows.size());
    for (int point = 0; point < 6; point++) {
      String[] cells = rows.get(point + 1).split(",");
      double t2 = 120e-9 + 20e-9 * (point % 3);
      assertEquals(t2, Double.parseDouble(cells[1]), 1e-18);
      assertEquals(point % 3 == 1 ? "" : "tap-spacing", cells[3]);
      assertEquals(
          0.06 - Math.abs((280e-9 + t2) * 2 * 315e6 / 88 - 3),
          Double.parseDouble(cells[margin]),
          1e-9);
    }
  }

  @Test
  void shardsOfAMonteCarloRunAddUpToIt() {
    List<String> whole = sweep("--set", "t2=140ns+-1%", "--random", 7);
    Set<String> joined =
        IntStream.rangeClosed(1, 3)
            .boxed()
            .flatMap(
                shard ->
                    sweep("--set", "t2=140ns+-1%", "--random", 7, "--shard", shard + "/3").stream())
            .collect(Collectors.toSet());
    assertEquals(Set.copyOf(whole), joined);
    assertEquals(
        7,
        whole.stream()
            .skip(1)
            .map(row -> Double.parseDouble(row.split(",")[1]))
            .filter(t2 -> Math.abs(t2 - 140e-9) <= 1.4e-9)
            .distinct()
            .count());
    assertNotEquals(whole, sweep("--set", "t2=140ns+-1%", "--random", 7, "--seed", 2));
  }

  @Test
  void scenarioRunsAtEachPoint() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("a.porch"),
            "system S { param g = 1  input x : voltage  output y = g * x  scenario \"s\" { drive x"
                + " = 1 V  expect y < 2.5 V } }");
    assertEquals(
        List.of("1,1.0,,1,1.0", "2,2.0,,1,2.0", "3,3.0,,0,3.0"),
        Invocation.of("sweep", model, "--vary", "g=1..3:3", "--scenario", "s")
            .expect(0)
            .out()
            .lines()
            .skip(1)
            .toList());
  }

  @Test
  void badSweepsAreNamed() {
    Invocation.of("sweep", FOUR_TAP).expectRefusal("--vary");
    Invocation.of("sweep", FOUR_TAP, "--vary", "t1=1..2").expectRefusal("a time");
    Invocation.of("sweep", FOUR_TAP, "--vary", "t9=1ns..2ns").expectRefusal("no parameter");
    Invocation.of("sweep", FOUR_TAP, "--vary", "t1=1ns..2ns", "--shard", "0/2")
        .expectRefusal("from 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"secam/chain", "peaking/receiver", "pal/encoder"})
  void xmiGivesTheSameSimulator(String model) throws IOException {
    Path xmi = folder.resolve("model.xmi");
    Invocation.of("export", Models.file(model + ".porch"), "--out", xmi).expect(0);
    assertFalse(
        Files.readString(xmi).contains(".porch#//@"), "a link into another file goes by position");
    Circuit fromText = Models.clean(Models.checkFile(model + ".porch"));
    Circuit fromXmi =
        Models.clean(CheckedModel.of(Sources.load(Sources.newResourceSet(), xmi), Settings.NONE));
    assertEquals(
        SimulatorSource.of(fromText, fromText.outputs()),
        SimulatorSource.of(fromXmi, fromXmi.outputs()));
  }

  @Test
  void damagedXmiIsRefused() throws IOException {
    Path xmi = folder.resolve("model.xmi");
    Invocation.of("export", FOUR_TAP, "--out", xmi).expect(0);
    String text = Files.readString(xmi);
    assertTrue(
        Invocation.of("check", Files.writeString(xmi, text.replace("PeakingLine()", "Gone()")))
            .expect(1)
            .out()
            .contains("unknown-name"));
    Invocation.of("check", Files.writeString(xmi, text.substring(0, 400)))
        .expectRefusal("model.xmi");
    Invocation.of(
            "check",
            Files.writeString(
                xmi, text.replaceFirst("<value [^>]*/>", "<value xsi:type=\"porch:Binary\"/>")))
        .expectRefusal("model.xmi");
  }

  @Test
  void formatRewritesOnlyWhenAsked() throws IOException {
    Path model = Files.writeString(folder.resolve("a.porch"), "system S{param a=1}");
    Invocation.of("format", "--check", model).expect(1);
    assertEquals("system S{param a=1}", Files.readString(model));
    Invocation.of("format", model).expect(0);
    assertEquals("system S { param a = 1 }\n", Files.readString(model));
  }
}
