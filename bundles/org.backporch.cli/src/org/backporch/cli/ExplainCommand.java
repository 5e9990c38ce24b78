package org.backporch.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Spelling;
import org.backporch.operations.Operations;
import org.backporch.operations.diagnosis.SignalCode;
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
    Map<String, String> lines = new LinkedHashMap<>();
    for (Code code : Code.values()) {
      lines.put(code.toString(), code + " (" + code.severity() + "): " + code.meaning());
    }
    for (SignalCode code : SignalCode.values()) {
      lines.put(
          code.toString(),
          code
              + " (of a signal): "
              + code.meaning()
              + (wanted == null
                  ? ""
                  : "\nLikely causes: "
                      + code.likelyCauses()
                      + "\nIn the television profile, by our limits: "
                      + code.onASet()
                      + "."));
    }
    new Operations()
        .contributedCodes()
        .forEach(
            (code, meaning) -> lines.putIfAbsent(code, code + " (from an extension): " + meaning));
    if (wanted == null) {
      lines.values().forEach(console.out()::println);
    } else if (lines.containsKey(wanted)) {
      console.out().println(lines.get(wanted));
    } else {
      String hint = Spelling.hint(wanted, lines.keySet());
      throw new JobException(
          "'"
              + wanted
              + "' is not a built-in code"
              + (hint.isEmpty() ? "; a model gives its own with 'require ... as'" : hint));
    }
  }
}
