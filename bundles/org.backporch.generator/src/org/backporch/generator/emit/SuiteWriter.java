package org.backporch.generator.emit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.circuit.TestPlan;
import org.backporch.circuit.Trial;
import org.backporch.generator.Suite;
import org.backporch.generator.TrialRun;

/** Writes a suite as one JUnit 5 class, with a nested class for each trial. */
public final class SuiteWriter {
  public static final String RESPONSES = "the response that analysis predicts";

  private final String shipped;
  private final JavaText body = new JavaText(1);

  public SuiteWriter(String shippedClass) {
    shipped = simpleName(shippedClass);
  }

  private static String simpleName(String qualified) {
    return qualified.substring(qualified.lastIndexOf('.') + 1);
  }

  public static String nameOf(TestPlan.Response tone) {
    return tone.input() + " to " + tone.output() + " at " + tone.frequency().toString(4);
  }

  public void trial(String name, String simulatorClass, TrialRun run) {
    String simulator = simpleName(simulatorClass);
    group(name, run.trial().title())
        .line(
            "private final Simulator finished = Bench.run(new "
                + simulator
                + "(), "
                + run.samples()
                + "L);");
    List<Trial.Expected> expectations = run.trial().expectations();
    for (int index = 0; index < expectations.size(); index++) {
      Trial.Expected expected = expectations.get(index);
      String observed =
          expected.observed().stream()
              .mapToObj(id -> " + \"; it was \" + " + last(id))
              .collect(Collectors.joining());
      test(
          "expectation" + (index + 1),
          expected.text(),
          "assertTrue("
              + last(expected.holds())
              + " != 0, () -> "
              + JavaText.string(expected.text())
              + observed
              + ");");
    }
    if (run.isComparable()) {
      test(
          "sameOutputs",
          Suite.SAME_OUTPUTS,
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

  private static String last(int node) {
    return "finished.lastSample(" + JavaText.string(TrialRun.probe(node)) + ")";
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

  private void test(String method, String title, String assertion) {
    body.line("")
        .line("@Test")
        .line("@DisplayName(" + JavaText.string(title) + ")")
        .open("void " + method + "()")
        .line(assertion)
        .close();
  }

  /** The path and the text, unless there is nothing to test. */
  public Optional<Map.Entry<String, String>> file() {
    JavaText text =
        new JavaText(0)
            .line(SimulatorWriter.NOTICE)
            .line("package " + SimulatorWriter.PACKAGE + ";")
            .line("");
    Stream.of(
            "static org.junit.jupiter.api.Assertions.assertEquals",
            "static org.junit.jupiter.api.Assertions.assertTrue",
            "java.util.Optional",
            "org.backporch.runtime.Simulator",
            "org.backporch.runtime.bench.Bench",
            "org.backporch.runtime.bench.ToneTest",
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
    return body.toString().isEmpty()
        ? Optional.empty()
        : Optional.of(
            Map.entry(SimulatorWriter.PACKAGE + "/" + shipped + "Test.java", text.toString()));
  }
}
