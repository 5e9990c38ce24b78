package org.backporch.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.backporch.checks.Verdict;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.TrialRun;
import org.backporch.generator.conform.ConformanceRun;
import org.backporch.language.finding.Finding;
import org.backporch.report.HtmlReport;
import org.backporch.report.Probes;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch conform}. */
@Command(
    name = "conform",
    description = "Hold a signal against the expectations in a system's conformance section.")
final class ConformCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;

  @Mixin private SystemOptions system;

  @Option(
      names = "--signal",
      paramLabel = "NAME=FILE",
      description =
          "The file that takes a channel's place. Without any, the system's own signal is judged.")
  private List<String> signals = new ArrayList<>();

  @Mixin private FileOptions files;

  @Option(
      names = "--bars",
      description = "The picture is colour bars: judge them too. Short for --set bars=true.")
  private boolean bars;

  @Option(
      names = "--section",
      paramLabel = "TITLE",
      description = "Which conformance section, where the system has several.")
  private String title;

  @Option(names = "--format", description = "text (the default), json, sarif or junit.")
  private FindingFormat format = FindingFormat.TEXT;

  @Option(names = "--margins", description = "In text, also list every measurement.")
  private boolean margins;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write the results, and the failing lines, as HTML.")
  private Path report;

  ConformCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (bars) {
      system.model().set("bars", "true");
    }
    return system
        .verdict(console, false)
        .map(this::section)
        .map(this::judge)
        .orElse(Backporch.FAILED);
  }

  private Circuit section(Verdict verdict) {
    Map<String, Circuit> sections = verdict.conformances();
    if (title == null && sections.size() != 1) {
      throw new JobException(
          system.file()
              + (sections.isEmpty()
                  ? " has no conformance section; the encoder.porch examples show one"
                  : " has the sections " + sections.keySet() + "; choose one with --section"));
    }
    Circuit section =
        title == null
            ? sections.values().iterator().next()
            : system.named(sections, title, "conformance section");
    if (section.trial().orElseThrow().expectations().isEmpty()) {
      throw new JobException("the conformance section of " + system.file() + " expects nothing");
    }
    return section;
  }

  private int judge(Circuit section) {
    List<Binding> inputs = new ArrayList<>(signals.stream().map(Binding::parse).toList());
    List<String> replaced = inputs.stream().map(Binding::channel).toList();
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
    ConformanceRun run = new ConformanceRun(section.fedAt(replaced), shown, Simulators::compile);
    run.simulator().scenes().keySet().forEach(scene -> inputs.add(new Binding(scene, "@bars")));
    OptionalLong own =
        signals.isEmpty() ? OptionalLong.of(TrialRun.of(section).samples()) : OptionalLong.empty();
    files
        .job(inputs, List.of(), run.simulator().timing(), own)
        .run(run.simulator(), console, run::advance);
    run.finish();
    console.out().print(render(run));
    if (report != null) {
      String subject = signals.isEmpty() ? section.name() : inputs.get(0).file();
      TextFiles.write(
          report,
          HtmlReport.of(subject + " against " + section.trial().orElseThrow().title(), run));
    }
    return run.findings().stream().anyMatch(Finding::isError) ? Backporch.FAILED : Backporch.CLEAN;
  }

  private String render(ConformanceRun run) {
    return switch (format) {
      case TEXT -> TextFindings.conformance(run.measurements(), run.findings(), margins);
      case JSON -> JsonFindings.conformance(run.omissions().stream().toList(), run.measurements());
      case SARIF -> JsonFindings.sarif(run.findings(), List.of());
      case JUNIT ->
          JunitXml.render(
              "backporch conform", JunitXml.casesOf(run.findings(), List.of(system.file())));
    };
  }
}
