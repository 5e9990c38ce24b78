package org.backporch.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.backporch.generator.vectors.FixedPoint;
import org.backporch.generator.vectors.VectorSpec;
import org.backporch.operations.VectorsRequest;
import org.backporch.runtime.job.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch vectors}. */
@Command(
    name = "vectors",
    description =
        "Write stimulus and response as CSV, VCD and hex, with a manifest and a Verilog testbench.")
final class VectorsCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;

  @Mixin private SystemOptions system;

  @Mixin private RunOptions run;

  @Option(
      names = "--dir",
      paramLabel = "DIR",
      required = true,
      description = "Where to write the files.")
  private Path folder;

  @Option(
      names = "--stimulus",
      paramLabel = "NAME",
      description = "A channel that feeds the device. By default, the system's signal inputs.")
  private List<String> stimuli = new ArrayList<>();

  @Option(
      names = "--response",
      paramLabel = "NAME",
      description = "A channel that the device must give. By default, the system's signal outputs.")
  private List<String> responses = new ArrayList<>();

  @Option(
      names = "--fixed",
      paramLabel = "Qi.f",
      description = "The number format; by default Q2.14, which spans -2 to 2.")
  private String format = "Q2.14";

  @Option(
      names = "--latency",
      paramLabel = "CLOCKS",
      description = "How far the device lags behind the model.")
  private int latency;

  @Option(
      names = "--tolerance",
      paramLabel = "CODES",
      description = "The error allowed; by default 1.")
  private int tolerance = 1;

  @Option(
      names = "--module",
      paramLabel = "NAME",
      description = "The device's Verilog module; by default dut.")
  private String module = "dut";

  @Option(names = "--seed", description = "For the noise on an input that is given nothing.")
  private long seed = 1;

  VectorsCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    VectorSpec device =
        new VectorSpec(stimuli, responses, FixedPoint.parse(format), latency, tolerance, module);
    VectorsRequest request =
        new VectorsRequest(system.choice(), run.feed(List.of()), folder, device, seed);
    return Backporch.status(new Terminal(console).operations().vectors(request).passed());
  }
}
