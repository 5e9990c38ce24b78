package org.backporch.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import org.backporch.checks.Verdict;
import org.backporch.circuit.Circuit;
import org.backporch.language.finding.Finding;
import org.backporch.report.Capture;
import org.backporch.report.HtmlReport;
import org.backporch.report.Probes;
import org.backporch.report.Schematic;
import org.backporch.report.WaveformPlot;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.kernel.VectorSupport;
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
  private int line = WaveformPlot.USUAL_LINE;

  ReportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    System.setProperty("java.awt.headless", "true");
    return system.verdict(console, true).map(this::write).orElse(Backporch.FAILED);
  }

  private int write(Verdict verdict) {
    Circuit circuit = Capture.subjectOf(verdict);
    Optional<String> watched =
        Optional.ofNullable(channel)
            .map(
                name ->
                    system.named(
                        Probes.signals(circuit).stream()
                            .collect(Collectors.toMap(signal -> signal, signal -> signal)),
                        name,
                        "signal"));
    VectorSupport.expect(0);
    Capture capture = new Capture(circuit, watched, Simulators::compile, done -> {});
    TextFiles.write(target, HtmlReport.of(Schematic.of(verdict.system()), verdict, capture, line));
    return verdict.findings().stream().anyMatch(Finding::isError)
        ? Backporch.FAILED
        : Backporch.CLEAN;
  }
}
