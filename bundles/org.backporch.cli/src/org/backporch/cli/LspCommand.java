package org.backporch.cli;

import org.backporch.ide.lsp.PorchServer;
import org.backporch.runtime.job.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code backporch lsp}. */
@Command(name = "lsp", description = "Run the language server on standard input and output.")
final class LspCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;

  @Option(names = "--stdio", hidden = true, description = "Some clients always pass this.")
  void acceptStandardStreams(boolean given) {
    // They are the only transport.
  }

  LspCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    return PorchServer.serve(console.in(), console.out()) ? Backporch.CLEAN : Backporch.FAILED;
  }
}
