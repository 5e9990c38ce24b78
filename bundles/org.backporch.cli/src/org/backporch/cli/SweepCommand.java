package org.backporch.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.backporch.operations.SweepRequest;
import org.backporch.operations.SweepResult;
import org.backporch.operations.text.Document;
import org.backporch.runtime.job.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch sweep}. */
@Command(
    name = "sweep",
    description =
        "Check a system, and perhaps run a scenario, at each point of a grid or a Monte Carlo draw."
            + " Writes CSV.")
final class SweepCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;

  @Mixin private SystemOptions system;

  @Mixin private SweepOptions points;

  @Option(
      names = "--scenario",
      paramLabel = "TITLE",
      description = "Run this scenario at each point, and add its expectations.")
  private String scenario;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write; by default, standard output.")
  private Path file;

  SweepCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Optional.ofNullable(file).ifPresent(Document.SWEEP::requireFree);
    SweepRequest request = points.request(system.choice(), Optional.ofNullable(scenario));
    SweepResult table = new Terminal(console).operations().sweep(request);
    if (file == null) {
      console.out().print(table.csv());
    } else {
      table.writeCsvTo(file);
    }
    return Backporch.CLEAN;
  }
}
