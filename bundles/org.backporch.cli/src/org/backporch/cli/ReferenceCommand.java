package org.backporch.cli;

import org.backporch.ide.reference.FindingsPage;
import org.backporch.ide.reference.GrammarPage;
import org.backporch.ide.reference.LibraryPage;
import org.backporch.runtime.job.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code backporch reference}. */
@Command(
    name = "reference",
    description = "Print a reference page, made from the definitions in this release.")
final class ReferenceCommand implements Runnable {
  private enum Page {
    GRAMMAR,
    LIBRARY,
    FINDINGS
  }

  private final Console console;

  @Parameters(paramLabel = "PAGE", description = "grammar, library or findings.")
  private Page page;

  ReferenceCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    console
        .out()
        .print(
            switch (page) {
              case GRAMMAR -> GrammarPage.text();
              case LIBRARY -> LibraryPage.text();
              case FINDINGS -> FindingsPage.text();
            });
  }
}
