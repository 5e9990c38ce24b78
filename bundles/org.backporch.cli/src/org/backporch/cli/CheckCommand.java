package org.backporch.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Standing;
import org.backporch.language.finding.Finding;
import org.backporch.runtime.job.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch check}. */
@Command(name = "check", description = "Validate model files, or every .porch file below a folder.")
final class CheckCommand implements java.util.concurrent.Callable<Integer> {

  private final Console console;

  @Mixin private ModelPaths paths;

  @Option(names = "--format", description = "text (the default), json, sarif or junit.")
  private FindingFormat format = FindingFormat.TEXT;

  @Option(
      names = "--margins",
      description =
          "In text and JSON, also list each invariant with its margins, and whether it is proved"
              + " over the tolerances.")
  private boolean margins;

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Map<Path, CheckedModel> checked = paths.checked();
    List<Finding> findings = ModelPaths.findingsOf(checked);
    List<Standing> standings =
        checked.values().stream()
            .filter(any -> margins)
            .flatMap(model -> model.systems().values().stream())
            .flatMap(verdict -> verdict.standings().stream())
            .distinct()
            .toList();
    console
        .out()
        .print(
            switch (format) {
              case TEXT ->
                  TextFindings.standings(standings)
                      + TextFindings.render(findings)
                      + TextFindings.summary(findings, checked.size());
              case JSON ->
                  JsonFindings.plain(findings, margins ? Optional.of(standings) : Optional.empty());
              case SARIF -> JsonFindings.sarif(findings);
              case JUNIT ->
                  JunitXml.render("backporch check", JunitXml.casesOf(findings, checked.keySet()));
            });
    return findings.stream().anyMatch(Finding::isError) ? Backporch.FAILED : Backporch.CLEAN;
  }
}
