package org.backporch.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.generator.Mutant;
import org.backporch.generator.Suite;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.backporch.operations.TestRequest;
import org.backporch.operations.TestResult;
import org.backporch.operations.text.Document;
import org.backporch.operations.text.TextFiles;
import org.backporch.runtime.job.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch test}. */
@Command(name = "test", description = "Check models, then generate, compile and run their suites.")
final class TestCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;

  @Mixin private ModelPaths paths;

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Also write the results as JUnit XML.")
  private Path report;

  @Option(
      names = "--mutants",
      paramLabel = "N",
      description =
          "Then try each suite on up to N changed copies of its system, and list those that it"
              + " misses.")
  private int mutants;

  @Option(names = "--seed", description = "Chooses the mutants.")
  private long seed = 1;

  TestCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Optional.ofNullable(report).ifPresent(Document.JUNIT::requireFree);
    Terminal terminal =
        new Terminal(console) {
          @Override
          public void tested(TestResult.SystemResult system) {
            linesOf(system).map(TextFiles::printable).forEach(console.out()::println);
          }
        };
    TestResult result =
        terminal
            .operations()
            .test(
                new TestRequest(
                    paths.request(false), Optional.empty(), Math.max(0, mutants), seed));
    List<Finding> findings = result.findings();
    console
        .out()
        .print(
            TextFindings.render(
                    findings.stream()
                        .filter(finding -> finding.severity() != Severity.INFO)
                        .toList())
                + TextFindings.summary(findings, result.files().size()));
    if (mutants > 0) {
      List<Mutant.Fate> fates =
          result.systems().stream()
              .flatMap(system -> system.mutants().stream())
              .map(TestResult.Tried::fate)
              .toList();
      console
          .out()
          .printf(
              "mutants: %d caught, %d survived, %d without effect%n",
              Arrays.stream(Mutant.Fate.values())
                  .map(fate -> Collections.frequency(fates, fate))
                  .toArray());
    }
    console.out().println(Suite.Outcome.summary(result.outcomes()));
    if (report != null) {
      Stream<JunitXml.Case> tests = result.systems().stream().flatMap(TestCommand::casesOf);
      Document.JUNIT.write(
          report,
          JunitXml.render(
              "backporch test",
              Stream.concat(JunitXml.casesOf(findings, result.files()).stream(), tests).toList()),
          result.guard());
    }
    return Backporch.status(result.passed());
  }

  private static Stream<JunitXml.Case> casesOf(TestResult.SystemResult system) {
    return system.outcomes().stream()
        .map(
            outcome ->
                new JunitXml.Case(
                    system.name() + "." + outcome.group(),
                    outcome.name(),
                    outcome.failure(),
                    List.of(),
                    outcome.skipped()));
  }

  private static Stream<String> linesOf(TestResult.SystemResult system) {
    List<Suite.Outcome> outcomes = system.outcomes();
    long judged = outcomes.stream().filter(outcome -> outcome.skipped().isEmpty()).count();
    long passed = outcomes.stream().filter(Suite.Outcome::passed).count();
    String summary =
        system.name()
            + ": "
            + (judged == 0 ? "nothing to test" : passed + " of " + judged + " tests pass")
            + (judged < outcomes.size() ? ", " + (outcomes.size() - judged) + " skipped" : "");
    Stream<String> others =
        outcomes.stream()
            .filter(outcome -> !outcome.passed())
            .map(
                outcome ->
                    "  %s in \"%s\": %s; %s"
                        .formatted(
                            outcome.result(), outcome.group(), outcome.name(), outcome.why()));
    Stream<String> missed =
        system.mutants().stream()
            .filter(tried -> tried.fate() != Mutant.Fate.CAUGHT)
            .map(
                tried ->
                    (tried.fate() == Mutant.Fate.SURVIVED ? "  survived: " : "  without effect: ")
                        + tried.mutant());
    return Stream.of(Stream.of(summary), others, missed).flatMap(lines -> lines);
  }
}
