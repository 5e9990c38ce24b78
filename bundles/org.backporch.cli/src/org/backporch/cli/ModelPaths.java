package org.backporch.cli;

import java.nio.file.Path;
import java.util.List;
import org.backporch.operations.CheckRequest;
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

  CheckRequest request(boolean strict) {
    return new CheckRequest(paths, model.overrides(), strict);
  }
}
