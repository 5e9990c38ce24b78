package org.backporch.cli;

import org.backporch.language.finding.Finding;
import org.backporch.operations.ProveResult;
import org.backporch.runtime.job.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code backporch prove}. */
@Command(
    name = "prove",
    description =
        "Explore a system's switch logic from every start state, with every single lost or extra"
            + " pulse.")
final class ProveCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;

  @Mixin private SystemOptions system;

  ProveCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    ProveResult result = new Terminal(console).operations().prove(system.choice());
    for (ProveResult.Proof proof : result.proofs()) {
      console
          .out()
          .println(
              proof
                  .finding()
                  .map(Finding::toString)
                  .orElse(
                      proof.place() + ": " + proof.evidence().level() + ": " + proof.summary()));
      proof.trace().forEach(row -> console.out().println("  " + row));
      proof.evidence().assumes().stream().map(TextFindings::lineOf).forEach(console.out()::println);
    }
    result.limits().forEach(console.out()::println);
    return Backporch.status(result.passed());
  }
}
