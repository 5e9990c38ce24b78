package org.backporch.generator.emit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.circuit.TestPlan;
import org.backporch.circuit.Trial;

/** Writes a suite as one JUnit 5 class, with a nested class for each trial. */
public final class SuiteWriter {
  public static final String RESPONSES = "the response that analysis predicts";

  public static final String SAME_OUTPUTS = "the system's own simulator gives the same outputs";

  /** A test that is neither passed nor failed. */
  public record Skipped(String name, String why) {}

  /**
   * One monitor's test.
   *
   * @param start the expression that makes the monitor
   * @param read gives the expression for its reading, from that for the monitor
   */
  public record Watching(String name, String start, UnaryOperator<String> read) {}

  /**
   * One simulation, and its tests.
   *
   * @param comparable whether the system's own simulator must give the same outputs
   */
  public record Simulation(
      String simulatorClass,
      Trial trial,
      long samples,
      boolean comparable,
      List<Watching> monitors) {}

  private final String shipped;
  private final IntFunction<String> probes;
  private final JavaText body = new JavaText(1);

  /** {@code probes} names the output that shows a node. */
  public SuiteWriter(String shippedClass, IntFunction<String> probes) {
    this.probes = probes;
    shipped = simpleName(shippedClass);
  }

  private static String simpleName(String qualified) {
    return qualified.substring(qualified.lastIndexOf('.') + 1);
  }

  public static String nameOf(TestPlan.Response tone) {
    return tone.input() + " to " + tone.output() + " at " + tone.frequency().toString(4);
  }

  /** A group of tests that need no simulator, because all are skipped. */
  public void skipped(String name, String title, List<Skipped> tests) {
    group(name, title);
    skip(tests);
    body.close();
  }

  private void skip(List<Skipped> tests) {
    for (int index = 0; index < tests.size(); index++) {
      Skipped skipped = tests.get(index);
      test("skipped" + (index + 1), skipped.name, "abort(" + JavaText.string(skipped.why) + ");");
    }
  }

  public void trial(String name, Simulation run, List<Skipped> skipped) {
    String simulator = simpleName(run.simulatorClass);
    group(name, run.trial.title())
        .line(
            run.monitors.stream()
                .map(Watching::start)
                .collect(
                    Collectors.joining(
                        ", ", "private final List<Monitor> monitors = List.of(", ");")))
        .line(
            "private final Simulator finished = Bench.run(new "
                + simulator
                + "(), "
                + run.samples
                + "L, monitors);");
    List<Trial.Expected> expectations = run.trial().expectations();
    for (int index = 0; index < expectations.size(); index++) {
      if (!expectations.get(index).guard().switchedOff()) {
        expectation("expectation" + (index + 1), expectations.get(index));
      }
    }
    monitors(run.monitors);
    skip(skipped);
    if (run.comparable) {
      test(
          "sameOutputs",
          SAME_OUTPUTS,
          "assertEquals(Optional.empty(), Bench.difference(new "
              + simulator
              + "(), new "
              + shipped
              + "(), "
              + run.samples()
              + "L));");
    }
    body.close();
  }

  private void expectation(String method, Trial.Expected expected) {
    List<String> statements = new ArrayList<>();
    String reasons =
        expected.guard().reasons().stream().map(JavaText::string).collect(Collectors.joining(", "));
    expected
        .guard()
        .empty()
        .ifPresent(
            flag ->
                statements.add(
                    "Bench.emptiness(finished, %s, List.of(%s)).ifPresent(why -> fail(%s + why));"
                        .formatted(
                            JavaText.string(probes.apply(flag)),
                            reasons,
                            JavaText.string(expected.text() + "; "))));
    String observed =
        expected.observed().stream()
            .mapToObj(id -> " + \"; it was \" + " + last(id))
            .collect(Collectors.joining());
    statements.add(
        "assertTrue(%s != 0, () -> %s%s);"
            .formatted(last(expected.holds()), JavaText.string(expected.text()), observed));
    test(method, expected.text(), statements.toArray(String[]::new));
  }

  private void monitors(List<Watching> watches) {
    int index = 0;
    for (Watching watch : watches) {
      String monitor = "monitors.get(" + index + ")";
      index++;
      test(
          "monitor" + index,
          watch.name,
          "Reading reading = " + watch.read.apply(monitor) + ";",
          "reading.failure().ifPresent(breaches -> fail(breaches));",
          "Bench.whySkipped(reading).ifPresent(why -> abort(why));");
    }
  }

  private String last(int node) {
    return "finished.lastSample(" + JavaText.string(probes.apply(node)) + ")";
  }

  public void responses(List<TestPlan.Response> tones) {
    if (tones.isEmpty()) {
      return;
    }
    group("Responses", RESPONSES);
    for (int index = 0; index < tones.size(); index++) {
      TestPlan.Response tone = tones.get(index);
      String figures =
          Stream.of(tone.frequency(), tone.gain(), tone.phase())
              .map(value -> JavaText.literal(value.toDouble()))
              .collect(Collectors.joining(", "));
      test(
          "tone" + (index + 1),
          nameOf(tone),
          "assertEquals(Optional.empty(), ToneTest.failure(new "
              + shipped
              + "(), "
              + JavaText.string(tone.input())
              + ", "
              + JavaText.string(tone.output())
              + ", "
              + figures
              + "));");
    }
    body.close();
  }

  private JavaText group(String name, String title) {
    return body.line("")
        .line("@Nested")
        .line("@TestInstance(TestInstance.Lifecycle.PER_CLASS)")
        .line("@DisplayName(" + JavaText.string(title) + ")")
        .open("class " + name);
  }

  private void test(String method, String title, String... statements) {
    body.line("")
        .line("@Test")
        .line("@DisplayName(" + JavaText.string(title) + ")")
        .open("void " + method + "()");
    Stream.of(statements).forEach(body::line);
    body.close();
  }

  /** The path and the text. */
  public Map.Entry<String, String> file() {
    JavaText text =
        new JavaText(0)
            .line(SimulatorWriter.NOTICE)
            .line("package " + SimulatorWriter.PACKAGE + ";")
            .line("");
    Stream.of(
            "static org.junit.jupiter.api.Assertions.assertEquals",
            "static org.junit.jupiter.api.Assertions.assertTrue",
            "static org.junit.jupiter.api.Assertions.fail",
            "static org.junit.jupiter.api.Assumptions.abort",
            "java.util.List",
            "java.util.Optional",
            "org.backporch.runtime.Simulator",
            "org.backporch.runtime.bench.Bench",
            "org.backporch.runtime.bench.ToneTest",
            "org.backporch.runtime.monitor.Monitor",
            "org.backporch.runtime.monitor.Reading",
            "org.junit.jupiter.api.DisplayName",
            "org.junit.jupiter.api.Nested",
            "org.junit.jupiter.api.Test",
            "org.junit.jupiter.api.TestInstance")
        .forEach(type -> text.line("import " + type + ";"));
    text.line("")
        .line("/** Expected values come from the model's expectations and from its analyses. */")
        .open("class " + shipped + "Test")
        .append(body)
        .close();
    return Map.entry(SimulatorWriter.PACKAGE + "/" + shipped + "Test.java", text.toString());
  }
}
