package org.backporch.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.backporch.checks.Predictions;
import org.backporch.checks.Verdict;
import org.backporch.generator.Project;
import org.backporch.generator.Suite;
import org.backporch.language.finding.Finding;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch generate}. */
@Command(
    name = "generate",
    description = "Write a system's simulator and JUnit suite as a standalone Maven project.")
final class GenerateCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;

  @Mixin private SystemOptions system;

  @Option(
      names = "--dir",
      paramLabel = "DIR",
      required = true,
      description = "Where to write the project.")
  private Path folder;

  @Option(
      names = "--probe",
      paramLabel = "NAME",
      description = "Make a named channel an output too.")
  private List<String> probes = new ArrayList<>();

  GenerateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    return system.verdict(console, false).map(this::generate).orElse(Backporch.FAILED);
  }

  private int generate(Verdict verdict) {
    List<Finding> untestable = new ArrayList<>();
    Suite suite = new Suite(Predictions.plan(verdict, untestable), probes);
    console.err().print(TextFindings.render(untestable));
    if (suite.isEmpty()) {
      console.err().print(TextFindings.render(List.of(Suite.nothingToTest(verdict.system()))));
    }
    try {
      new Project(suite).writeTo(folder);
    } catch (IOException failure) {
      throw new JobException("cannot write to " + folder + ": " + PendingFile.reason(failure));
    }
    console
        .out()
        .println(
            "Wrote "
                + suite.shipped().mainClass()
                + " to "
                + folder
                + "; the README.md there says how to build and run it.");
    return untestable.isEmpty() ? Backporch.CLEAN : Backporch.FAILED;
  }
}
