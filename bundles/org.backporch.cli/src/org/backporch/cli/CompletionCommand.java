package org.backporch.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code backporch completion}. */
@Command(
    name = "completion",
    description = "Print a completion script for Bash or Zsh: source <(backporch completion)")
final class CompletionCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    spec.commandLine().getOut().print(AutoComplete.bash("backporch", spec.root().commandLine()));
    spec.commandLine().getOut().flush();
  }
}
