package org.backporch.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.backporch.checks.Standing;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.operations.CheckResult;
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
          "In text and JSON, also list each invariant with its evidence, assumptions and margins.")
  private boolean margins;

  @Option(
      names = "--strict",
      description =
          "Also prove that switch logic recovers, and fail unless every invariant is proved.")
  private boolean strict;

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    CheckResult result = new Terminal(console).operations().check(paths.request(strict));
    List<Finding> findings = result.findings();
    List<Standing> standings = result.invariants();
    console
        .out()
        .print(
            switch (format) {
              case TEXT ->
                  TextFindings.standings(margins ? standings : List.of())
                      + TextFindings.render(findings)
                      + TextFindings.summary(findings, result.files().size()).stripTrailing()
                      + TextFindings.evidence(standings, result.leftToProve())
                      + "\n";
              case JSON -> JsonFindings.plain(findings, standings, margins);
              case SARIF -> Sarif.of(findings, standings);
              case JUNIT -> JunitXml.render("backporch check", cases(result));
            });
    return Backporch.status(result.passed());
  }

  /** A case for each file, whose output lists its invariants. */
  private static List<JunitXml.Case> cases(CheckResult result) {
    Map<String, List<String>> evidence = new HashMap<>();
    for (Path file : result.files().keySet()) {
      evidence.put(
          Place.display(file),
          result.invariantsIn(file).stream().flatMap(TextFindings::linesOf).toList());
    }
    return JunitXml.casesOf(result.findings(), result.files().keySet()).stream()
        .map(
            each ->
                new JunitXml.Case(
                    each.group(),
                    each.name(),
                    each.failure(),
                    Stream.concat(
                            each.detail().stream(),
                            evidence.getOrDefault(each.name(), List.of()).stream())
                        .toList()))
        .toList();
  }
}
