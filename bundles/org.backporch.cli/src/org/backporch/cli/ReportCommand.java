package org.backporch.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.backporch.operations.ReportRequest;
import org.backporch.operations.ReportResult;
import org.backporch.operations.text.Document;
import org.backporch.runtime.job.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch report}. */
@Command(
    name = "report",
    description = "Write a system's diagram, invariants, plots and pictures as one HTML file.")
final class ReportCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;

  @Mixin private SystemOptions system;

  @Option(
      names = "--out",
      paramLabel = "FILE.html",
      required = true,
      description = "Where to write.")
  private Path target;

  @Option(
      names = "--channel",
      paramLabel = "NAME",
      description = "The channel whose waveform and spectrum are shown.")
  private String channel;

  @Option(
      names = "--line",
      paramLabel = "N",
      description = "The line whose waveform is shown; by default 100.")
  private int line = ReportRequest.USUAL_LINE;

  ReportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    System.setProperty("java.awt.headless", "true");
    Document.HTML.requireFree(target);
    ReportResult result =
        new Terminal(console)
            .operations()
            .report(new ReportRequest(system.choice(), Optional.ofNullable(channel), line));
    result.writeTo(target);
    return Backporch.status(result.passed());
  }
}
