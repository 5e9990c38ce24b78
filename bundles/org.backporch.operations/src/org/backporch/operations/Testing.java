package org.backporch.operations;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Predictions;
import org.backporch.checks.Verdict;
import org.backporch.circuit.TestPlan;
import org.backporch.generator.CompiledSimulator;
import org.backporch.generator.Mutant;
import org.backporch.generator.MutantJudge;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.Suite;
import org.backporch.language.Imports;
import org.backporch.language.Sources;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.model.Model;
import org.backporch.runtime.job.JobException;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** Carries out {@link Operations#test}. */
record Testing(TestRequest request, Context context) {
  TestResult run() {
    CheckResult checked = Checking.run(request.models(), context);
    List<Finding> findings = new ArrayList<>(checked.findings());
    List<Verdict> systems =
        checked.files().values().stream()
            .filter(model -> !model.hasErrors())
            .flatMap(model -> model.systems().values().stream())
            .filter(
                verdict -> request.system().map(verdict.system().getName()::equals).orElse(true))
            .toList();
    if (systems.isEmpty() && request.system().isPresent() && checked.passed()) {
      throw new JobException("there is no system '" + request.system().get() + "' to test");
    }
    List<TestResult.SystemResult> results = new ArrayList<>();
    for (Verdict verdict : systems) {
      context.worked("testing", results.size() / (double) systems.size());
      TestResult.SystemResult result = test(verdict, findings);
      context.observer().tested(result);
      results.add(result);
    }
    context.worked("testing", 1);
    untestedFiles(checked.files()).forEach(findings::add);
    return new TestResult(
        List.copyOf(checked.files().keySet()),
        List.copyOf(findings),
        List.copyOf(results),
        context.guard());
  }

  /** A file of blocks alone is tested through the files that import it. */
  private static Stream<Finding> untestedFiles(Map<Path, CheckedModel> checked) {
    Set<URI> used =
        checked.values().stream()
            .flatMap(model -> model.systems().keySet().stream())
            .flatMap(
                system -> Imports.closureOf((Model) EcoreUtil.getRootContainer(system)).stream())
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

  private TestResult.SystemResult test(Verdict verdict, List<Finding> findings) {
    TestPlan plan = Predictions.plan(verdict, findings);
    List<Suite.Outcome> outcomes = new ArrayList<>();
    new Suite(plan, List.of())
        .run(this::compile, true)
        .forEach(
            outcome -> {
              outcomes.add(outcome);
              context.observer().tested(outcome);
              context.stopIfCancelled();
            });
    if (outcomes.stream().allMatch(outcome -> outcome.skipped().isPresent())) {
      findings.add(Suite.nothingToTest(verdict.system()));
    }
    boolean passed = outcomes.stream().allMatch(outcome -> outcome.failure().isEmpty());
    return new TestResult.SystemResult(
        plan.system().name(),
        List.copyOf(outcomes),
        request.mutants() > 0 && passed ? mutants(plan) : List.of());
  }

  private CompiledSimulator compile(SimulatorSource source) {
    return context.compile(source.forShortRun());
  }

  private List<TestResult.Tried> mutants(TestPlan plan) {
    MutantJudge judge = new MutantJudge(plan, this::compile);
    List<TestResult.Tried> tried =
        Mutant.sample(plan.system(), request.mutants(), request.seed()).parallelStream()
            .map(mutant -> new TestResult.Tried(mutant, judge.fateOf(mutant)))
            .toList();
    context.stopIfCancelled();
    return tried;
  }
}
