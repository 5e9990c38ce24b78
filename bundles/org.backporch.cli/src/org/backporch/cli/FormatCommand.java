package org.backporch.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.language.Layout;
import org.backporch.language.SourceChecks;
import org.backporch.language.Sources;
import org.backporch.operations.ModelFiles;
import org.backporch.operations.text.TextFiles;
import org.backporch.runtime.job.Console;
import org.eclipse.emf.ecore.resource.Resource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code backporch format}. */
@Command(
    name = "format",
    description = "Tidy the spacing and indentation of model files, in place and as UTF-8.")
final class FormatCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "Files, or folders to search for .porch files.")
  private List<Path> paths;

  @Option(
      names = "--check",
      description =
          "Change nothing, but list the files that would change, and fail if there are any.")
  private boolean checkOnly;

  FormatCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    int status = Backporch.CLEAN;
    for (Path file : ModelFiles.below(paths)) {
      Resource resource = new ModelFiles(Map.of()).load(file);
      Optional<String> tidy = Layout.of(resource);
      if (tidy.isEmpty()) {
        console.out().print(TextFindings.render(SourceChecks.of(resource)));
        console.note(
            "left "
                + file
                + " as it is: only a model in text, with no syntax error, can be formatted");
        status = Backporch.FAILED;
      } else if (!tidy.get().equals(Sources.text(resource.getURI()))) {
        console.out().println(file);
        if (checkOnly) {
          status = Backporch.FAILED;
        } else {
          TextFiles.write(file, tidy.get());
        }
      }
    }
    return status;
  }
}
