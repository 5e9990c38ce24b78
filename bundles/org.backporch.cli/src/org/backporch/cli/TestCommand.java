package org.backporch.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Predictions;
import org.backporch.circuit.TestPlan;
import org.backporch.generator.CompiledSimulator;
import org.backporch.generator.Mutant;
import org.backporch.generator.Suite;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.backporch.runtime.job.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch test}. */
@Command(name = "test", description = "Check models, then generate, compile and run their suites.")
final class TestCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;
  private final List<JunitXml.Case> tests = new ArrayList<>();
  private final Map<Mutant.Fate, Integer> fates = new EnumMap<>(Mutant.Fate.class);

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
    Map<Path, CheckedModel> checked = paths.checked();
    List<Finding> findings = new ArrayList<>(ModelPaths.findingsOf(checked));
    checked.values().stream()
        .filter(model -> !model.hasErrors())
        .flatMap(model -> model.systems().values().stream())
        .forEach(verdict -> test(Predictions.plan(verdict, findings)));
    console
        .out()
        .print(
            TextFindings.render(
                    findings.stream()
                        .filter(finding -> finding.severity() != Severity.INFO)
                        .toList())
                + TextFindings.summary(findings, checked.size()));
    long failed = tests.stream().filter(test -> test.failure().isPresent()).count();
    if (mutants > 0) {
      console
          .out()
          .printf(
              "mutants: %d caught, %d survived, %d without effect%n",
              Arrays.stream(Mutant.Fate.values())
                  .map(fate -> fates.getOrDefault(fate, 0))
                  .toArray());
    }
    console.out().println(tests.size() - failed + " passed, " + failed + " failed");
    if (report != null) {
      TextFiles.write(
          report,
          JunitXml.render(
              "backporch test",
              Stream.concat(JunitXml.casesOf(findings, checked.keySet()).stream(), tests.stream())
                  .toList()));
    }
    return failed > 0 || findings.stream().anyMatch(Finding::isError)
        ? Backporch.FAILED
        : Backporch.CLEAN;
  }

  private void test(TestPlan plan) {
    if (plan.trials().isEmpty() && plan.responses().isEmpty()) {
      return;
    }
    String system = plan.system().name();
    Suite suite = new Suite(plan, List.of());
    List<Suite.Outcome> outcomes =
        suite.run(source -> Simulators.compile(source.forShortRun()), true).toList();
    List<Suite.Outcome> failures =
        outcomes.stream().filter(outcome -> outcome.failure().isPresent()).toList();
    outcomes.forEach(
        outcome ->
            tests.add(
                new JunitXml.Case(
                    system + "." + outcome.group(), outcome.name(), outcome.failure(), List.of())));
    console
        .out()
        .println(
            system
                + ": "
                + (outcomes.size() - failures.size())
                + " of "
                + outcomes.size()
                + " tests pass");
    failures.forEach(
        outcome ->
            console
                .out()
                .println(
                    TextFindings.printable(
                        "  failed in \""
                            + outcome.group()
                            + "\": "
                            + outcome.name()
                            + "; "
                            + outcome.failure().orElseThrow())));
    if (mutants > 0 && failures.isEmpty()) {
      CompiledSimulator original = Simulators.compile(suite.shipped());
      List<Mutant> chosen = Mutant.sample(plan.system(), mutants, seed);
      List<Mutant.Fate> results =
          chosen.parallelStream().map(mutant -> mutant.tryOn(plan, original)).toList();
      for (int index = 0; index < chosen.size(); index++) {
        fates.merge(results.get(index), 1, Integer::sum);
        if (results.get(index) != Mutant.Fate.CAUGHT) {
          console
              .out()
              .println(
                  "  "
                      + (results.get(index) == Mutant.Fate.SURVIVED
                          ? "survived: "
                          : "without effect: ")
                      + chosen.get(index));
        }
      }
    }
  }
}
