package org.backporch.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.backporch.operations.GenerateRequest;
import org.backporch.operations.GenerateResult;
import org.backporch.operations.text.TextFiles;
import org.backporch.runtime.job.Console;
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

  @Option(
      names = "--generator",
      paramLabel = "NAME",
      description = "java (the default), or one that an extension adds.")
  private String generator = GenerateRequest.JAVA;

  GenerateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    GenerateResult result =
        new Terminal(console)
            .operations()
            .generate(new GenerateRequest(system.choice(), folder, generator, probes));
    console.err().print(TextFindings.render(result.findings()));
    String next =
        generator.equals(GenerateRequest.JAVA)
            ? "; the README.md there says how to build and run it."
            : ".";
    console
        .out()
        .println(TextFiles.printable("Wrote " + result.subject() + " to " + folder + next));
    return Backporch.status(result.passed());
  }
}
