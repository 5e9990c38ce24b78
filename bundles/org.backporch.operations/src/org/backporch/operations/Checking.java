package org.backporch.operations;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Strictness;
import org.backporch.checks.Verdict;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.model.SystemBlock;
import org.backporch.runtime.job.JobException;

/** Carries out {@link Operations#check}. */
final class Checking {
  private Checking() {}

  static CheckResult run(CheckRequest request, Context context) {
    if (request.paths().isEmpty()) {
      throw new JobException("name at least one model file or folder");
    }
    List<Path> paths = ModelFiles.below(request.paths(), context.unsaved().keySet());
    Settings settings = new Settings(request.settings());
    ModelFiles files = context.files();
    Map<Path, CheckedModel> checked = new LinkedHashMap<>();
    for (Path file : paths) {
      context.worked("checking", checked.size() / (double) paths.size());
      checked.put(file, files.check(files.load(file), settings, context.observer()));
    }
    files.protectWith(context.guard());
    if (checked.values().stream().allMatch(CheckedModel::isElaborated)) {
      settings.requireAmong(
          checked.values().stream()
              .flatMap(each -> each.parameters().stream())
              .collect(Collectors.toSet()),
          request.paths().stream().map(Path::toString).collect(Collectors.joining(", ")));
    }
    if (request.strict()) {
      checked.replaceAll((file, model) -> strictly(model, settings, context));
    }
    context.worked("checking", 1);
    long left =
        checked.values().stream()
            .flatMap(model -> model.systems().values().stream())
            .mapToLong(Strictness::leftToProve)
            .sum();
    return new CheckResult(Collections.unmodifiableMap(checked), request.strict() ? 0 : left);
  }

  private static CheckedModel strictly(CheckedModel model, Settings settings, Context context) {
    Set<Finding> findings = new LinkedHashSet<>(model.findings());
    findings.removeIf(finding -> finding.code().equals(Code.ONLY_TESTED.toString()));
    Map<SystemBlock, Verdict> systems = new LinkedHashMap<>(model.systems());
    systems.replaceAll(
        (system, verdict) -> Strictness.appliedTo(verdict, settings, context::stopIfCancelled));
    systems.forEach(
        (system, verdict) ->
            verdict.findings().stream()
                .filter(finding -> !model.systems().get(system).findings().contains(finding))
                .forEach(findings::add));
    return new CheckedModel(List.copyOf(findings), systems);
  }
}
