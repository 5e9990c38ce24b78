package org.backporch.operations;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Standing;
import org.backporch.language.Sources;
import org.backporch.language.finding.Finding;
import org.backporch.runtime.job.JobException;

/**
 * What a check found in each file.
 *
 * @param leftToProve how many invariants wait for {@code prove} or a strict check
 */
public record CheckResult(Map<Path, CheckedModel> files, long leftToProve) {
  /** A fault in a file that several import is told once. */
  public List<Finding> findings() {
    return files.values().stream().flatMap(each -> each.findings().stream()).distinct().toList();
  }

  /** Each invariant, with its evidence and margins. */
  public List<Standing> invariants() {
    return files.keySet().stream().flatMap(file -> invariantsIn(file).stream()).toList();
  }

  public List<Standing> invariantsIn(Path file) {
    CheckedModel model =
        files.containsKey(file)
            ? files.get(file)
            : files.keySet().stream()
                .filter(checked -> Sources.addressOf(checked).equals(Sources.addressOf(file)))
                .map(files::get)
                .findFirst()
                .orElseThrow(
                    () -> new JobException(file + " is not among the files that were checked"));
    return model.systems().values().stream()
        .flatMap(verdict -> verdict.standings().stream())
        .distinct()
        .toList();
  }

  public boolean passed() {
    return findings().stream().noneMatch(Finding::isError);
  }
}
