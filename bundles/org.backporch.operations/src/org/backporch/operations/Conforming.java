package org.backporch.operations;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.TrialRun;
import org.backporch.generator.conform.ConformanceRun;
import org.backporch.report.Probes;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Job;
import org.backporch.runtime.job.JobException;

/** Carries out {@link Operations#conform}. */
record Conforming(ConformRequest request, Context context) {
  ConformResult run() {
    Circuit section = section(Chosen.of(request.system(), context));
    List<String> replaced = request.signals().stream().map(Binding::channel).toList();
    for (String name : replaced) {
      if (!section
          .graph()
          .node(SimulatorSource.nodeOf(section, name))
          .type()
          .is(ChannelType.Kind.ANALOGUE)) {
        throw new JobException(
            "'" + name + "' is not an analogue channel, so a signal cannot take its place");
      }
    }
    String shown =
        Stream.concat(replaced.stream(), Probes.signals(section).stream())
            .findFirst()
            .orElseThrow(() -> new JobException(section.name() + " has no signal"));
    ConformanceRun run = new ConformanceRun(section.fedAt(replaced), shown, context::compile);
    List<Binding> inputs = new ArrayList<>(request.signals());
    run.simulator().scenes().keySet().forEach(scene -> inputs.add(new Binding(scene, "@bars")));
    OptionalLong own =
        replaced.isEmpty() ? OptionalLong.of(TrialRun.of(section).samples()) : OptionalLong.empty();
    context.run(
        new Job(inputs, List.of(), Length.of(request.length(), run.simulator(), own)),
        run.simulator(),
        run::advance);
    run.finish();
    String subject = replaced.isEmpty() ? section.name() : inputs.get(0).file();
    return new ConformResult(
        subject + " against " + section.trial().orElseThrow().title(), run, context.guard());
  }

  private Circuit section(Chosen chosen) {
    Map<String, Circuit> sections = chosen.verdict().conformances();
    Path file = request.system().file();
    if (request.section().isEmpty() && sections.isEmpty()) {
      throw new JobException(
          file + " has no conformance section; the encoder.porch examples show one");
    } else if (request.section().isEmpty() && sections.size() > 1) {
      throw JobException.mendedBy(
          "--section", file + " has the sections " + sections.keySet() + "; choose one");
    }
    Circuit section =
        request
            .section()
            .map(title -> chosen.named(sections, title, "conformance section"))
            .orElseGet(() -> sections.values().iterator().next());
    if (section.trial().orElseThrow().expectations().isEmpty()) {
      throw new JobException("the conformance section of " + file + " expects nothing");
    }
    return section;
  }
}
