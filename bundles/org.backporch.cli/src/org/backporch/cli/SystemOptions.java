package org.backporch.cli;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Verdict;
import org.backporch.circuit.Circuit;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Spelling;
import org.backporch.model.Scenario;
import org.backporch.model.SystemBlock;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.JobException;
import org.eclipse.xtext.EcoreUtil2;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of the commands that turn one system into a circuit. */
final class SystemOptions {
  @Parameters(paramLabel = "MODEL", description = "A .porch file.")
  private Path file;

  @Mixin private ModelOptions model;

  @Option(
      names = "--system",
      paramLabel = "NAME",
      description = "Which system, where the file has several.")
  private String systemName;

  @Option(names = "--force", description = "Go on although the model breaks an invariant.")
  private boolean force;

  /** Prints the findings. Empty where they stop the command. */
  Optional<Circuit> circuit(Console console, Optional<String> scenario) {
    CheckedModel checked = model.check(file);
    if (checked.systems().isEmpty() && checked.hasErrors()) {
      console.err().print(FindingsFormat.TEXT.render(checked.findings(), List.of()));
      return Optional.empty();
    }
    SystemBlock system =
        choose(
            checked.systems().keySet(),
            SystemBlock::getName,
            Optional.ofNullable(systemName),
            "system");
    Verdict verdict = checked.systems().get(system);
    verdict
        .circuit()
        .ifPresent(any -> model.settings().requireAmong(verdict.parameters(), system.getName()));
    console.err().print(FindingsFormat.TEXT.render(verdict.findings(), List.of()));
    if (verdict.findings().stream().anyMatch(Finding::isError) && !force) {
      return Optional.empty();
    }
    return scenario.isEmpty() ? verdict.circuit() : withScenario(system, verdict, scenario);
  }

  private Optional<Circuit> withScenario(
      SystemBlock system, Verdict verdict, Optional<String> title) {
    Scenario scenario =
        choose(
            EcoreUtil2.typeSelect(system.getStatements(), Scenario.class),
            Scenario::getTitle,
            title,
            "scenario");
    return Optional.ofNullable(verdict.trials().get(scenario));
  }

  private <T> T choose(
      Collection<T> offered,
      java.util.function.Function<T, String> nameOf,
      Optional<String> wanted,
      String kind) {
    List<String> names = offered.stream().map(nameOf).toList();
    if (wanted.isPresent()) {
      return offered.stream()
          .filter(candidate -> nameOf.apply(candidate).equals(wanted.get()))
          .findFirst()
          .orElseThrow(
              () ->
                  new JobException(
                      file
                          + " has no "
                          + kind
                          + " '"
                          + wanted.get()
                          + "'"
                          + Spelling.hintOrList(wanted.get(), names)));
    } else if (offered.size() != 1) {
      throw new JobException(
          file
              + (offered.isEmpty()
                  ? " holds no " + kind
                  : " holds " + String.join(", ", names) + "; choose one with --" + kind));
    }
    return offered.iterator().next();
  }
}
