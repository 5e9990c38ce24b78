package org.backporch.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.vectors.FixedPoint;
import org.backporch.generator.vectors.VectorSpec;
import org.backporch.generator.vectors.VectorWriter;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.Job;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch vectors}. */
@Command(
    name = "vectors",
    description =
        "Write stimulus and response as CSV, VCD and hex, with a manifest and a Verilog testbench.")
final class VectorsCommand implements java.util.concurrent.Callable<Integer> {
  private static final long DEFAULT_SAMPLES = 4096;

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
    if (latency < 0 || tolerance < 0 || seed < 0 || !module.matches("[A-Za-z_]\\w*")) {
      throw new JobException(
          "--latency, --tolerance and --seed must not be negative, and --module must be a plain"
              + " name");
    }
    return system.circuit(console, run.scenario()).map(this::export).orElse(Backporch.FAILED);
  }

  private VectorSpec specFor(Circuit circuit) {
    Predicate<String> isSignal =
        name ->
            circuit.channels().containsKey(name)
                && !circuit
                    .graph()
                    .node(circuit.channels().get(name))
                    .type()
                    .is(ChannelType.Kind.PICTURE);
    Set<String> inputs =
        circuit.trial().map(trial -> trial.driven().keySet()).orElse(circuit.inputs().keySet());
    VectorSpec spec =
        new VectorSpec(
            stimuli.isEmpty() ? inputs.stream().filter(isSignal).toList() : stimuli,
            responses.isEmpty() ? circuit.outputs().stream().filter(isSignal).toList() : responses,
            FixedPoint.parse(format),
            latency,
            tolerance,
            module);
    spec.channels().forEach(name -> SimulatorSource.nodeOf(circuit, name));
    List<String> ports =
        Stream.concat(Stream.of("clk"), spec.channels().stream().map(VectorSpec::portOf))
            .map(port -> port.toLowerCase(Locale.ROOT))
            .toList();
    if (spec.responses().isEmpty()
        || !spec.channels().stream().allMatch(isSignal)
        || Set.copyOf(ports).size() < ports.size()) {
      throw new JobException(
          "vectors need a --response, and channels that are not pictures and whose names differ as"
              + " ports; these are "
              + spec.channels());
    }
    return spec;
  }

  private int export(Circuit circuit) {
    VectorSpec spec = specFor(circuit);
    SimulatorSource source = SimulatorSource.of(circuit, spec.channels());
    Simulator simulator = Simulators.compile(source).start();
    List<Binding> inputs = new ArrayList<>(run.inputs(circuit));
    boolean fromFiles =
        inputs.stream()
            .anyMatch(
                input ->
                    simulator.inputs().containsKey(input.channel())
                        && !input.file().startsWith("@"));
    simulator.inputs().keySet().stream()
        .filter(name -> inputs.stream().noneMatch(input -> input.channel().equals(name)))
        .toList()
        .forEach(name -> inputs.add(new Binding(name, "@noise:" + (seed + inputs.size()))));
    Job job =
        run.job(
            circuit,
            inputs,
            List.of(),
            simulator,
            fromFiles ? OptionalLong.empty() : OptionalLong.of(DEFAULT_SAMPLES));
    try (VectorWriter writer = new VectorWriter(folder, spec, simulator)) {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      job.run(simulator, console, writer::advance);
      writer.commit(VectorManifest.of(circuit, spec, simulator, source, writer.overflows()));
      writer
          .overflows()
          .forEach(
              (channel, overflow) ->
                  console.note(
                      String.format(
                          Locale.ROOT,
                          "'%s' overflows %s in %d samples, first at sample %d, and is saturated"
                              + " there; it reaches %.4g",
                          channel,
                          spec.format(),
                          overflow.count(),
                          overflow.firstSample(),
                          overflow.peak())));
      return writer.overflows().isEmpty() ? Backporch.CLEAN : Backporch.FAILED;
    } catch (IOException failure) {
      throw TextFiles.refusal(folder, failure);
    } catch (UncheckedIOException failure) {
      throw TextFiles.refusal(folder, failure.getCause());
    }
  }
}
