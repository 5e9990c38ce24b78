package org.backporch.operations;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Verdict;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.backporch.language.finding.Spelling;
import org.backporch.runtime.job.JobException;

/**
 * A system that has been checked, and on which an operation may go ahead.
 *
 * @param told its errors and warnings
 */
record Chosen(SystemChoice choice, Verdict verdict, List<Finding> told) {
  /** Tells the observer of the findings, and throws where they stop the operation. */
  static Chosen of(SystemChoice choice, Context context) {
    Settings settings = new Settings(choice.settings());
    ModelFiles files = context.files();
    context.worked("checking", 0);
    CheckedModel checked = files.check(files.load(choice.file()), settings, context.observer());
    files.protectWith(context.guard());
    if (checked.systems().isEmpty() && checked.hasErrors()) {
      context.observer().found(checked.findings());
      throw new ModelRejected(checked.findings());
    }
    Verdict verdict = verdictIn(checked, choice);
    verdict
        .circuit()
        .ifPresent(circuit -> settings.requireAmong(verdict.parameters(), circuit.name()));
    Stream<Finding> ofOtherTools =
        checked.findings().stream()
            .filter(finding -> finding.code().equals(Code.OTHER_VALIDATOR.toString()));
    List<Finding> told =
        Stream.concat(verdict.findings().stream(), ofOtherTools)
            .filter(finding -> finding.severity() != Severity.INFO)
            .toList();
    context.observer().found(told);
    if (verdict.circuit().isEmpty()
        || !choice.force() && told.stream().anyMatch(Finding::isError)) {
      throw new ModelRejected(told);
    }
    return new Chosen(choice, verdict, told);
  }

  static Verdict verdictIn(CheckedModel checked, SystemChoice choice) {
    Map<String, Verdict> byName = new LinkedHashMap<>();
    checked.systems().forEach((system, verdict) -> byName.put(system.getName(), verdict));
    if (choice.name().isEmpty() && byName.isEmpty()) {
      throw new JobException(choice.file() + " holds no system");
    } else if (choice.name().isEmpty() && byName.size() > 1) {
      throw JobException.mendedBy(
          "--system",
          choice.file() + " holds " + String.join(", ", byName.keySet()) + "; choose one");
    }
    return choice
        .name()
        .map(name -> named(choice.file(), byName, name, "system"))
        .orElseGet(() -> byName.values().iterator().next());
  }

  /** The system itself, or as one of its scenarios drives it. */
  Circuit circuit(Optional<String> scenario) {
    return scenario
        .map(title -> named(verdict.trials(), title, "scenario"))
        .orElse(verdict.circuit().orElseThrow());
  }

  <T> T named(Map<String, T> offered, String name, String kind) {
    return named(choice.file(), offered, name, kind);
  }

  private static <T> T named(Path file, Map<String, T> offered, String name, String kind) {
    if (!offered.containsKey(name)) {
      throw new JobException(
          file
              + " has no "
              + kind
              + " '"
              + name
              + "'"
              + Spelling.hintOrList(name, offered.keySet()));
    }
    return offered.get(name);
  }
}
