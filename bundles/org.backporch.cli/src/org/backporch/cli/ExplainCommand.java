package org.backporch.cli;

import java.util.Arrays;
import java.util.List;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Spelling;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code backporch explain}. */
@Command(name = "explain", description = "Say what a finding code means, or list them all.")
final class ExplainCommand implements Runnable {
  private final Console console;

  @Parameters(paramLabel = "CODE", arity = "0..1", description = "Such as tap-spacing.")
  private String wanted;

  ExplainCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    List<Code> codes =
        Arrays.stream(Code.values())
            .filter(code -> wanted == null || code.toString().equals(wanted))
            .toList();
    if (codes.isEmpty()) {
      String hint =
          Spelling.hint(wanted, Arrays.stream(Code.values()).map(Code::toString).toList());
      throw new JobException(
          "'"
              + wanted
              + "' is not a built-in code"
              + (hint.isEmpty() ? "; a model gives its own with 'require ... as'" : hint));
    }
    codes.forEach(
        code -> console.out().println(code + " (" + code.severity() + "): " + code.meaning()));
  }
}
