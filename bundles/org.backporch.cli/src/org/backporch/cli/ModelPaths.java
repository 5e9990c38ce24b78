package org.backporch.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.finding.Finding;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The options of the commands that take any number of files and folders. */
final class ModelPaths {
  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "Files, or folders to search for .porch files.")
  private List<Path> paths;

  @Mixin private ModelOptions model;

  Settings settings() {
    return model.settings();
  }

  Map<Path, CheckedModel> checked() {
    Map<Path, CheckedModel> checked = new LinkedHashMap<>();
    filesIn(paths).forEach(file -> checked.put(file, model.check(file)));
    if (checked.values().stream().allMatch(CheckedModel::isElaborated)) {
      Set<String> parameters =
          checked.values().stream()
              .flatMap(each -> each.parameters().stream())
              .collect(Collectors.toSet());
      model
          .settings()
          .requireAmong(
              parameters, paths.stream().map(Path::toString).collect(Collectors.joining(", ")));
    }
    return checked;
  }

  /** A fault in a file that several import is told once. */
  static List<Finding> findingsOf(Map<Path, CheckedModel> checked) {
    return checked.values().stream().flatMap(each -> each.findings().stream()).distinct().toList();
  }

  static List<Path> filesIn(List<Path> paths) {
    return paths.stream().flatMap(path -> modelsAt(path).stream()).distinct().toList();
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
