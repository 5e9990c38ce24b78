package org.backporch.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Predictions;
import org.backporch.checks.Verdict;
import org.backporch.circuit.TestPlan;
import org.backporch.generator.Mutant;
import org.backporch.generator.MutantJudge;
import org.backporch.generator.Suite;
import org.backporch.language.Imports;
import org.backporch.language.Sources;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.language.finding.Severity;
import org.backporch.model.Model;
import org.backporch.runtime.job.Console;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.util.EcoreUtil;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch test}. */
@Command(name = "test", description = "Check models, then generate, compile and run their suites.")
final class TestCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;
  private final List<JunitXml.Case> tests = new ArrayList<>();
  private final List<Suite.Outcome> outcomes = new ArrayList<>();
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
        .forEach(verdict -> test(verdict, findings));
    untestedFiles(checked).forEach(findings::add);
    console
        .out()
        .print(
            TextFindings.render(
                    findings.stream()
                        .filter(finding -> finding.severity() != Severity.INFO)
                        .toList())
                + TextFindings.summary(findings, checked.size()));
    if (mutants > 0) {
      console
          .out()
          .printf(
              "mutants: %d caught, %d survived, %d without effect%n",
              Arrays.stream(Mutant.Fate.values())
                  .map(fate -> fates.getOrDefault(fate, 0))
                  .toArray());
    }
    console.out().println(Suite.Outcome.summary(outcomes));
    if (report != null) {
      TextFiles.write(
          report,
          JunitXml.render(
              "backporch test",
              Stream.concat(JunitXml.casesOf(findings, checked.keySet()).stream(), tests.stream())
                  .toList()));
    }
    return outcomes.stream().anyMatch(outcome -> outcome.failure().isPresent())
            || findings.stream().anyMatch(Finding::isError)
        ? Backporch.FAILED
        : Backporch.CLEAN;
  }

  /** A file of blocks alone is tested through the files that import it. */
  private static Stream<Finding> untestedFiles(Map<Path, CheckedModel> checked) {
    Set<URI> used =
        checked.values().stream()
            .flatMap(model -> model.systems().keySet().stream())
            .flatMap(system -> importsOf((Model) EcoreUtil.getRootContainer(system)).stream())
            .map(model -> model.eResource().getURI())
            .collect(Collectors.toSet());
    return checked.entrySet().stream()
        .filter(file -> file.getValue().systems().isEmpty() && !file.getValue().hasErrors())
        .map(file -> Sources.addressOf(file.getKey()))
        .filter(source -> !used.contains(source))
        .map(
            source ->
                Finding.of(
                    Code.NOTHING_TO_TEST,
                    new Place(source, 1, 1, 0),
                    "the file has no system, so there is nothing to test"));
  }

  private static List<Model> importsOf(Model model) {
    List<Model> found = new ArrayList<>(List.of(model));
    for (int next = 0; next < found.size(); next++) {
      Imports.of(found.get(next)).stream()
          .filter(each -> !found.contains(each))
          .forEach(found::add);
    }
    return found;
  }

  private void test(Verdict verdict, List<Finding> findings) {
    TestPlan plan = Predictions.plan(verdict, findings);
    String system = plan.system().name();
    Suite suite = new Suite(plan, List.of());
    List<Suite.Outcome> results =
        suite.run(source -> Simulators.compile(source.forShortRun()), true).toList();
    outcomes.addAll(results);
    results.forEach(
        outcome ->
            tests.add(
                new JunitXml.Case(
                    system + "." + outcome.group(),
                    outcome.name(),
                    outcome.failure(),
                    List.of(),
                    outcome.skipped())));
    long judged = results.stream().filter(outcome -> outcome.skipped().isEmpty()).count();
    long passed = results.stream().filter(Suite.Outcome::passed).count();
    if (judged == 0) {
      findings.add(Suite.nothingToTest(verdict.system()));
    }
    say(
        system
            + ": "
            + (judged == 0 ? "nothing to test" : passed + " of " + judged + " tests pass")
            + (judged < results.size() ? ", " + (results.size() - judged) + " skipped" : ""));
    results.stream()
        .filter(outcome -> !outcome.passed())
        .forEach(
            outcome ->
                say(
                    "  %s in \"%s\": %s; %s"
                        .formatted(
                            outcome.result(), outcome.group(), outcome.name(), outcome.why())));
    if (mutants > 0 && passed == judged) {
      tryMutants(plan);
    }
  }

  private void tryMutants(TestPlan plan) {
    MutantJudge judge = new MutantJudge(plan, source -> Simulators.compile(source.forShortRun()));
    List<Mutant> chosen = Mutant.sample(plan.system(), mutants, seed);
    List<Mutant.Fate> results = chosen.parallelStream().map(judge::fateOf).toList();
    for (int index = 0; index < chosen.size(); index++) {
      Mutant.Fate fate = results.get(index);
      fates.merge(fate, 1, Integer::sum);
      if (fate != Mutant.Fate.CAUGHT) {
        say(
            (fate == Mutant.Fate.SURVIVED ? "  survived: " : "  without effect: ")
                + chosen.get(index));
      }
    }
  }

  private void say(String line) {
    console.out().println(TextFindings.printable(line));
  }
}
