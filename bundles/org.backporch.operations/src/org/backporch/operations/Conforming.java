package org.backporch.operations;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.TrialRun;
import org.backporch.generator.conform.ConformanceRun;
import org.backporch.generator.conform.Detail;
import org.backporch.operations.diagnosis.Diagnosis;
import org.backporch.operations.diagnosis.SignalCode;
import org.backporch.operations.survey.Card;
import org.backporch.operations.survey.Recording;
import org.backporch.operations.survey.Survey;
import org.backporch.report.Probes;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Host;
import org.backporch.runtime.job.Job;
import org.backporch.runtime.job.JobException;
import org.backporch.runtime.job.SignalFile;

/** Carries out {@link Operations#conform}. */
record Conforming(ConformRequest request, Context context) {
  private static final int SURVEYED_FIELDS = 3;

  ConformResult run() {
    Chosen chosen = Chosen.of(request.system(), context);
    Circuit section = section(chosen);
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
    // Several signals, such as luminance and chroma, are drawn as the output that they make.
    List<String> drawn = new ArrayList<>(replaced.size() == 1 ? replaced : List.of());
    Probes.signals(section).stream().filter(section.outputs()::contains).forEach(drawn::add);
    drawn.addAll(replaced);
    drawn.addAll(Probes.signals(section));
    String shown =
        drawn.stream()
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
    List<Detail> details = run.details();
    Optional<Recording> recording = recording(run);
    Optional<Survey> survey = recording.flatMap(start -> Survey.of(start, Optional.empty()));
    return new ConformResult(
        subject + " against " + section.trial().orElseThrow().title(),
        run,
        survey
            .map(
                found ->
                    Diagnosis.ofUncorrected(details, recording.get(), found, request.profile()))
            .orElseGet(() -> Diagnosis.of(details, request.profile())),
        survey
            .flatMap(found -> found.picture().card())
            .flatMap(card -> advice(card, chosen.verdict().parameters())),
        context.guard());
  }

  /** Where a television signal is judged, a look at its file shows what the meters cannot. */
  private Optional<Recording> recording(ConformanceRun run) {
    List<Binding> files = request.signals();
    boolean television =
        run.measurements().stream()
            .anyMatch(each -> each.expected().code().equals(SignalCode.NO_SYNC.toString()));
    if (!television || files.size() != 1 || !SignalFile.canReread(files.get(0))) {
      return Optional.empty();
    }
    // The run has told of the file already.
    Host quiet =
        new Context(context.cache(), Map.of(), Optional.empty(), new Observer() {}).host(files);
    try {
      return Optional.of(
          Recording.read(files.get(0), files, quiet, SURVEYED_FIELDS)
              .atRate(run.simulator().timing().sampleRate()));
    } catch (JobException damagedFurtherOn) {
      // The part that was asked for has been read, and is judged without the survey.
      return Optional.empty();
    }
  }

  /** Bars that go unjudged, or are judged as others, must not pass in silence. */
  private Optional<String> advice(Card card, Set<String> parameters) {
    Map<String, String> needed = StockModels.settingsOf(card);
    Set<String> given = request.system().settings().keySet();
    return Optional.of(
            "the picture looks like "
                + card
                + ", which were not judged as such; these settings do that: "
                + needed.entrySet().stream()
                    .map(setting -> setting.getKey() + "=" + setting.getValue())
                    .collect(Collectors.joining(", ")))
        .filter(
            any -> parameters.containsAll(needed.keySet()) && !given.containsAll(needed.keySet()));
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
