package org.backporch.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Standing;
import org.backporch.checks.Strictness;
import org.backporch.checks.Verdict;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.model.SystemBlock;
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
    Map<Path, CheckedModel> checked = paths.checked();
    if (strict) {
      checked.replaceAll((file, model) -> strictly(model));
    }
    List<Finding> findings = ModelPaths.findingsOf(checked);
    List<Standing> standings =
        checked.values().stream().flatMap(CheckCommand::standingsOf).toList();
    long leftToProve =
        strict
            ? 0
            : checked.values().stream()
                .flatMap(model -> model.systems().values().stream())
                .mapToLong(Strictness::leftToProve)
                .sum();
    console
        .out()
        .print(
            switch (format) {
              case TEXT ->
                  TextFindings.standings(margins ? standings : List.of())
                      + TextFindings.render(findings)
                      + TextFindings.summary(findings, checked.size()).stripTrailing()
                      + TextFindings.evidence(standings, leftToProve)
                      + "\n";
              case JSON -> JsonFindings.plain(findings, standings, margins);
              case SARIF -> JsonFindings.sarif(findings, standings);
              case JUNIT -> JunitXml.render("backporch check", cases(findings, checked));
            });
    return findings.stream().anyMatch(Finding::isError) ? Backporch.FAILED : Backporch.CLEAN;
  }

  private static Stream<Standing> standingsOf(CheckedModel model) {
    return model.systems().values().stream()
        .flatMap(verdict -> verdict.standings().stream())
        .distinct();
  }

  private CheckedModel strictly(CheckedModel model) {
    Set<Finding> findings = new LinkedHashSet<>(model.findings());
    findings.removeIf(finding -> finding.code().equals(Code.ONLY_TESTED.toString()));
    Map<SystemBlock, Verdict> systems = new LinkedHashMap<>(model.systems());
    systems.replaceAll((system, verdict) -> Strictness.appliedTo(verdict, paths.settings()));
    systems.forEach(
        (system, verdict) ->
            verdict.findings().stream()
                .filter(finding -> !model.systems().get(system).findings().contains(finding))
                .forEach(findings::add));
    return new CheckedModel(List.copyOf(findings), systems);
  }

  /** A case for each file, whose output lists its invariants. */
  private static List<JunitXml.Case> cases(
      List<Finding> findings, Map<Path, CheckedModel> checked) {
    Map<String, List<String>> evidence = new HashMap<>();
    checked.forEach(
        (file, model) ->
            evidence.put(
                Place.display(file), standingsOf(model).flatMap(TextFindings::linesOf).toList()));
    return JunitXml.casesOf(findings, checked.keySet()).stream()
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
