package org.backporch.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Verdict;
import org.backporch.circuit.Circuit;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.backporch.language.finding.Spelling;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of the commands that work on one system. */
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

  Path file() {
    return file;
  }

  ModelOptions model() {
    return model;
  }

  /** All that decides which circuit is meant, apart from the files' text. */
  List<Object> request() {
    return Stream.concat(
            Stream.<Object>of(file.toAbsolutePath(), Optional.ofNullable(systemName)),
            model.overrides().entrySet().stream())
        .toList();
  }

  /** Prints the findings. Empty where they stop the command. */
  Optional<Verdict> verdict(Console console, boolean despiteErrors) {
    CheckedModel checked = model.check(file);
    if (checked.systems().isEmpty() && checked.hasErrors()) {
      console.err().print(TextFindings.render(checked.findings()));
      return Optional.empty();
    }
    Verdict verdict = chosen(checked);
    verdict
        .circuit()
        .ifPresent(circuit -> model.settings().requireAmong(verdict.parameters(), circuit.name()));
    console
        .err()
        .print(
            TextFindings.render(
                verdict.findings().stream()
                    .filter(finding -> finding.severity() != Severity.INFO)
                    .toList()));
    return Optional.of(verdict)
        .filter(
            any ->
                verdict.circuit().isPresent()
                    && (force
                        || despiteErrors
                        || verdict.findings().stream().noneMatch(Finding::isError)));
  }

  Verdict chosen(CheckedModel checked) {
    Map<String, Verdict> byName = new LinkedHashMap<>();
    checked.systems().forEach((system, verdict) -> byName.put(system.getName(), verdict));
    if (systemName == null && byName.size() != 1) {
      throw new JobException(
          file
              + (byName.isEmpty()
                  ? " holds no system"
                  : " holds " + String.join(", ", byName.keySet()) + "; choose one with --system"));
    }
    return systemName == null
        ? byName.values().iterator().next()
        : named(byName, systemName, "system");
  }

  Optional<Circuit> circuit(Console console, Optional<String> scenario) {
    return verdict(console, false)
        .map(
            verdict ->
                scenario
                    .map(title -> named(verdict.trials(), title, "scenario"))
                    .orElse(verdict.circuit().orElseThrow()));
  }

  <T> T named(Map<String, T> offered, String name, String kind) {
    return Optional.ofNullable(offered.get(name))
        .orElseThrow(
            () ->
                new JobException(
                    file
                        + " has no "
                        + kind
                        + " '"
                        + name
                        + "'"
                        + Spelling.hintOrList(name, offered.keySet())));
  }
}
