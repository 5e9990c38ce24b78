package org.backporch.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.backporch.operations.DiagramResult;
import org.backporch.runtime.job.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch diagram}. */
@Command(name = "diagram", description = "Draw a system's block diagram.")
final class DiagramCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private SystemOptions system;

  @Option(
      names = "--out",
      paramLabel = "FILE.png",
      required = true,
      description = "Where to write.")
  private Path target;

  @Option(
      names = "--inside",
      paramLabel = "NAME",
      description = "Draw this block of the system, such as receiver.killer.")
  private String block;

  DiagramCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    System.setProperty("java.awt.headless", "true");
    DiagramResult whole = new Terminal(console).operations().diagram(system.choice());
    (block == null ? whole : whole.inside(block)).writeTo(target);
    return Backporch.status(true);
  }
}
