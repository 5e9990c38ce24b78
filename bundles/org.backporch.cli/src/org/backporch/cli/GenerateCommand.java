package org.backporch.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.circuit.Circuit;
import org.backporch.generator.Project;
import org.backporch.generator.SimulatorSource;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch generate}. */
@Command(
    name = "generate",
    description = "Write a system's simulator as a standalone Maven project.")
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
    return system.circuit(console, Optional.empty()).map(this::generate).orElse(Backporch.FAILED);
  }

  private int generate(Circuit circuit) {
    SimulatorSource source =
        SimulatorSource.of(
            circuit, Stream.concat(circuit.outputs().stream(), probes.stream()).toList());
    try {
      new Project(source).writeTo(folder);
    } catch (IOException failure) {
      throw new JobException("cannot write to " + folder + ": " + PendingFile.reason(failure));
    }
    console
        .out()
        .println(
            "Wrote "
                + source.mainClass()
                + " to "
                + folder
                + "; the README.md there says how to build and run it.");
    return Backporch.CLEAN;
  }
}
