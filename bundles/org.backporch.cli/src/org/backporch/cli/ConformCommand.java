package org.backporch.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backporch.operations.ConformRequest;
import org.backporch.operations.ConformResult;
import org.backporch.operations.signal.Profile;
import org.backporch.operations.text.Document;
import org.backporch.runtime.job.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch conform}. */
@Command(
    name = "conform",
    description = "Check a signal against the expectations in a system's conformance section.")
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

  @Option(
      names = "--profile",
      description =
          "broadcast (the default) fails every departure; television only what would upset a set.")
  private Profile profile = Profile.BROADCAST;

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
    Optional.ofNullable(report).ifPresent(Document.HTML::requireFree);
    ConformRequest request =
        new ConformRequest(
            bars ? system.choice().with("bars", "true") : system.choice(),
            files.bound(signals, List.of()).inputs(),
            Optional.ofNullable(title),
            files.length(),
            profile);
    ConformResult result = new Terminal(console).operations().conform(request);
    console.out().print(render(result));
    if (report != null) {
      result.writeHtmlTo(report);
    }
    return Backporch.status(result.passed());
  }

  private String render(ConformResult result) {
    return switch (format) {
      case TEXT -> SignalText.of(result, margins);
      case JSON -> SignalJson.of(result);
      case SARIF -> Sarif.of(result.findings(), List.of());
      case JUNIT ->
          JunitXml.render(
              "backporch conform",
              JunitXml.casesOf(result.findings(), List.of(system.choice().file())));
    };
  }
}
