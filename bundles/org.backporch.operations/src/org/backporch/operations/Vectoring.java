package org.backporch.operations;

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
import org.backporch.generator.vectors.VectorFolder;
import org.backporch.generator.vectors.VectorSpec;
import org.backporch.generator.vectors.VectorWriter;
import org.backporch.operations.text.TextFiles;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Job;
import org.backporch.runtime.job.JobException;

/** Carries out {@link Operations#vectors}. */
record Vectoring(VectorsRequest request, Context context) {
  private static final long USUAL_SAMPLES = 4096;

  VectorsResult run() {
    Circuit circuit = Chosen.of(request.system(), context).circuit(request.feed().scenario());
    VectorSpec spec = specFor(circuit);
    SimulatorSource source = SimulatorSource.of(circuit, spec.channels());
    Simulator simulator = context.compile(source).start();
    Job job = jobFor(circuit, simulator);
    Path folder = request.folder();
    try (VectorWriter writer = new VectorWriter(folder, spec, simulator)) {
      VectorFolder files = new VectorFolder(folder, spec);
      files.requireFree(context.guard());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      context.run(job, simulator, writer::advance);
      // Only now are the run's own inputs known.
      files.requireFree(context.guard());
      writer.commit(VectorManifest.of(circuit, spec, simulator, source, writer.overflows()));
      files.record();
      writer
          .overflows()
          .forEach((channel, overflow) -> context.observer().note(words(channel, overflow, spec)));
      return new VectorsResult(spec, simulator.position(), writer.overflows());
    } catch (IOException failure) {
      throw TextFiles.refusal(folder, failure);
    } catch (UncheckedIOException failure) {
      throw TextFiles.refusal(folder, failure.getCause());
    }
  }

  private static String words(String channel, VectorWriter.Overflow overflow, VectorSpec spec) {
    return String.format(
        Locale.ROOT,
        "'%s' overflows %s in %d samples, first at sample %d, and is saturated there; it reaches"
            + " %.4g",
        channel,
        spec.format(),
        overflow.count(),
        overflow.firstSample(),
        overflow.peak());
  }

  private Job jobFor(Circuit circuit, Simulator simulator) {
    List<Binding> inputs = new ArrayList<>(request.feed().inputsOf(circuit));
    boolean fromFiles =
        inputs.stream()
            .anyMatch(
                input ->
                    simulator.inputs().containsKey(input.channel())
                        && !input.file().startsWith("@"));
    for (String name : simulator.inputs().keySet()) {
      if (inputs.stream().noneMatch(input -> input.channel().equals(name))) {
        inputs.add(new Binding(name, "@noise:" + (request.seed() + inputs.size())));
      }
    }
    OptionalLong usual = fromFiles ? OptionalLong.empty() : OptionalLong.of(USUAL_SAMPLES);
    return new Job(inputs, List.of(), request.feed().samples(circuit, simulator, usual));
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
    VectorSpec asked = request.device();
    List<String> stimuli = asked.stimuli();
    List<String> responses = asked.responses();
    VectorSpec spec =
        new VectorSpec(
            stimuli.isEmpty() ? inputs.stream().filter(isSignal).toList() : stimuli,
            responses.isEmpty() ? circuit.outputs().stream().filter(isSignal).toList() : responses,
            asked.format(),
            asked.latency(),
            asked.tolerance(),
            asked.module());
    spec.channels().forEach(name -> SimulatorSource.nodeOf(circuit, name));
    List<String> ports =
        Stream.concat(Stream.of("clk"), spec.channels().stream().map(VectorSpec::portOf))
            .map(port -> port.toLowerCase(Locale.ROOT))
            .toList();
    if (spec.responses().isEmpty()) {
      throw JobException.mendedBy(
          "--response", circuit.name() + " has no output that is a signal; name a response");
    } else if (!spec.channels().stream().allMatch(isSignal)
        || Set.copyOf(ports).size() < ports.size()) {
      throw new JobException(
          "vectors need channels that are not pictures, and whose names differ as ports; these are "
              + spec.channels());
    }
    return spec;
  }
}
