package org.backporch.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.backporch.operations.SystemChoice;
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

  SystemChoice choice() {
    return new SystemChoice(file, Optional.ofNullable(systemName), model.overrides(), force);
  }
}
