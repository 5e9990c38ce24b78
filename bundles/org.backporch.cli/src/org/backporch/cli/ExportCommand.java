package org.backporch.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.backporch.language.SourceChecks;
import org.backporch.language.Xmi;
import org.backporch.language.finding.Finding;
import org.backporch.operations.ModelFiles;
import org.backporch.operations.text.TextFiles;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.JobException;
import org.backporch.runtime.job.OutputGuard;
import org.eclipse.emf.ecore.resource.Resource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code backporch export}. */
@Command(
    name = "export",
    description = "Write a model as XMI, which the other commands and any EMF tool can read.")
final class ExportCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "MODEL", description = "A .porch file.")
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "FILE.xmi",
      required = true,
      description = "Where to write.")
  private Path target;

  ExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (!target.toString().endsWith(".xmi")) {
      throw new JobException(target + ": the name must end in .xmi");
    }
    ModelFiles files = new ModelFiles(Map.of());
    Resource resource = files.load(file);
    List<Finding> findings = SourceChecks.of(resource);
    console.err().print(TextFindings.render(findings));
    if (findings.isEmpty()) {
      OutputGuard guard = new OutputGuard();
      files.protectWith(guard);
      guard.requireFreeForXmi(target);
      TextFiles.write(target, Xmi.text(resource, target));
    }
    return findings.isEmpty() ? Backporch.CLEAN : Backporch.FAILED;
  }
}
