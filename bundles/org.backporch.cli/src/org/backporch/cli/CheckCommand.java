package org.backporch.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.language.finding.Finding;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code backporch check}. */
@Command(name = "check", description = "Validate model files, or every .porch file below a folder.")
final class CheckCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "PATH", arity = "1..*", description = "Files or folders.")
  private List<Path> paths;

  @Option(names = "--format", description = "text (the default), json, sarif or junit.")
  private FindingsFormat format = FindingsFormat.TEXT;

  @Mixin private ModelOptions model;

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    List<Path> files = paths.stream().flatMap(path -> modelsAt(path).stream()).distinct().toList();
    List<CheckedModel> checked = files.stream().map(model::check).toList();
    if (checked.stream().allMatch(CheckedModel::isElaborated)) {
      Set<String> parameters =
          checked.stream().flatMap(each -> each.parameters().stream()).collect(Collectors.toSet());
      model
          .settings()
          .requireAmong(
              parameters, paths.stream().map(Path::toString).collect(Collectors.joining(", ")));
    }
    // A fault in a file that several import is told once.
    List<Finding> findings =
        checked.stream().flatMap(each -> each.findings().stream()).distinct().toList();
    console.out().print(format.render(findings, files));
    return findings.stream().anyMatch(Finding::isError) ? Backporch.FAILED : Backporch.CLEAN;
  }

  private static List<Path> modelsAt(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> below = Files.walk(path.resolve("."))) {
      List<Path> models =
          below
              .filter(file -> file.toString().endsWith(".porch") && !Files.isDirectory(file))
              .map(Path::normalize)
              .sorted()
              .toList();
      if (models.isEmpty()) {
        throw new JobException("there is no .porch file below " + path);
      }
      return models;
    } catch (IOException | UncheckedIOException unreadable) {
      throw new JobException("cannot search " + path + ": " + unreadable.getMessage());
    }
  }
}
