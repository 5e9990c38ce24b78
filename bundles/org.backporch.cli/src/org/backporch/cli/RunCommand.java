package org.backporch.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backporch.generator.Suite;
import org.backporch.language.finding.Place;
import org.backporch.operations.RunRequest;
import org.backporch.operations.RunResult;
import org.backporch.runtime.job.Console;
import org.eclipse.emf.common.util.URI;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch run}. */
@Command(name = "run", description = "Compile a system and simulate it.")
final class RunCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;

  @Mixin private SystemOptions system;

  @Mixin private RunOptions run;

  @Option(
      names = "--out",
      paramLabel = "NAME=FILE",
      description =
          "Write any named channel as .s16, .u8, .u16, .f32, .wav, .csv or .tbc; a picture as .png,"
              + " .y4m or .rgb24. - is a pipe.")
  private List<String> outputs = new ArrayList<>();

  @Option(
      names = "--monitor",
      description = "Measure the invariants and assumptions on the way, and fail if one is broken.")
  private boolean monitor;

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    RunRequest request =
        new RunRequest(system.choice(), run.feed(outputs), run.bound(outputs), monitor);
    RunResult result = new Terminal(console).operations().run(request);
    if (outputs.isEmpty() && !monitor && request.feed().scenario().isEmpty()) {
      console.note(
          "ran "
              + result.samples()
              + " samples and wrote nothing; --out NAME=FILE saves a channel, such as one of "
              + result.channels());
    }
    result.expectations().forEach(expectation -> console.err().println(lineOf(expectation)));
    for (RunResult.Monitored each : result.monitors()) {
      console
          .err()
          .print(
              each.findings().isEmpty()
                  ? lineOf(each) + "\n"
                  : TextFindings.render(each.findings()));
    }
    return Backporch.status(result.passed());
  }

  private static String lineOf(RunResult.Expectation expectation) {
    Suite.Outcome outcome = expectation.outcome();
    Optional<String> detail =
        outcome.passed()
            ? expectation.observed().map(value -> "it was " + value)
            : outcome.failure();
    return outcome.result() + ": " + outcome.name() + detail.map(words -> "; " + words).orElse("");
  }

  private static String lineOf(RunResult.Monitored monitor) {
    Place place = monitor.place();
    return "%s: %s:%d: %s: %s"
        .formatted(
            monitor.state(),
            URI.decode(place.source().lastSegment()),
            place.line(),
            monitor.name(),
            monitor.text());
  }
}
